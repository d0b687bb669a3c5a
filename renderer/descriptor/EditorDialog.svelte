<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Editor from './Editor.svelte';

  const { close }: Closable<never> = $props();
</script>

<Dialog title="Descriptor" width={880} onclose={close} onsubmit={close}>
  <div><Editor /></div>
  {#snippet actions()}
    <Button type="submit" kind="primary">Done</Button>
  {/snippet}
</Dialog>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: 6px;
    height: 62vh;
  }
</style>
