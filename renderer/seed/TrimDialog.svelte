<script lang="ts">
  import { type Trimmed, trimColumns } from '../../core/curate/cut/trim.ts';
  import { InputError } from '../../core/model/input-error.ts';
  import type { Span } from '../../core/model/span.ts';
  import { counted, grouped } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import { capitalised } from '../ui/explain-error.ts';
  import Field from '../ui/Field.svelte';
  import Problem from '../ui/Problem.svelte';

  /** Milliseconds after a number is typed before the cut is tried. */
  const PAUSE = 120;
  const NAMES_SHOWN = 3;

  interface Props extends Closable<Trimmed> {
    span: Span;
    what: 'keep' | 'delete';
  }

  const { close, span, what }: Props = $props();
  const { alignment } = workspace;
  let first: number | null = $derived(span.from + 1);
  let last: number | null = $derived(span.to);
  let outcome: Trimmed | InputError | undefined = $state.raw();

  function attempt(): Trimmed | InputError {
    try {
      return trimColumns(alignment, { from: (first ?? 0) - 1, to: last ?? 0 }, what);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  function submit(): void {
    outcome = attempt();
    if (!(outcome instanceof InputError) && outcome.alignment.width < alignment.width) close(outcome);
  }

  $effect(() => {
    void [first, last];
    const timer = setTimeout(() => (outcome = attempt()), PAUSE);
    return () => clearTimeout(timer);
  });
</script>

<Dialog
  title={what === 'keep' ? 'Trim the ends' : 'Delete columns'}
  width={500}
  onclose={close}
  onsubmit={submit}
>
  <div class="ends">
    <Field label="First column to {what}">
      <input type="number" min="1" max={alignment.width} required bind:value={first} />
    </Field>
    <Field label="Last column to {what}">
      <input type="number" min="1" max={alignment.width} required bind:value={last} />
    </Field>
  </div>
  <div class="outcome" aria-live="polite">
    {#if outcome instanceof InputError}
      <Problem error={outcome} />
    {:else if outcome?.alignment.width === alignment.width}
      <p class="muted">These are all the columns, so nothing would go.</p>
    {:else if outcome}
      {@const { bases, pairs, renamed, notes } = outcome}
      <p>
        Removes {counted(alignment.width - outcome.alignment.width, 'column')} with {counted(bases, 'base')}.
        {#if renamed.length > 0}{counted(renamed.length, 'name follows', 'names follow')}:{/if}
      </p>
      {#each renamed.slice(0, NAMES_SHOWN) as [before, after], index (index)}
        <p class="mono muted ellipsis">{before} → {after.slice(after.lastIndexOf('/'))}</p>
      {/each}
      {#if renamed.length > NAMES_SHOWN}<p class="muted">
          and {grouped(renamed.length - NAMES_SHOWN)} more
        </p>{/if}
      {#if pairs > 0}<p class="warning">The consensus loses {counted(pairs, 'pair')}.</p>{/if}
      {#each notes as note (note)}<p class="warning">{capitalised(note)}.</p>{/each}
    {/if}
  </div>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">{what === 'keep' ? 'Trim' : 'Delete'}</Button>
  {/snippet}
</Dialog>

<style>
  .ends {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }
  .outcome {
    display: flex;
    flex-direction: column;
    gap: 3px;
    min-height: 104px;
  }
  .warning {
    color: var(--warning);
  }
</style>
