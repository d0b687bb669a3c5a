<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Image from '@lucide/svelte/icons/image';
  import Layers from '@lucide/svelte/icons/layers';
  import Scan from '@lucide/svelte/icons/scan';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { workspace } from '../state/workspace.svelte.ts';
  import NoStructure from '../structure/NoStructure.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { analysis } from '../view/analysis.svelte.ts';
  import BondKey from './BondKey.svelte';
  import Canvas from './Canvas.svelte';
  import { diagram } from './diagram.svelte.ts';
  import { describeBase } from './picking.ts';

  const { drawing, refusal } = $derived(diagram);
  const readout = $derived(
    drawing && workspace.hover ? describeBase(drawing, workspace.hover.column, analysis.helices) : '',
  );

  $effect(() => diagram.follow());
</script>

<div class="toolbar">
  <strong class="ellipsis" title={drawing?.row.name}>{drawing?.row.name ?? 'Structure'}</strong>
  {#if drawing && !drawing.isShared && analysis.consensus}
    <span class="muted" title="This row does not fit the layout that the others share">own layout</span>
  {/if}
  <CommandButton id="diagram.consensus" icon={Layers} />
  <CommandButton id="structure.export" icon={Download} />
  <CommandButton id="diagram.export" icon={Image} />
</div>

{#if drawing}
  <Canvas {drawing} />
  <div class="toolbar foot">
    <div class="key">
      {#if readout}<span class="ellipsis">{readout}</span>{:else}<BondKey {drawing} />{/if}
    </div>
    <CommandButton id="diagram.zoom-out" icon={ZoomOut} />
    <CommandButton id="diagram.zoom-in" icon={ZoomIn} />
    <CommandButton id="diagram.fit" icon={Scan} />
  </div>
{:else if refusal}
  <EmptyState title="Too large to draw" hint={refusal.message} />
{:else if diagram.isReady}
  <NoStructure />
{/if}

<style>
  .toolbar {
    gap: 2px;
  }
  strong {
    flex: 1;
    padding-left: 4px;
    font-weight: 600;
  }
  .muted {
    padding: 0 6px;
    font-size: 12px;
    white-space: nowrap;
  }
  .foot {
    border-top: 1px solid var(--border);
    border-bottom: none;
    font-size: 12px;
  }
  .key {
    display: flex;
    flex: 1;
    min-width: 0;
    padding-left: 4px;
  }
  @container (width < 340px) {
    .foot {
      flex-wrap: wrap;
      justify-content: end;
      padding-block: 3px;
    }
    .key {
      flex-basis: 100%;
      height: 32px;
    }
  }
</style>
