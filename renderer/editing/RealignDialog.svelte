<script lang="ts">
  import { METHODS } from '../../core/methods/methods.ts';
  import type { AlignForm } from '../align/form.svelte.ts';
  import Settings from '../align/Settings.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import { capitalised } from '../ui/explain-error.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';

  const { form, what, close }: { form: AlignForm; what: string } & Closable<boolean> = $props();
  const methods = METHODS.map(({ name, title }) => ({ value: name, label: title }));
</script>

<Dialog title="Realign" width={520} onclose={close} onsubmit={() => close(true)}>
  <p>Realigns {what} against the reference rows. Bases that are locked, placed by hand or reviewed stay.</p>
  <Field label="Method" hint={capitalised(form.method.summary)}>
    <Select bind:value={form.methodName} options={methods} />
  </Field>
  <details>
    <summary>Settings</summary>
    {#key form.methodName}
      <Settings
        title={form.method.title}
        parameters={form.method.parameters}
        bind:values={form.own[form.methodName]}
      />
    {/key}
  </details>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">Realign</Button>
  {/snippet}
</Dialog>
