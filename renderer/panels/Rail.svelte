<script lang="ts">
  import { PANELS } from './registry.ts';
  import { shownPanel, togglePanel } from './side-bar.svelte.ts';
</script>

<!-- A click leaves the focus where it was, so that the grid's keys go on working. -->
<nav aria-label="Panels">
  {#each PANELS as { id, title, icon: Icon } (id)}
    <button
      type="button"
      {title}
      aria-label={title}
      aria-pressed={shownPanel.value === id}
      onmousedown={(event) => event.preventDefault()}
      onclick={() => togglePanel(id)}
    >
      <Icon size={18} strokeWidth={1.7} aria-hidden="true" />
    </button>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    width: 41px;
    padding: 3px 4px;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  button {
    display: grid;
    place-items: center;
    height: 32px;
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--muted);
    cursor: pointer;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
