<script lang="ts">
  import { type Axis, clamp } from './axis.ts';

  interface Props {
    axis: Axis;
    vertical?: boolean;
    onscroll: (offset: number) => void;
  }

  const { axis, vertical = false, onscroll }: Props = $props();

  const LEAST_THUMB = 28;
  const length = $derived(Math.max(LEAST_THUMB, axis.extent ** 2 / (axis.extent + axis.maxOffset)));
  const travel = $derived(axis.extent - length);
  const start = $derived((travel * axis.offset) / axis.maxOffset);
  /** Where on the thumb it is held. */
  let grip: number | undefined = $state();

  function drag(event: PointerEvent): void {
    const track = event.currentTarget as HTMLElement;
    const { left, top } = track.getBoundingClientRect();
    const at = vertical ? event.clientY - top : event.clientX - left;
    if (event.type === 'pointerdown') {
      track.setPointerCapture(event.pointerId);
      grip = at >= start && at <= start + length ? at - start : length / 2;
    }
    if (grip !== undefined && travel > 0) onscroll(clamp((at - grip) / travel, 0, 1) * axis.maxOffset);
  }
</script>

<!-- Hidden from assistive tools, whose users scroll by moving the cursor. -->
<div
  class={['track', { vertical, held: grip !== undefined }]}
  aria-hidden="true"
  data-testid={vertical ? 'scroll-down' : 'scroll-across'}
  onpointerdown={drag}
  onpointermove={drag}
  onlostpointercapture={() => (grip = undefined)}
>
  {#if axis.maxOffset > 0}
    <div
      class="thumb"
      style={vertical ? `top:${start}px;height:${length}px` : `left:${start}px;width:${length}px`}
    ></div>
  {/if}
</div>

<style>
  .track {
    position: relative;
    flex: none;
    height: var(--scrollbar);
    overflow: hidden;
    touch-action: none;
  }
  .vertical {
    flex: 1;
    width: var(--scrollbar);
  }
  .thumb {
    position: absolute;
    inset: 0;
    border: 3px solid transparent;
    border-radius: 6px;
    background: var(--border-strong) padding-box;
  }
  .track:is(:hover, .held) .thumb {
    border-width: 2px;
    background-color: var(--muted);
  }
</style>
