<script lang="ts">
  import { mostHaveCoordinates } from '../../core/curate/coordinates.ts';
  import { fasta } from '../../core/formats/fasta.ts';
  import { WRITE_FORMATS } from '../../core/formats/sequence-formats.ts';
  import { stockholm } from '../../core/formats/stockholm.ts';
  import { grouped } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import { type Export, exportableRows } from './export.ts';

  const { close }: Closable<Export> = $props();
  const formats = [
    { value: { format: stockholm, plain: true }, label: 'Plain Stockholm, for Infernal and Rfam (.sto)' },
    ...WRITE_FORMATS.map((format) => ({
      value: { format, plain: false },
      label: `${format.name} (.${format.extensions[0]})`,
    })),
  ];
  const parts = exportableRows().map(({ title, rows }) => ({
    value: rows,
    label: `${title} (${grouped(rows.length)})`,
  }));
  const isSeed = mostHaveCoordinates(workspace.alignment.rows);
  let kind = $state.raw(formats[isSeed ? 0 : formats.findIndex(({ value }) => value.format === fasta)].value);
  const hint = $derived(
    kind.plain
      ? 'Keeps the header and the structure, and leaves out Stemwise’s own tags and your marks.'
      : 'Only Stockholm keeps structure, confidence and your marks.',
  );
  let rows = $state.raw(parts[0].value);
</script>

<Dialog title="Export alignment" onclose={close} onsubmit={() => close({ ...kind, rows })}>
  <Field label="Format" {hint}>
    <Select bind:value={kind} options={formats} />
  </Field>
  <Field label="Rows"><Select bind:value={rows} options={parts} /></Field>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">Export…</Button>
  {/snippet}
</Dialog>
