<script lang="ts">
  import Table from '@lucide/svelte/icons/table-2';
  import { consensusStructure } from '../../core/model/alignment.ts';
  import { counted, grouped } from '../../core/model/wording.ts';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { capitalised } from '../ui/explain-error.ts';
  import FamilyCard from './FamilyCard.svelte';
  import ReportTable from './ReportTable.svelte';
  import { goToRow, results } from './results.svelte.ts';
  import { withoutFlags } from './setting-words.ts';
  import Warnings from './Warnings.svelte';

  const MOST_LISTED = 100;

  const { report, setAside, origin, unfinished } = $derived(results);
  const aligned = $derived(
    report && { ...report, lines: report.lines.filter((line) => line[1] !== 'set-aside') },
  );

  function pick(name: string): void {
    goToRow(name);
    focusGrid();
  }
</script>

{#if origin}
  <FamilyCard family={origin.family} hasPairs={consensusStructure(workspace.alignment) !== undefined} />
{/if}
{#if report && aligned}
  <div class="heading">
    <h3>Aligned {grouped(aligned.lines.length)} of {grouped(report.lines.length + unfinished)}</h3>
    <CommandButton id="align.results" icon={Table}>Details</CommandButton>
  </div>
  {#if unfinished > 0}
    <p class="stopped">
      The run was stopped. This document lacks the last {counted(unfinished, 'sequence')}.
    </p>
  {/if}
  <Warnings {report} onpick={pick} />
{/if}
{#if setAside.length > 0}
  <section aria-label="Set aside">
    <div class="heading">
      <h3>{grouped(setAside.length)} set aside</h3>
      <CommandButton id="align.exportSetAside">Save…</CommandButton>
    </div>
    <div class="next"><CommandButton id="align.setAside" kind="plain">Find their family</CommandButton></div>
    <ul>
      {#each setAside.slice(0, MOST_LISTED) as item (item)}
        <li>
          <p class="ellipsis" title={item.query.name}>{item.query.name}</p>
          <p class="muted">{capitalised(withoutFlags(item.reason))}</p>
        </li>
      {/each}
      {#if setAside.length > MOST_LISTED}<li class="muted">Save them to see the rest.</li>{/if}
    </ul>
  </section>
{/if}
{#if aligned && aligned.lines.length > 0}
  <ReportTable report={aligned} keys={['identity', 'pairing']} onpick={pick} />
{:else if setAside.length === 0}
  <EmptyState
    icon={Table}
    title="Nothing aligned yet"
    hint="Add sequences to this alignment, and see here how well each one fits."
  >
    <CommandButton id="align.start" kind="plain">Align sequences…</CommandButton>
  </EmptyState>
{/if}

<style>
  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 6px 6px 4px 12px;
  }
  h3 {
    font-size: inherit;
    font-weight: 600;
  }
  section {
    margin-bottom: 4px;
    border-block: 1px solid var(--border);
    background: var(--warning-soft);
  }
  .stopped {
    padding: 5px 12px;
    background: var(--warning-soft);
    font-size: 12px;
  }
  .next {
    display: grid;
    padding: 0 12px 8px;
  }
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    margin: 0;
    padding: 0 12px 10px;
    font-size: 12px;
    list-style: none;
  }
</style>
