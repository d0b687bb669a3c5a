<script lang="ts">
  import { excerptOf } from '../../core/evaluate/excerpt.ts';
  import type { Disagreement } from './comparing.svelte.ts';

  /** Bases on either side, and the most columns that the panel has room for. */
  const [CONTEXT, MOST_COLUMNS] = [3, 48];

  const { difference, stretch }: Disagreement = $props();
  const { first, second, differs } = $derived(
    excerptOf(difference, stretch, { relatives: [], context: CONTEXT }),
  );
</script>

{#snippet line(label: string, text: string)}
  <span class="muted">{label}</span>
  <span class="mono ellipsis">
    {#each text.slice(0, MOST_COLUMNS) as symbol, at (at)}<span class:differs={differs[at]}>
        {symbol}
      </span>{/each}
  </span>
{/snippet}

<div>
  {@render line('ours', first)}
  {@render line('theirs', second)}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    column-gap: 8px;
    font-size: var(--small);
  }
  .mono {
    font-variant-ligatures: none;
  }
  .differs {
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 600;
  }
</style>
