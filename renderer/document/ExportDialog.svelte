<script lang="ts">
  import { fasta } from '../../core/formats/fasta.ts';
  import { WRITE_FORMATS } from '../../core/formats/sequence-formats.ts';
  import { grouped } from '../../core/model/wording.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import { type Export, exportableRows } from './export.ts';

  const { close }: Closable<Export> = $props();
  const formats = WRITE_FORMATS.map((value) => ({
    value,
    label: `${value.name} (.${value.extensions[0]})`,
  }));
  const parts = exportableRows().map(({ title, rows }) => ({
    value: rows,
    label: `${title} (${grouped(rows.length)})`,
  }));
  let format: Export['format'] = $state.raw(fasta);
  let rows = $state.raw(parts[0].value);
</script>

<Dialog title="Export alignment" onclose={close} onsubmit={() => close({ format, rows })}>
  <Field label="Format" hint="Only Stockholm keeps structure, confidence and your marks.">
    <Select bind:value={format} options={formats} />
  </Field>
  <Field label="Rows"><Select bind:value={rows} options={parts} /></Field>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">Export…</Button>
  {/snippet}
</Dialog>
