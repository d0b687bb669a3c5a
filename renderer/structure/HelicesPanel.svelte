<script lang="ts">
  import { helixSwatch } from '../../core/diagram/palette.ts';
  import { percent } from '../../core/model/wording.ts';
  import { summariseHelix } from '../../core/report/column-pairs.ts';
  import type { Helix } from '../../core/structure/helices.ts';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { showHelixMenu } from '../commands/right-click.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { analysis } from '../view/analysis.svelte.ts';
  import { currentPalette } from '../view/palette.ts';
  import PairCounts from './PairCounts.svelte';

  const { helices, consensus } = $derived(analysis);
  const { column } = $derived(workspace.cursor);
  const seen = $derived(analysis.statistics.covariation(column));
  const current = $derived(helices?.indexAt[column]);
  const lines = $derived(
    helices?.list.map((helix) => ({ helix, ...summariseHelix(helix, analysis.statistics) })) ?? [],
  );

  function goTo({ five }: Helix): void {
    workspace.selection = undefined;
    workspace.cursor = { row: workspace.cursor.row, column: five[0] };
    focusGrid();
  }
</script>

{#if consensus && lines.length > 0}
  <section aria-label="The cursor's pair">
    {#if seen}
      <h3 class="caption">
        Columns {Math.min(column, consensus[column]) + 1} and {Math.max(column, consensus[column]) + 1}
      </h3>
      <PairCounts {seen} />
    {:else}
      <p class="muted">Put the cursor in a paired column to see what the rows hold there.</p>
    {/if}
  </section>
  <table class="data" aria-label="Helices">
    <thead>
      <tr>
        <th>Helix</th>
        <th class="number">Pairs</th>
        <th class="number" title="The share of the rows' pairs that are A·U, G·C or G·U">Paired</th>
        <th class="number" title="Mean mutual information, in bits">Bits</th>
        <th class="number" title="Pairs of columns with a compensatory change">Comp.</th>
      </tr>
    </thead>
    <tbody>
      {#each lines as { helix, canonical, mutualInformation, compensated }, index (index)}
        <tr class:current={index === current} oncontextmenu={(event) => showHelixMenu(event, helix.five[0])}>
          <td>
            <button onclick={() => goTo(helix)} title="Go to column {helix.five[0] + 1}">
              <span
                class="dot"
                style:background={currentPalette().paints[helixSwatch(helix.number - 1)].stroke}
              ></span>
              {helix.label}
              {#if helix.pseudoknot && !helix.label.endsWith('pk')}<abbr class="muted" title="pseudoknot">
                  pk
                </abbr>{/if}
            </button>
          </td>
          <td class="number">{helix.five.length}</td>
          <td class="number">{percent(canonical)}</td>
          <td class="number">{mutualInformation.toFixed(2)}</td>
          <td class="number">{compensated}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{:else}
  <EmptyState
    title="No helices"
    hint="The Structure menu can take a consensus from a file, or propose one."
  />
{/if}

<style>
  section {
    display: grid;
    align-content: center;
    height: 262px;
    padding: 10px 12px;
    border-bottom: 1px solid var(--border);
  }
  h3 {
    margin: 0 0 4px;
  }
  p {
    text-align: center;
  }
  tbody tr {
    position: relative;
  }
  tbody tr:hover {
    background: var(--hover);
  }
  tbody tr.current {
    background: var(--accent-soft);
  }
  button {
    display: flex;
    gap: 6px;
    align-items: center;
    padding: 0;
    border: none;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  button::after {
    position: absolute;
    inset: 0;
    content: '';
  }
  .dot {
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }
  abbr {
    text-decoration: none;
  }
</style>
