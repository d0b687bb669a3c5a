<script lang="ts">
  import { workspace } from '../state/workspace.svelte.ts';
  import { currentPalette } from '../view/palette.ts';
  import { view } from '../view/view.svelte.ts';
  import type { Axis } from './axis.ts';
  import { content } from './cells/content.svelte.ts';
  import { Miniatures, sampledLines } from './overview.ts';
  import { pointOf } from './pointer.ts';
  import { viewport } from './viewport.svelte.ts';

  const HEIGHT = 40;
  const LEAST_FRAME = 6;
  /** Milliseconds of quiet before it is redrawn: some colourings change every row at every key. */
  const PAUSE = 80;

  let width = $state(0);
  const miniatures = $derived(new Miniatures(width, content.style, currentPalette()));

  function paintSoon(canvas: HTMLCanvasElement): () => void {
    void [miniatures, view.arrangement, workspace.shown];
    const timer = setTimeout(paint, PAUSE, canvas);
    return () => clearTimeout(timer);
  }

  function paint(canvas: HTMLCanvasElement): void {
    const { lines } = view.arrangement;
    const sampled = sampledLines(lines.length, HEIGHT);
    const image = new ImageData(miniatures.width, Math.max(1, sampled.length));
    sampled.forEach((line, y) => {
      const row = content.rowOf(lines[line]);
      if (row) image.data.set(miniatures.of(row), 4 * y * image.width);
    });
    if (canvas.width !== image.width) canvas.width = image.width;
    if (canvas.height !== image.height) canvas.height = image.height;
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  }

  /** Where the part in sight starts and how long it is, along a side of `room` pixels. */
  function frameOf({ offset, extent, maxOffset }: Axis, room: number): [number, number] {
    const length = Math.max(LEAST_FRAME, (room * extent) / (extent + maxOffset));
    return [maxOffset > 0 ? ((room - length) * offset) / maxOffset : 0, length];
  }

  function steer(event: PointerEvent): void {
    const strip = event.currentTarget as HTMLElement;
    if (event.type === 'pointerdown') strip.setPointerCapture(event.pointerId);
    event.preventDefault();
    if (!strip.hasPointerCapture(event.pointerId)) return;
    const { x, y } = pointOf(event, strip);
    const { activePane, lines } = viewport;
    activePane.scrollTo(activePane.slots.centring((x / width) * activePane.slots.count));
    viewport.top = lines.centring((y / HEIGHT) * lines.count);
  }
</script>

<div
  class="overview"
  role="img"
  aria-label="Overview of the whole alignment"
  style:height="{HEIGHT}px"
  bind:clientWidth={width}
  onpointerdown={steer}
  onpointermove={steer}
>
  <canvas {@attach paintSoon}></canvas>
  {#each viewport.panes as pane, index (index)}
    {@const [left, across] = frameOf(pane.slots, width)}
    {@const [top, down] = frameOf(viewport.lines, HEIGHT)}
    <div class="columns" style="left:{left}px;width:{across}px">
      <div class="frame" style="top:{top}px;height:{down}px"></div>
    </div>
  {/each}
</div>

<style>
  .overview {
    position: relative;
    box-sizing: content-box;
    flex: none;
    overflow: hidden;
    border-top: 1px solid var(--border);
    cursor: pointer;
    touch-action: none;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    image-rendering: pixelated;
  }
  .columns {
    position: absolute;
    height: 100%;
    background: color-mix(in srgb, var(--accent) 14%, transparent);
    box-shadow: 0 0 0 1px color-mix(in srgb, var(--accent) 60%, transparent);
  }
  .frame {
    position: absolute;
    width: 100%;
    border: 1.5px solid var(--text);
    border-radius: 1px;
  }
</style>
