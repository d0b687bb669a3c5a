<script lang="ts">
  import Diff from '@lucide/svelte/icons/file-diff';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { describeComparison } from '../../core/evaluate/diff.ts';
  import { InputError } from '../../core/model/input-error.ts';
  import { describeSpan } from '../review/wording.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { capitalised } from '../ui/explain-error.ts';
  import PickList from '../ui/PickList.svelte';
  import { comparing } from './comparing.svelte.ts';
  import PanelHead from './PanelHead.svelte';
  import StretchView from './StretchView.svelte';

  const { other, comparison, list, current } = $derived(comparing);
</script>

{#if other && comparison}
  <PanelHead
    title={other.name}
    notes={comparison instanceof InputError
      ? [capitalised(comparison.message)]
      : describeComparison(comparison, 'this document', 'that file')}
  >
    <CommandButton id="tools.adopt">Take theirs</CommandButton>
    <CommandButton id="tools.compare" icon={FolderOpen} />
  </PanelHead>
  {#if list.length > 0}
    <PickList label="Differences" items={list} {current} onpick={(item) => comparing.visit(item)}>
      {#snippet children({ difference, stretch })}
        <p class="title">
          <span class="name ellipsis">{difference.first.name}</span>
          <span class="muted">{describeSpan(stretch)}</span>
        </p>
        <StretchView {difference} {stretch} />
      {/snippet}
    </PickList>
  {/if}
{:else}
  <EmptyState
    icon={Diff}
    title="Nothing to compare with"
    hint="See where another method or another curator placed the same sequences differently."
  >
    <CommandButton id="tools.compare" kind="plain">Choose an alignment…</CommandButton>
  </EmptyState>
{/if}

<style>
  .title {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 8px;
  }
  .muted {
    white-space: nowrap;
  }
</style>
