<script lang="ts">
  import { helixSwatch } from '../../core/diagram/palette.ts';
  import { percent } from '../../core/model/wording.ts';
  import { summariseHelix } from '../../core/report/column-pairs.ts';
  import { describeSupport, helixSupport } from '../../core/structure/covariation/evidence.ts';
  import type { Helix } from '../../core/structure/helices.ts';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { showHelixMenu } from '../commands/right-click.svelte.ts';
  import { covariation } from '../seed/covariation.svelte.ts';
  import { pairInFocus } from '../seed/pair-in-focus.ts';
  import PairTest from '../seed/PairTest.svelte';
  import TestStatus from '../seed/TestStatus.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { analysis } from '../view/analysis.svelte.ts';
  import { currentPalette } from '../view/palette.ts';

  const { helices, consensus } = $derived(analysis);
  const { column } = $derived(workspace.cursor);
  const pair = $derived(pairInFocus());
  const current = $derived(helices?.indexAt[column]);
  const lines = $derived(
    helices?.list.map((helix) => ({
      helix,
      ...summariseHelix(helix, analysis.statistics),
      support: covariation.result && helixSupport(covariation.result.test, helix),
    })) ?? [],
  );

  const reveal = (line: Element): void => line.scrollIntoView({ block: 'nearest' });

  function goTo({ five }: Helix): void {
    workspace.selection = undefined;
    workspace.cursor = { row: workspace.cursor.row, column: five[0] };
    focusGrid();
  }
</script>

<div class="list">
  {#if lines.length > 0}
    <table class="data" aria-label="Helices">
      <thead>
        <tr>
          <th>Helix</th>
          <th class="number">Pairs</th>
          <th class="number" title="The share of the rows' pairs that are A·U, G·C or G·U">Paired</th>
          <th
            class="number"
            title="Pairs that covary significantly; ? where the rows vary too little to tell"
          >
            Covary
          </th>
        </tr>
      </thead>
      <tbody>
        {#each lines as { helix, canonical, support }, index (index)}
          <tr
            class:current={index === current}
            {@attach index === current && reveal}
            oncontextmenu={(event) => showHelixMenu(event, helix.five[0])}
          >
            <td>
              <button
                onclick={() => goTo(helix)}
                title={support ? describeSupport(support) : `Go to column ${helix.five[0] + 1}`}
              >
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
            <td class={['number', support?.verdict ?? 'unknown']}>
              {support ? (support.verdict === 'unknown' ? '?' : support.significant) : '–'}
            </td>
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
</div>
<TestStatus />
<section aria-label="The cursor's pair">
  {#if pair}
    <h3 class="caption">
      Columns {pair.five + 1} and {pair.three + 1}{consensus?.[pair.five] === pair.three
        ? ''
        : ', not paired'}
    </h3>
    <PairTest five={pair.five} three={pair.three} />
  {:else}
    <p class="muted">
      Put the cursor in a paired column, or select from one column to another, to test the two.
    </p>
  {/if}
</section>

<style>
  .list {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 96px;
    overflow: auto;
    scroll-padding-top: 26px;
  }
  section {
    flex: none;
    padding: 10px 12px;
    border-top: 1px solid var(--border);
  }
  h3 {
    margin: 0 0 4px;
  }
  p {
    font-size: 12px;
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
  .covaries {
    color: var(--good);
    font-weight: 600;
  }
  .unsupported {
    color: var(--warning);
    font-weight: 600;
  }
  .unknown {
    color: var(--muted);
  }
</style>
