<script lang="ts" module>
  export interface FigureChoice {
    readonly format: 'svg' | 'png' | 'pdf';
    readonly isColoured: boolean;
    readonly isCaptioned: boolean;
  }
</script>

<script lang="ts">
  import { LEGENDS } from '../../core/diagram/palette.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import { view } from '../view/view.svelte.ts';

  const FORMATS = [
    { value: 'svg', label: 'SVG, to edit in a drawing program' },
    { value: 'pdf', label: 'PDF, to print or submit' },
    { value: 'png', label: 'PNG, for slides' },
  ] as const;

  const { close }: Closable<FigureChoice> = $props();
  let format: FigureChoice['format'] = $state('svg');
  let isColoured = $state(true);
  let isCaptioned = $state(true);
</script>

<Dialog title="Export a figure" onclose={close} onsubmit={() => close({ format, isColoured, isCaptioned })}>
  <Field label="Format"><Select bind:value={format} options={FORMATS} /></Field>
  <Field label="Colour by {LEGENDS[view.colourMode].title}" inline>
    <input type="checkbox" bind:checked={isColoured} />
  </Field>
  <Field label="Title and legend" inline><input type="checkbox" bind:checked={isCaptioned} /></Field>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">Export…</Button>
  {/snippet}
</Dialog>
