<script lang="ts">
  import { showHeaderMenu } from '../../commands/right-click.svelte.ts';
  import { theme } from '../../theme/theme.svelte.ts';
  import { currentPalette } from '../../view/palette.ts';
  import { view } from '../../view/view.svelte.ts';
  import { freshContext } from '../canvas.ts';
  import { pressHeader } from '../gestures.ts';
  import { pointOf, trackPress } from '../pointer.ts';
  import { type Pane, viewport } from '../viewport.svelte.ts';
  import { LABEL_FONT, type Strip } from './strip.ts';

  const { pane, strips }: { pane: Pane; strips: readonly Strip[] } = $props();

  const height = $derived(strips.reduce((sum, strip) => sum + strip.height, 0));
  let tooltip: string | undefined = $state();

  function paint(canvas: HTMLCanvasElement): void {
    const [{ slots }, { cell }] = [pane, viewport];
    const context = freshContext(canvas, slots.extent, height, cell.ratio);
    if (!context) return;
    const easel = {
      context,
      slots,
      cell,
      columns: view.columns,
      palette: currentPalette(),
      colours: theme.colours,
    };
    context.textAlign = 'center';
    for (const strip of strips) {
      context.font = LABEL_FONT;
      strip.paint(easel);
      context.translate(0, strip.height);
    }
  }

  function explain(event: PointerEvent): void {
    const { x, y } = pointOf(event, event.currentTarget as Element);
    let bottom = 0;
    tooltip = strips
      .find((strip) => {
        bottom += strip.height;
        return bottom > y;
      })
      ?.describe?.(pane.columnAt(x));
  }
</script>

<div
  class="header"
  role="presentation"
  data-testid="header"
  title={tooltip}
  style:height="{height}px"
  onpointermove={explain}
  oncontextmenu={(event) => showHeaderMenu(event, pane)}
  onpointerdown={(event) => trackPress(event, pane, (point) => pressHeader(pane, point))}
>
  <canvas {@attach paint}></canvas>
</div>

<style>
  .header {
    position: relative;
    box-sizing: content-box;
    flex: none;
    overflow: hidden;
    border-bottom: 1px solid var(--border-strong);
  }
  canvas {
    position: absolute;
  }
</style>
