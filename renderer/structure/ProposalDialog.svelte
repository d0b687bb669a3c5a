<script lang="ts">
  import { type ConsensusChange, withChanges } from '../../core/curate/proposal.ts';
  import type { Alignment } from '../../core/model/alignment.ts';
  import { counted, percent } from '../../core/model/wording.ts';
  import { countPairTypes, covariationOf } from '../../core/reference/pair-types.ts';
  import { covariation } from '../seed/covariation.svelte.ts';
  import TestStatus from '../seed/TestStatus.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';

  interface Props extends Closable<Alignment> {
    changes: readonly ConsensusChange[];
  }

  const { close, changes }: Props = $props();
  const { alignment } = workspace;
  // The proposal cannot see a helix that does not vary, so nothing is taken away unless the user says so.
  let chosen = $derived(changes.map(({ kind, displaced }) => kind === 'add' && displaced === 0));
  const made = $derived(changes.filter((_, at) => chosen[at]));
  const proposed = $derived(withChanges(alignment, made));

  const spanOf = (columns: readonly number[]): string =>
    [...new Set([Math.min(...columns) + 1, Math.max(...columns) + 1])].join('–');

  function canonicalShare({ five, three }: ConsensusChange): string {
    const seen = five.map((column, at) => covariationOf(countPairTypes(alignment.rows, column, three[at])));
    const rows = seen.reduce((sum, { total }) => sum + total, 0);
    return percent(seen.reduce((sum, { canonical, total }) => sum + canonical * total, 0) / (rows || 1));
  }

  $effect(() => {
    workspace.preview = proposed;
    return () => (workspace.preview = undefined);
  });
</script>

<Dialog title="Proposed consensus" width={600} onclose={close} onsubmit={() => close(proposed)}>
  <p class="muted">
    The diagram and the helix band show the ticked changes. A helix that hardly varies is not proposed even if
    it is real, so no pair is removed unless you tick it.
  </p>
  <div class="list">
    <table class="data" aria-label="Changes">
      <thead>
        <tr>
          <th>Change</th>
          <th>Columns</th>
          <th class="number" title="The share of the rows' pairs that are A·U, G·C or G·U">Paired</th>
          <th class="number" title="Pairs that covary significantly">Covary</th>
        </tr>
      </thead>
      <tbody>
        {#each changes as change, index (index)}
          {@const { kind, five, three, displaced } = change}
          <tr>
            <td>
              <label>
                <input
                  type="checkbox"
                  bind:checked={() => chosen[index], (isOn) => (chosen = chosen.with(index, isOn))}
                />
                <span class={kind}>{kind === 'add' ? 'Add' : 'Remove'}</span>
                {counted(five.length, 'pair')}
                {#if displaced > 0}<span class="muted">in place of {displaced}</span>{/if}
              </label>
            </td>
            <td>{spanOf(five)} with {spanOf(three)}</td>
            <td class="number">{canonicalShare(change)}</td>
            <td class="number">
              {covariation.covaries
                ? five.filter((column, at) => covariation.covaries?.(column, three[at])).length
                : '–'}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <TestStatus />
  {#snippet actions()}
    <div class="all">
      <Button kind="quiet" onclick={() => (chosen = changes.map(() => true))}>Tick all</Button>
      <Button kind="quiet" onclick={() => (chosen = changes.map(() => false))}>Tick none</Button>
    </div>
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={made.length === 0}>
      Make {made.length > 0 ? counted(made.length, 'change') : 'changes'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .list {
    max-height: 320px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  label {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .add {
    color: var(--good);
    font-weight: 500;
  }
  .remove {
    color: var(--danger);
    font-weight: 500;
  }
  .all {
    flex: 1;
  }
</style>
