<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Stethoscope from '@lucide/svelte/icons/stethoscope';
  import { counted } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { capitalised } from '../ui/explain-error.ts';
  import PickList from '../ui/PickList.svelte';
  import { type RowFault, checking } from './checking.svelte.ts';
  import PanelHead from './PanelHead.svelte';

  const { result, stale } = $derived(checking);
  let picked: RowFault | undefined = $state.raw();
  const current = $derived(
    result && picked && checking.indexOf(picked) === workspace.cursor.row
      ? result.faults.indexOf(picked)
      : -1,
  );
</script>

{#if result}
  {@const { faults, checks } = result}
  <PanelHead
    title="{faults.length > 0 ? counted(faults.length, 'fault') : 'No fault'} in {counted(
      checks.length,
      'row',
    )}"
    notes={[
      ...(checks[0].pairs ? [] : ['Pairs were not counted: there is no consensus structure.']),
      ...(stale ? ['The alignment has changed since this check.'] : []),
    ]}
  >
    <CommandButton id="tools.check" icon={RefreshCw} />
    <CommandButton id="tools.saveCheck" icon={Download} />
  </PanelHead>
  {#if faults.length > 0}
    <PickList
      label="Faults"
      items={faults}
      {current}
      onpick={(fault) => {
        picked = fault;
        checking.visit(fault);
      }}
    >
      {#snippet children(fault)}
        <p class="name ellipsis">{fault.row.name}</p>
        <p class="muted">{capitalised(fault.detail)}</p>
      {/snippet}
    </PickList>
  {/if}
{:else}
  <EmptyState
    icon={Stethoscope}
    title="Not checked yet"
    hint="Find rows that pair badly, disagree with their relatives or share a name."
  >
    <CommandButton id="tools.check" kind="plain">Check rows</CommandButton>
  </EmptyState>
{/if}
