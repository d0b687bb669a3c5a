<script lang="ts">
  import type { Summary } from '../../core/curate/summary.ts';
  import { grouped, percent } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { covariation } from './covariation.svelte.ts';
  import { summaries } from './summary.svelte.ts';

  interface Measure {
    readonly title: string;
    readonly hint: string;
    readonly values: readonly (number | undefined)[];
    /** 1 if more is better, and −1 if less is. */
    readonly sign: number;
    readonly write: (value: number) => string;
  }

  $effect(() => summaries.follow(workspace.alignment));

  const both = (read: (summary: Summary) => number): (number | undefined)[] =>
    [summaries.atOpening, summaries.now].map((summary) => summary && read(summary));
  const isSame = (figure: keyof Summary): boolean =>
    summaries.atOpening?.[figure] === summaries.now?.[figure];
  const count = { hint: '', sign: 0, write: grouped };
  const measures: Measure[] = $derived([
    { ...count, title: 'Rows', values: both(({ rows }) => rows) },
    { ...count, title: 'Columns', values: both(({ columns }) => columns) },
    {
      ...count,
      title: 'Pairs',
      hint: 'The pairs of columns in the consensus',
      values: both(({ pairs }) => pairs),
    },
    {
      ...count,
      title: 'Covarying',
      hint: 'Those of them that covary significantly',
      values: [covariation.atOpening, covariation.isStale ? undefined : covariation.supported],
      sign: 1,
    },
    {
      title: 'Canonical',
      hint: 'The share of the rows’ pairs that are A·U, G·C or G·U',
      values: both(({ canonical }) => canonical),
      sign: 1,
      write: (share) => percent(share, 2),
    },
    {
      ...count,
      title: 'Broken',
      hint: 'The rows’ pairs whose bases cannot pair, or in which a base faces a gap',
      values: both(({ broken }) => broken),
      // With fewer rows or fewer pairs, fewer are broken, and the alignment is no better for it.
      sign: isSame('rows') && isSame('pairs') ? -1 : 0,
    },
  ]);

  const textOf = ({ write }: Measure, value = NaN): string => (Number.isNaN(value) ? '–' : write(value));

  function trendOf({ values: [before = NaN, now = NaN], sign }: Measure): 'better' | 'worse' | undefined {
    const gain = sign * (now - before);
    return gain > 0 ? 'better' : gain < 0 ? 'worse' : undefined;
  }
</script>

<table class="data" aria-label="Summary">
  <thead>
    <tr>
      <th><span class="visually-hidden">Measure</span></th>
      <th class="number">Opened</th>
      <th class="number">Now</th>
    </tr>
  </thead>
  <tbody>
    {#each measures as measure (measure.title)}
      {@const [before, now] = measure.values}
      {@const trend = trendOf(measure)}
      <tr title={measure.hint}>
        <th scope="row">{measure.title}</th>
        <td class="number muted">{textOf(measure, before)}</td>
        <td class={['number', trend]}>
          {#if trend}<span role="img" aria-label={trend} title={trend}>
              {trend === 'better' ? '✓' : '!'}
            </span>{/if}
          {textOf(measure, now)}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    flex: none;
    white-space: nowrap;
  }
  th:first-child {
    padding-right: 0;
    padding-left: 12px;
    font-weight: 400;
  }
  .better {
    color: var(--good);
    font-weight: 600;
  }
  .worse {
    color: var(--danger);
    font-weight: 600;
  }
</style>
