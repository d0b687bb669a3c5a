<script lang="ts">
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import logo from '../../resources/icons/stemwise.svg';
  import { describeKeys } from '../commands/key-names.ts';
  import { commandNamed } from '../commands/run.ts';
  import { openDocument } from '../document/document.svelte.ts';
  import { desktop } from '../host/desktop.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import MenuBar from './MenuBar.svelte';
</script>

<header class="toolbar">
  <div class="side">
    <img src={logo} alt="" width="20" height="20" />
    {#if !desktop}<MenuBar />{/if}
  </div>
  {#if openDocument.isOpen}
    <h1 title={openDocument.origin?.file.path}>
      <span class="ellipsis">{openDocument.name}</span>
      {#if openDocument.unsaved}<span class="muted">· unsaved</span>{/if}
    </h1>
  {/if}
  <div class="side end">
    <CommandButton id="app.palette" icon={Search}>
      Commands <kbd>{describeKeys(commandNamed('app.palette').keys?.[0] ?? '')}</kbd>
    </CommandButton>
    {#if openDocument.isOpen}
      <CommandButton id="align.start" icon={Plus}>Add sequences</CommandButton>
      <CommandButton id="view.diagram" icon={PanelRight} />
    {/if}
  </div>
</header>

<style>
  header {
    gap: 16px;
    height: 36px;
    padding-left: 10px;
    user-select: none;
  }
  .side {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 4px;
  }
  .end {
    justify-content: flex-end;
  }
  img {
    margin-right: 6px;
  }
  h1 {
    display: flex;
    gap: 4px;
    min-width: 0;
    font-size: inherit;
    font-weight: 600;
  }
  h1 .muted {
    flex: none;
    font-weight: 400;
  }
</style>
