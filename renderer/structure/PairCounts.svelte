<script lang="ts">
  import { grouped, percent } from '../../core/model/wording.ts';
  import { BASE_ORDER, type Covariation, TYPE_PAIRS } from '../../core/reference/pair-types.ts';
  import { type PairEvidence, VERDICTS, writtenChance } from '../../core/structure/covariation/evidence.ts';

  /** The tint of a cell that holds every row, in percent. */
  const FULL_TINT = 45;

  const { seen, evidence }: { seen: Covariation; evidence: PairEvidence | undefined } = $props();
</script>

<div class="counts">
  <table aria-label="Rows with each pair">
    <thead>
      <tr>
        <th scope="col" class="corner">5′╲3′</th>
        {#each BASE_ORDER as letter (letter)}<th scope="col">{letter}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each BASE_ORDER as letter, five (letter)}
        <tr>
          <th scope="row">{letter}</th>
          {#each seen.counts.subarray(4 * five, 4 * five + 4) as count, three (three)}
            <td
              class:pairs={TYPE_PAIRS[4 * five + three]}
              style:--tint="{FULL_TINT * Math.sqrt(count / (seen.total || 1))}%"
            >
              {count > 0 ? grouped(count) : ''}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  <dl>
    <dt>A·U, G·C or G·U</dt>
    <dd>{percent(seen.canonical, 1)} of {grouped(seen.total)}</dd>
    <dt>Compensatory changes</dt>
    <dd>{grouped(seen.compensatory)}</dd>
    <dt>One-sided changes</dt>
    <dd>{grouped(seen.consistent)}</dd>
    <dt title="The fewest that explain each column on the rows' tree">Substitutions</dt>
    <dd>{evidence?.substitutions?.map(grouped).join(' and ') ?? '–'}</dd>
    <dt title="How many pairs of columns would covary so strongly by ancestry alone">E-value</dt>
    <dd>{evidence?.substitutions ? writtenChance(evidence.eValue) : '–'}</dd>
  </dl>
  <p class={['verdict', evidence?.verdict]}>{evidence ? VERDICTS[evidence.verdict] : 'Not tested yet'}</p>
</div>

<style>
  .counts {
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  table {
    width: 100%;
    border-spacing: 2px;
    table-layout: fixed;
    text-align: center;
  }
  th {
    color: var(--muted);
    font-weight: 500;
  }
  .corner {
    font-size: 10px;
  }
  td {
    height: 22px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--warning) var(--tint), transparent);
  }
  .pairs {
    background: color-mix(in srgb, var(--accent) var(--tint), transparent);
    box-shadow: inset 0 0 0 1px var(--border-strong);
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 2px 8px;
    margin: 8px 0 0;
  }
  dt {
    color: var(--muted);
  }
  dd {
    margin: 0;
    text-align: right;
  }
  .verdict {
    margin-top: 6px;
    padding: 2px 8px;
    border-radius: var(--radius);
    background: var(--hover);
    font-weight: 500;
    text-align: center;
  }
  .covaries {
    background: color-mix(in srgb, var(--good) 12%, transparent);
    color: var(--good);
  }
  .unsupported {
    background: var(--warning-soft);
    color: var(--warning);
  }
</style>
