<!-- Where the test of covariation stands. Showing this starts the test, if that is quick. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import Problem from '../ui/Problem.svelte';
  import Progress from '../ui/Progress.svelte';
  import { covariation } from './covariation.svelte.ts';

  const { task, error, result, isStale } = $derived(covariation);

  $effect(() => {
    void workspace.opened;
    untrack(() => covariation.want());
  });
</script>

{#if task || error || !result || isStale}
  <div class="status">
    {#if task}
      <Progress {task} />
    {:else}
      {#if error}
        <Problem {error} />
      {:else}
        <p class="muted">{result ? 'Rows have changed since the test.' : 'Covariation is not tested yet.'}</p>
      {/if}
      <CommandButton id="seed.test" kind="plain">{result ? 'Test again' : 'Test'}</CommandButton>
    {/if}
  </div>
{/if}

<style>
  .status {
    position: sticky;
    bottom: 0;
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    min-height: 44px;
    margin-top: auto;
    padding: 6px 12px;
    border-top: 1px solid var(--border);
    background: var(--surface);
    font-size: 12px;
  }
</style>
