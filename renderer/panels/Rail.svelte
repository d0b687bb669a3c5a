<script lang="ts">
  import { PANELS } from './registry.ts';
  import { shownPanel, togglePanel } from './side-bar.svelte.ts';
</script>

<!-- A click leaves the focus where it was, so that the grid's keys go on working. -->
<nav aria-label="Panels">
  {#each PANELS as { id, title, icon: Icon } (id)}
    <button
      type="button"
      aria-pressed={shownPanel.value === id}
      onmousedown={(event) => event.preventDefault()}
      onclick={() => togglePanel(id)}
    >
      <Icon size={18} strokeWidth={1.7} aria-hidden="true" />
      {title}
    </button>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    padding: 3px;
    overflow: hidden auto;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  button {
    display: grid;
    flex: 0 1 46px;
    place-content: center;
    justify-items: center;
    gap: 1px;
    min-height: 36px;
    padding: 0 3px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--muted);
    font-size: 10.5px;
    font-weight: 500;
    line-height: 14px;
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
