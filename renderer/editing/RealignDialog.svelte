<script lang="ts">
  import type { AlignForm } from '../align/form.svelte.ts';
  import MethodForm from '../align/MethodForm.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';

  const { form, what, close }: { form: AlignForm; what: string } & Closable<boolean> = $props();
</script>

<Dialog title="Realign" width={520} onclose={close} onsubmit={() => close(true)}>
  <p>Realigns {what} against the reference rows. Bases that are locked, placed by hand or reviewed stay.</p>
  <MethodForm {form} />
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">Realign</Button>
  {/snippet}
</Dialog>
