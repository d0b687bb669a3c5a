<script lang="ts">
  import type { Snippet } from 'svelte';
  import { SWATCH_OF_STATUS } from '../../core/diagram/colouring.ts';
  import { LEGENDS } from '../../core/diagram/palette.ts';
  import type { PairStatus } from '../../core/structure/row-pairs.ts';
  import { SYMBOL_PATHS, SYMBOL_STROKE } from './pair-symbols.ts';
  import { currentPalette } from './palette.ts';
  import { view } from './view.svelte.ts';

  interface Props {
    /** The statuses whose symbols are drawn, and so need explaining. */
    symbols?: readonly PairStatus[];
    /** Further items. */
    children?: Snippet;
  }

  const { symbols = [], children }: Props = $props();

  const { paints } = $derived(currentPalette());
  const { entries } = $derived(LEGENDS[view.colourMode]);
  const statusOf = (swatch: number): PairStatus | undefined =>
    view.colourMode === 'pair' ? symbols.find((status) => SWATCH_OF_STATUS[status] === swatch) : undefined;
  const symbolEntries = $derived(
    LEGENDS.pair.entries.flatMap(({ label, swatches }) => {
      const status = symbols.find((other) => SWATCH_OF_STATUS[other] === swatches[0]);
      return status && view.colourMode !== 'pair' ? { label, status } : [];
    }),
  );
</script>

{#snippet symbol(status: PairStatus | undefined)}
  {#if status}
    <svg viewBox="-2 -2 4 4" aria-hidden="true">
      <path d={SYMBOL_PATHS[status]} stroke-width={SYMBOL_STROKE * 0.7} />
    </svg>
  {/if}
{/snippet}

<ul aria-label="Legend">
  {#each entries as { label, swatches } (label)}
    <li>
      <span class="swatches">
        {#each swatches as swatch (swatch)}
          <span class="swatch" style:background={paints[swatch].fill}>
            {@render symbol(statusOf(swatch))}
          </span>
        {/each}
      </span>
      {label}
    </li>
  {/each}
  {#each symbolEntries as { label, status } (label)}
    <li><span class="swatch">{@render symbol(status)}</span>{label}</li>
  {/each}
  {@render children?.()}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 8px;
    min-width: 0;
    margin: 0;
    padding: 0;
    color: var(--muted);
    font-size: var(--small);
    white-space: nowrap;
  }
  li {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .swatches {
    display: flex;
    overflow: hidden;
    border-radius: 2px;
  }
  .swatch {
    display: flex;
    width: 12px;
    height: 12px;
  }
  .swatch:not(:only-child, li > *) {
    width: 6px;
  }
  path {
    fill: none;
    stroke: var(--text);
  }
</style>
