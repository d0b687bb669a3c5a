<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { within } from '../../core/model/span.ts';
  import { counted } from '../../core/model/wording.ts';
  import { describeSpan } from '../review/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import PanelHead from '../tools/PanelHead.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import PickList from '../ui/PickList.svelte';
  import { changes } from './changes.svelte.ts';

  const { cursor, alignment } = $derived(workspace);
  const current = $derived(
    changes.list.findIndex((change) => change.row === cursor.row && within(change, cursor.column)),
  );
</script>

{#if changes.list.length === 0}
  <EmptyState
    icon={GitCompare}
    title="Nothing has changed"
    hint="Bases that leave the columns that the aligner gave them are listed here, even after you save and reopen."
  />
{:else}
  <PanelHead title={counted(changes.list.length, 'change')} notes={[]}>
    <CommandButton id="changes.automatic" icon={Eye} />
    <CommandButton id="changes.revert" icon={RotateCcw} />
  </PanelHead>
  <PickList
    label="Changes against the automatic alignment"
    items={changes.list}
    {current}
    onpick={(change) => changes.visit(change)}
  >
    {#snippet children(change)}
      {@const { from, to } = change.bases}
      <p class="name ellipsis">{alignment.rows[change.row].name}</p>
      <p class="muted">
        {to > from ? counted(to - from, 'base') : 'Deleted bases'} in columns {describeSpan(change)}
      </p>
    {/snippet}
  </PickList>
{/if}
