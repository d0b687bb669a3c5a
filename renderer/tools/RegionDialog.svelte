<script lang="ts">
  import type { Cut } from '../../core/curate/cut/region.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Problem from '../ui/Problem.svelte';
  import Select from '../ui/Select.svelte';
  import { type RegionForm, blankRegion, cursorRowName, cutRegion } from './region.ts';

  const { close }: Closable<Cut> = $props();
  const ways: { value: RegionForm['by']; label: string }[] = [
    { value: 'columns', label: 'Columns' },
    { value: 'positions', label: `Positions in ${cursorRowName()}` },
    { value: 'primers', label: 'Between primers' },
  ];
  const form = $state(blankRegion());
  let error: unknown = $state.raw();

  async function submit(): Promise<void> {
    try {
      close(await cutRegion(form));
    } catch (thrown) {
      error = thrown;
    }
  }
</script>

<Dialog title="Export a region" onclose={close} onsubmit={submit}>
  <Field label="Region"><Select bind:value={form.by} options={ways} /></Field>
  {#if form.by === 'primers'}
    <Field label="Forward primer"><input class="mono" spellcheck="false" bind:value={form.forward} /></Field>
    <Field label="Reverse primer" hint="Both 5′ to 3′, as they are ordered. IUPAC codes are understood.">
      <input class="mono" spellcheck="false" bind:value={form.reverse} />
    </Field>
    <Field label="Keep the primers' columns" inline>
      <input type="checkbox" bind:checked={form.keepPrimers} />
    </Field>
  {:else}
    <div class="pair">
      <Field label="First"><input type="number" min="1" required bind:value={form.first} /></Field>
      <Field label="Last"><input type="number" min="1" required bind:value={form.last} /></Field>
    </div>
  {/if}
  <Field label="Drop empty columns" inline><input type="checkbox" bind:checked={form.dropEmpty} /></Field>
  <Problem {error} />
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">Export…</Button>
  {/snippet}
</Dialog>

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }
</style>
