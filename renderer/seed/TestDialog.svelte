<script lang="ts">
  import { workspace } from '../state/workspace.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import { capitalised } from '../ui/explain-error.ts';
  import Field from '../ui/Field.svelte';
  import { analysis } from '../view/analysis.svelte.ts';
  import { type ColumnPair, consequenceOf } from './missing-pairs.ts';
  import PairTest from './PairTest.svelte';
  import { pairInFocus } from './pair-in-focus.ts';
  import TestStatus from './TestStatus.svelte';

  const { close }: Closable<ColumnPair> = $props();
  const { alignment, cursor } = workspace;
  const start = pairInFocus();
  let one: number | null = $state((start?.five ?? cursor.column) + 1);
  let other: number | null = $state(start ? start.three + 1 : null);
  const pair = $derived.by(() => {
    const [five, three] = [one, other].map((column) => (column ?? 0) - 1).sort((a, b) => a - b);
    const areColumns = [five, three].every(Number.isInteger) && five >= 0 && three < alignment.width;
    return areColumns && five < three ? { five, three } : undefined;
  });
  const isPaired = $derived(pair !== undefined && analysis.consensus?.[pair.five] === pair.three);
  const remark = $derived(isPaired ? 'already paired' : pair && consequenceOf(alignment, pair));
</script>

<Dialog title="Test two columns" width={380} onclose={close}>
  <div class="columns">
    <Field label="Column"><input type="number" min="1" max={alignment.width} bind:value={one} /></Field>
    <Field label="Other column">
      <input type="number" min="1" max={alignment.width} bind:value={other} />
    </Field>
  </div>
  <div class="result" aria-live="polite">
    {#if pair}
      <PairTest {...pair} />
    {:else}
      <p class="muted">Give two different columns, from 1 to {alignment.width}.</p>
    {/if}
  </div>
  <TestStatus />
  {#snippet actions()}
    <p class="remark muted">{capitalised(remark ?? '')}</p>
    <Button onclick={() => close()}>Close</Button>
    <Button kind="primary" disabled={!pair || isPaired} onclick={() => close(pair)}>Pair them</Button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }
  .result {
    display: grid;
    align-content: center;
    min-height: 260px;
  }
  .result p {
    text-align: center;
  }
  .remark {
    flex: 1;
    font-size: var(--small);
  }
</style>
