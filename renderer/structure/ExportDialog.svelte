<script lang="ts" module>
  import type { StructureFormatName } from '../../core/report/structure-files.ts';
  import type { ExportRequest } from '../../engine/service/calls/structure.ts';
  import { diagram } from '../diagram/diagram.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';

  export type ExportChoice = Omit<ExportRequest, 'target'>;

  /** Rows that could be exported. */
  export interface Scope {
    readonly label: string;
    readonly rows: readonly number[];
  }
</script>

<script lang="ts">
  const {
    scopes,
    formats,
    close,
  }: {
    scopes: readonly Scope[];
    formats: readonly { value: StructureFormatName; label: string }[];
  } & Closable<ExportChoice> = $props();

  let scope = $state(0);
  let format: StructureFormatName = $state('bpseq');
  let together = $state(false);
  let consensusOnly = $state(diagram.showsConsensusPairs);
  let withoutPseudoknots = $state(false);
  let canonicalOnly = $state(false);
  const { rows } = $derived(scopes[scope]);

  function submit(): void {
    close({
      rows,
      format,
      oneFile: together || rows.length === 1,
      consensusOnly,
      withoutPseudoknots,
      canonicalOnly,
    });
  }
</script>

<Dialog title="Export structures" onclose={close} onsubmit={submit}>
  <Field label="Rows">
    <Select bind:value={scope} options={scopes.map(({ label }, value) => ({ value, label }))} />
  </Field>
  <Field label="Format"><Select bind:value={format} options={formats} /></Field>
  <Field label="The consensus’s pairs alone" inline>
    <input type="checkbox" bind:checked={consensusOnly} />
  </Field>
  <Field label="Without pseudoknots" inline>
    <input type="checkbox" bind:checked={withoutPseudoknots} />
  </Field>
  <Field label="Only A·U, G·C and G·U pairs" inline>
    <input type="checkbox" bind:checked={canonicalOnly} />
  </Field>
  <Field label="All in one file" inline>
    <input type="checkbox" bind:checked={together} disabled={rows.length === 1} />
  </Field>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">Export…</Button>
  {/snippet}
</Dialog>
