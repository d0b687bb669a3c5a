<script lang="ts">
  import type { Cell } from '../../core/formats/table.ts';
  import { percent } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { capitalised } from '../ui/explain-error.ts';
  import { type Report, type Sorting, sortLines } from './results.svelte.ts';
  import { withoutFlags } from './setting-words.ts';

  /** Lines drawn at first, and added by each Show more. */
  const PAGE = 200;
  const PERCENTAGES = ['identity', 'pairing'];

  interface Props {
    report: Report;
    /** The columns to show after the name; all by default. */
    keys?: readonly string[];
    onpick: (name: string) => void;
  }

  const { report, keys, onpick }: Props = $props();
  let sorting: Sorting | undefined = $state.raw();
  let limit = $state(PAGE);
  const columns = $derived([0, ...(keys ?? report.header.slice(1)).map((key) => report.header.indexOf(key))]);
  const numeric = $derived(
    report.header.map((_, at) => report.lines.some((line) => typeof line[at] === 'number')),
  );
  const lines = $derived(sortLines(report.lines, sorting).slice(0, limit));
  const currentName = $derived(workspace.alignment.rows[workspace.cursor.row]?.name);

  function textOf(cell: Cell, column: number): string {
    if (typeof cell !== 'number')
      return report.header[column] === 'reason' ? withoutFlags(cell ?? '') : (cell ?? '');
    if (Number.isNaN(cell)) return '';
    return PERCENTAGES.includes(report.header[column]) ? percent(cell / 100, 1) : String(cell);
  }
</script>

<table class="data">
  <thead>
    <tr>
      {#each columns as column (column)}
        {@const direction =
          sorting?.column !== column ? undefined : sorting.descending ? 'descending' : 'ascending'}
        <th class:number={numeric[column]} aria-sort={direction}>
          <button type="button" onclick={() => (sorting = { column, descending: direction === 'ascending' })}>
            {capitalised(report.header[column].replaceAll('_', ' '))}
          </button>
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each lines as line (line)}
      {@const name = String(line[0])}
      <tr class:current={name === currentName}>
        <td class:fills={keys}>
          <button type="button" class="ellipsis" title={name} onclick={() => onpick(name)}>{name}</button>
        </td>
        {#each columns.slice(1) as column (column)}
          {@const text = textOf(line[column], column)}
          <td class="ellipsis" class:number={numeric[column]} title={numeric[column] ? undefined : text}>
            {text}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
{#if report.lines.length > limit}<Button kind="quiet" onclick={() => (limit += PAGE)}>Show more</Button>{/if}

<style>
  td {
    max-width: 220px;
  }
  .fills {
    width: 100%;
    max-width: 0;
  }
  table tr > :first-child {
    padding-left: 12px;
  }
  tbody tr:hover {
    background: var(--hover);
  }
  tbody tr.current {
    background: var(--accent-soft);
  }
  button {
    display: block;
    width: 100%;
    padding: 0;
    border: 0;
    background: none;
    text-align: inherit;
    cursor: pointer;
    outline-offset: 1px;
  }
  [aria-sort='ascending'] button::after {
    content: ' ↑' / '';
  }
  [aria-sort='descending'] button::after {
    content: ' ↓' / '';
  }
</style>
