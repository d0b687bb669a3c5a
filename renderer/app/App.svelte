<script lang="ts">
  import { handleKey } from '../commands/keys.svelte.ts';
  import { COMMANDS } from '../commands/registry.ts';
  import { declareCommands } from '../commands/run.ts';
  import { openDocument } from '../document/document.svelte.ts';
  import { openDialogs } from '../ui/dialogs.svelte.ts';
  import Notices from '../ui/Notices.svelte';
  import Workbench from './Workbench.svelte';

  declareCommands(COMMANDS);
</script>

<svelte:window onkeydown={handleKey} />

<div class="app">
  {#if openDocument.isOpen}<Workbench />{/if}
</div>
<Notices />
{#each openDialogs() as shown (shown)}
  <shown.component {...shown.props} />
{/each}

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
</style>
