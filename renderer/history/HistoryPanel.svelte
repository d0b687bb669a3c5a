<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { workspace } from '../state/workspace.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import PickList from '../ui/PickList.svelte';

  const { steps, done } = $derived(workspace.history);
  const states = $derived([
    { label: 'Opened', revision: workspace.opened },
    ...steps.map((step) => ({ label: step.label, revision: step })),
  ]);
</script>

{#if steps.length === 0}
  <EmptyState
    icon={History}
    title="No edits yet"
    hint="Each edit is listed here. Click one to return to that moment."
  />
{:else}
  <PickList label="History" items={states} current={done} onpick={(_, index) => workspace.goToStep(index)}>
    {#snippet children({ label, revision }, index)}
      <div class:undone={index > done}>
        <span>{label}</span>
        {#if revision === workspace.saved}<span class="caption">saved</span>{/if}
      </div>
    {/snippet}
  </PickList>
{/if}

<style>
  div {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 8px;
    overflow-wrap: anywhere;
  }
  .caption {
    flex: none;
  }
  .undone {
    color: var(--muted);
    font-style: italic;
  }
</style>
