<script lang="ts">
  import MonitorX from '@lucide/svelte/icons/monitor-x';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { showError } from '../../ui/notices.svelte.ts';
  import { createRenderer } from '../../ui/webgl.ts';
  import { currentPalette } from '../../view/palette.ts';
  import { type Pane, viewport } from '../viewport.svelte.ts';
  import { CellRenderer } from './cell-renderer.ts';
  import { content } from './content.svelte.ts';

  const { pane }: { pane: Pane } = $props();

  let renderer: CellRenderer | undefined = $state.raw();
  let graphics: 'working' | 'missing' | 'lost' = $state('working');

  function start(canvas: HTMLCanvasElement): () => void {
    const starting = createRenderer(canvas).then((pixi) => {
      if (!pixi) graphics = 'missing';
      return (renderer = pixi && new CellRenderer(pixi));
    });
    starting.catch(showError);
    const listening = new AbortController();
    canvas.addEventListener('webglcontextlost', () => (graphics = 'lost'), listening);
    // Pixi's own listener, which rebuilds its state, has run by the time that this one leads to a drawing.
    canvas.addEventListener(
      'webglcontextrestored',
      () => setTimeout(() => (graphics = 'working')),
      listening,
    );
    return () => {
      listening.abort();
      void starting.then((made) => made?.destroy());
    };
  }

  $effect(() => {
    if (graphics !== 'working') return renderer?.forget();
    renderer?.draw({
      slots: pane.slots,
      lines: viewport.lines,
      cell: viewport.cell,
      palette: currentPalette(),
      style: content.style,
      contentOf: content.reader(),
    });
  });
</script>

<canvas
  style:width="{pane.slots.extent}px"
  style:height="{viewport.lines.extent}px"
  style:visibility={renderer && graphics === 'working' ? 'visible' : 'hidden'}
  {@attach start}
></canvas>
{#if graphics === 'missing'}
  <EmptyState
    icon={MonitorX}
    title="The bases cannot be drawn without WebGL 2"
    hint="Turn on graphics acceleration or update the graphics driver, then start again. You can still save and export."
  />
{:else if graphics === 'lost'}
  <EmptyState
    icon={MonitorX}
    title="Waiting for the graphics card"
    hint="The system reset it. Your work is safe, and the bases return when it does."
  />
{/if}

<style>
  canvas {
    position: absolute;
    image-rendering: pixelated;
  }
</style>
