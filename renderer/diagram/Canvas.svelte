<script lang="ts">
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import type { Drawing } from '../../core/diagram/drawing.ts';
  import { sceneOf } from '../../core/diagram/figure/scene.ts';
  import { boxAround, pointAt } from '../../core/diagram/layout/geometry.ts';
  import { baseAt } from '../../core/model/row.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { covariation } from '../seed/covariation.svelte.ts';
  import { theme } from '../theme/theme.svelte.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { analysis } from '../view/analysis.svelte.ts';
  import { camera } from './camera.svelte.ts';
  import { diagram } from './diagram.svelte.ts';
  import { cancelDrag, gestures } from './gestures.ts';
  import Lights from './Lights.svelte';
  import { SceneRenderer } from './scene-renderer.ts';

  /** Steps left free round the layout, so that labels and most insertions fit without the view moving. */
  const MARGIN = 4;
  /** The same round a helix that is zoomed to. */
  const CLOSE_MARGIN = 2.5;

  const { drawing }: { drawing: Drawing } = $props();

  let renderer: SceneRenderer | undefined = $state.raw();
  let isUnsupported = $state(false);

  const scene = $derived(
    sceneOf(drawing, {
      theme: theme.dark ? 'dark' : 'light',
      swatches: analysis.swatchesOf(drawing.row, drawing.pairs),
      helices: analysis.helices,
      covaries: covariation.covaries,
      isDistant: camera.isDistant,
    }),
  );

  function start(canvas: HTMLCanvasElement): () => void {
    const starting = SceneRenderer.create(canvas, theme.fonts.mono);
    void starting.then((made) => ([renderer, isUnsupported] = [made, !made]));
    return () => void starting.then((made) => made?.destroy());
  }

  $effect.pre(() => {
    if (diagram.dragged) return;
    const [usual, own] = [boxAround([drawing.layout.points], MARGIN), boxAround([drawing.points], 1)];
    camera.subject = {
      left: Math.min(usual.left, own.left),
      top: Math.min(usual.top, own.top),
      right: Math.max(usual.right, own.right),
      bottom: Math.max(usual.bottom, own.bottom),
    };
  });

  $effect(() => {
    const { column } = workspace.cursor;
    untrack(() => {
      const base = baseAt(drawing.row.columns, column);
      if (base >= 0) camera.reveal(pointAt(drawing.points, base));
    });
  });

  // A preview is drawn anew, and its helix may lie elsewhere.
  $effect(() => {
    const { target } = camera;
    if (target?.row !== drawing.row.name || camera.width === 0 || diagram.dragged) return;
    const { points, row } = drawing;
    const [least, most] = [target.bases.least, target.bases.most].map((spans) =>
      spans
        .filter(({ from, to }) => from < to && to <= row.bases.length)
        .map(({ from, to }) => ({ x: points.x.subarray(from, to), y: points.y.subarray(from, to) })),
    );
    if (least.length > 0)
      untrack(() => camera.closeIn(boxAround(least, CLOSE_MARGIN), boxAround(most, CLOSE_MARGIN)));
  });

  $effect(() => {
    const { width, height, view } = camera;
    renderer?.draw(scene, { width, height, ...view, ratio: devicePixelRatio.current ?? 1 });
  });
</script>

<svelte:window
  onkeydowncapture={(event) => event.key === 'Escape' && cancelDrag() && event.preventDefault()}
/>

<div
  class="stage"
  class:on-base={workspace.hover}
  class:dragging={diagram.dragged}
  role="img"
  aria-label="Secondary structure of {drawing.row.name}"
  data-detail={camera.isDistant ? 'outline' : 'letters'}
  bind:clientWidth={camera.width}
  bind:clientHeight={camera.height}
  {...gestures}
>
  <canvas {@attach start}></canvas>
  {#if isUnsupported}
    <EmptyState title="The diagram needs WebGL 2" hint="Figures can still be exported." />
  {:else}
    <Lights {drawing} />
  {/if}
</div>

<style>
  .stage {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
    cursor: grab;
    touch-action: none;
    user-select: none;
  }
  .on-base {
    cursor: pointer;
  }
  .dragging {
    cursor: grabbing;
  }
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
</style>
