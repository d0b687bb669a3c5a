<script lang="ts">
  import { METHODS } from '../../core/methods/methods.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import { type EvaluationForm, SCHEMES, blankEvaluation } from './evaluation.ts';

  const { close }: Closable<EvaluationForm> = $props();
  const form = $state(blankEvaluation());
</script>

<Dialog
  title="Measure the methods' accuracy"
  width={480}
  onclose={close}
  onsubmit={() => close($state.snapshot(form))}
>
  <p class="muted">Reference rows are aligned afresh, and compared with the columns that they have now.</p>
  <fieldset>
    <legend class="visually-hidden">Methods</legend>
    {#each METHODS as { name, title } (name)}
      <Field label={title} inline><input type="checkbox" value={name} bind:group={form.methods} /></Field>
    {/each}
  </fieldset>
  <Field label="Test"><Select bind:value={form.scheme} options={SCHEMES} /></Field>
  <div class="pair">
    <Field label="Most queries" hint="Drawn at random.">
      <input type="number" min="1" required bind:value={form.queries} />
    </Field>
    <Field label="Maximum identity (%)" hint="Closer rows are hidden from a query.">
      <input type="number" min="1" max="100" step="any" required bind:value={form.maxIdentity} />
    </Field>
  </div>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={form.methods.length === 0}>Measure</Button>
  {/snippet}
</Dialog>

<style>
  fieldset {
    display: grid;
    gap: 4px;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }
</style>
