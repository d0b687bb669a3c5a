<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-no-axes-column';
  import Funnel from '@lucide/svelte/icons/funnel';
  import { HIGHEST_BLOCK_SCORE } from '../../core/methods/blocks/statistics.ts';
  import { lineageOfTaxon } from '../../core/model/taxonomy.ts';
  import { counted } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import { describeBlock } from './profile.ts';
  import { taxa } from './taxa.svelte.ts';

  /** The score at the foot of the chart. Hardly a block scores lower. */
  const FLOOR = 1;

  const above = $derived(lineageOfTaxon(taxa.chosen).slice(0, -1).join(' › '));
  const blocks = $derived(taxa.showsProfile ? taxa.profile.blocks : []);
  const current = $derived(
    Math.max(
      0,
      blocks.findLastIndex(({ from }) => from <= workspace.cursor.column),
    ),
  );

  function goTo(block: number): void {
    workspace.cursor = { ...workspace.cursor, column: blocks[block].from };
  }
</script>

<section aria-label="Chosen taxon">
  <h3 class="ellipsis">{taxa.chosen.name}</h3>
  {#if above}<p class="muted">{above}</p>{/if}
  <div class="actions">
    <CommandButton id="taxonomy.only" kind="plain" icon={Funnel}>Show only</CommandButton>
    <CommandButton id="taxonomy.profile" kind="plain" icon={ChartColumn}>Profile</CommandButton>
  </div>
  {#if blocks.length > 0}
    <p class="muted">
      Scores of {counted(blocks.length, 'block')}, from {counted(taxa.profileRows.length, 'row')}
    </p>
    <div class="chart">
      <svg
        viewBox="0 {FLOOR} {blocks.length} {HIGHEST_BLOCK_SCORE - FLOOR}"
        preserveAspectRatio="none"
        aria-hidden="true"
      >
        {#each blocks as { score, round }, at (at)}
          <rect
            x={at + 0.1}
            width="0.8"
            y="0"
            height={score}
            class:strict={round === 0}
            class:current={at === current}
          />
        {/each}
      </svg>
      <input
        type="range"
        aria-label="Block"
        aria-valuetext={describeBlock(blocks[current])}
        max={blocks.length - 1}
        bind:value={() => current, goTo}
      />
    </div>
    <p class="detail">{describeBlock(blocks[current])}</p>
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 10px 12px 12px;
    border-top: 1px solid var(--border);
  }
  h3 {
    font-size: inherit;
    font-weight: 600;
  }
  p {
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  .detail {
    min-height: 2lh;
  }
  .actions {
    display: flex;
    gap: 6px;
    padding: 4px 0;
  }
  .chart {
    position: relative;
    height: 48px;
    border-bottom: 1px solid var(--border-strong);
  }
  .chart:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  svg,
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
  }
  svg {
    scale: 1 -1;
  }
  /* The slider lies unseen over the chart, and gives it the pointer and the keys. */
  input {
    padding: 0;
    border: 0;
    appearance: none;
    opacity: 0;
    cursor: pointer;
  }
  input::-webkit-slider-thumb {
    width: 3px;
    height: 48px;
    appearance: none;
  }
  input::-moz-range-thumb {
    width: 3px;
  }
  rect {
    fill: var(--border-strong);
  }
  .strict {
    fill: var(--accent);
  }
  .current {
    fill: var(--text);
  }
</style>
