<script lang="ts">
  import { handleKey } from '../commands/keys.svelte.ts';
  import { COMMANDS } from '../commands/registry.ts';
  import { rightClick } from '../commands/right-click.svelte.ts';
  import { declareCommands, keysOf } from '../commands/run.ts';
  import { openDocument } from '../document/document.svelte.ts';
  import { keepWorkSafe } from '../document/safekeeping.svelte.ts';
  import { desktop } from '../host/desktop.ts';
  import { openDialogs } from '../ui/dialogs.svelte.ts';
  import Notices from '../ui/Notices.svelte';
  import Banners from './Banners.svelte';
  import ContextMenu from './ContextMenu.svelte';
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
  const help = `${keysOf('app.palette')} finds any command, and ${keysOf('app.shortcuts')} lists the keys.`;
</script>

<svelte:head><title>{isOpen ? `${unsaved ? '• ' : ''}${name} – Stemwise` : 'Stemwise'}</title></svelte:head>
<svelte:window onkeydown={handleKey} onpaste={takePaste} />

<div class="app">
  <TitleBar />
  <Banners />
  {#if isOpen}<Workbench />{:else}<Welcome />{/if}
  <Notices hint={isOpen ? `Right-click a base, a name or a helix to act on it. ${help}` : help} />
</div>
{#key rightClick.menu}
  {#if rightClick.menu}<ContextMenu menu={rightClick.menu} />{/if}
{/key}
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
