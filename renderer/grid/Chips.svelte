<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { view } from '../view/view.svelte.ts';
  import { viewport } from './viewport.svelte.ts';

  const chips = $derived(
    [
      ...Object.entries(view.filters).map(([id, { label }]) => ({
        label,
        undo: () => view.setFilter(id, undefined),
      })),
      { label: view.orderLabel, undo: () => view.setOrder([]) },
      { label: view.grouping && `Grouped: ${view.grouping.label}`, undo: () => view.setGrouping(undefined) },
      {
        label: view.isFolded && 'Columns folded',
        undo: () => viewport.holdingStill(() => view.setColumnHiding(view.columnHiding)),
      },
      {
        label: view.companions && !view.isFolded && `Nearest to ${view.companions.of}`,
        undo: () => view.setCompanions(undefined),
      },
      {
        label: view.comparisonRow && `Compared with ${view.comparisonName}`,
        undo: () => (view.comparisonName = undefined),
      },
    ].filter(({ label }) => label),
  );
</script>

<div class="chips" role="group" aria-label="How the rows are shown">
  {#each chips as { label, undo }, index (index)}
    <button
      type="button"
      title="Remove: {label}"
      onclick={() => {
        undo();
        focusGrid();
      }}
    >
      <span class="ellipsis">{label}</span><X size={11} aria-hidden="true" />
    </button>
  {/each}
</div>

<style>
  .chips {
    display: flex;
    flex: 1;
    gap: 4px;
    min-width: 0;
    padding: 0 6px;
  }
  button {
    display: flex;
    align-items: center;
    gap: 4px;
    min-width: 0;
    padding: 1px 6px 1px 9px;
    border: none;
    border-radius: 10px;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: var(--small);
    cursor: pointer;
  }
</style>
