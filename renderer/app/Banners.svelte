<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { openDocument } from '../document/document.svelte.ts';
  import { connection } from '../host/calls.ts';
  import { desktop } from '../host/desktop.ts';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  /** The state of the file that the user has chosen to ignore. */
  let ignored: string | undefined = $state();
  const { name, changedOnDisk, stampOnDisk } = $derived(openDocument);
</script>

{#if connection.lost}
  <div class="toolbar" role="alert">
    <TriangleAlert size={15} color="var(--warning)" aria-hidden="true" />
    <p>
      Reconnecting to the engine. You can go on editing, but not save.
      {#if !desktop}Check that <code>stemwise open</code> and any tunnel to it still run.{/if}
    </p>
    {#if !desktop && openDocument.isOpen}<CommandButton id="file.download" kind="plain">
        Download a copy
      </CommandButton>{/if}
  </div>
{:else if changedOnDisk && stampOnDisk !== ignored}
  <div class="toolbar" role="alert">
    <TriangleAlert size={15} color="var(--warning)" aria-hidden="true" />
    <p>{name} has {stampOnDisk ? 'changed on disk' : 'been moved or deleted'}.</p>
    {#if stampOnDisk}
      <CommandButton id="file.reload" kind="plain">Reload</CommandButton>
    {:else}
      <CommandButton id="file.save" kind="plain">Save it again</CommandButton>
    {/if}
    <Button kind="quiet" onclick={() => (ignored = stampOnDisk)}>Ignore</Button>
  </div>
{/if}

<style>
  .toolbar {
    gap: 8px;
    padding-left: 13px;
    background: var(--warning-soft);
  }
</style>
