<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { counted, percent } from '../../core/model/wording.ts';
  import { notesOnTest, writtenChance } from '../../core/structure/covariation/evidence.ts';
  import { LEAST_CANONICAL } from '../../core/structure/propose.ts';
  import type { SignificantPair } from '../../engine/service/calls/seed.ts';
  import { keysOf } from '../commands/run.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import PanelHead from '../tools/PanelHead.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { capitalised } from '../ui/explain-error.ts';
  import PickList from '../ui/PickList.svelte';
  import { covariation } from './covariation.svelte.ts';
  import { addMissingPair, consequenceOf, missingPairHere, visitPair } from './missing-pairs.ts';
  import SummaryTable from './SummaryTable.svelte';
  import TestStatus from './TestStatus.svelte';

  const { result, missing } = $derived(covariation);
  const here = $derived(missingPairHere());
  const current = $derived(missing.findIndex((pair) => pair === here));

  function detailOf(pair: SignificantPair): string {
    const canPair = pair.canonical >= LEAST_CANONICAL;
    const share = `${canPair ? '' : 'Only '}${percent(pair.canonical)} canonical`;
    const detail = [share, consequenceOf(workspace.alignment, pair)].filter(Boolean).join(', ');
    return canPair ? detail : `${detail}; perhaps a contact of another kind`;
  }
</script>

<SummaryTable />
<div class="tools">
  <CommandButton id="seed.filter" kind="plain">Filter…</CommandButton>
  <CommandButton id="seed.trim" kind="plain">Trim…</CommandButton>
  <CommandButton id="seed.header" kind="plain">Header…</CommandButton>
</div>
{#if result}
  <PanelHead
    title={missing.length > 0 ? counted(missing.length, 'missing pair') : 'No missing pair'}
    notes={[
      missing.length > 0
        ? `These columns covary, but are not paired. ${keysOf('seed.next-pair')} goes to the next, and ${keysOf('seed.add-pair')} adds it.`
        : 'No columns outside the consensus covary significantly.',
      ...notesOnTest(result.test).map((note) => `${capitalised(note)}.`),
    ]}
  >
    {#if missing.length > 0}<CommandButton id="seed.add-pair" kind="plain">Add</CommandButton>{/if}
    <CommandButton id="seed.export" icon={Download} />
  </PanelHead>
  {#if missing.length > 0}
    <PickList
      label="Missing pairs"
      items={missing}
      {current}
      onpick={visitPair}
      onconfirm={() => current >= 0 && addMissingPair()}
    >
      {#snippet children(pair)}
        <p class="line">
          <span class="name">{pair.five + 1} and {pair.three + 1}</span>
          <span class="muted">E {writtenChance(pair.eValue)}</span>
        </p>
        <p class="muted">{detailOf(pair)}</p>
      {/snippet}
    </PickList>
  {/if}
{/if}
<TestStatus />

<style>
  .tools {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    padding: 8px 12px;
    border-bottom: 1px solid var(--border);
  }
  .line {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    font-variant-numeric: tabular-nums;
  }
</style>
