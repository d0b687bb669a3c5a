<script lang="ts">
  import { handleKey } from '../commands/keys.svelte.ts';
  import { COMMANDS } from '../commands/registry.ts';
  import { declareCommands } from '../commands/run.ts';
  import { openDocument } from '../document/document.svelte.ts';
  import { keepWorkSafe } from '../document/safekeeping.svelte.ts';
  import { desktop } from '../host/desktop.ts';
  import { openDialogs } from '../ui/dialogs.svelte.ts';
  import Notices from '../ui/Notices.svelte';
  import Banners from './Banners.svelte';
  import { linkDesktop } from './desktop-link.svelte.ts';
  import DropZone from './DropZone.svelte';
  import { takePaste } from './incoming.ts';
  import TitleBar from './TitleBar.svelte';
  import Welcome from './Welcome.svelte';
  import Workbench from './Workbench.svelte';

  declareCommands(COMMANDS);
  keepWorkSafe();
  if (desktop) linkDesktop(desktop);

  const { isOpen, name, unsaved } = $derived(openDocument);
</script>

<svelte:head><title>{isOpen ? `${unsaved ? '• ' : ''}${name} – Stemwise` : 'Stemwise'}</title></svelte:head>
<svelte:window onkeydown={handleKey} onpaste={takePaste} />

<div class="app">
  <TitleBar />
  <Banners />
  {#if isOpen}<Workbench />{:else}<Welcome />{/if}
</div>
<Notices />
<DropZone />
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
