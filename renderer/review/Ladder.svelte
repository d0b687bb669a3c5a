<script lang="ts">
  import type { Ladder } from './ladder.ts';

  /** CSS pixels a step. */
  const STEP = 10;
  const WIDTH = 104;

  /** `steps` is the height of the tallest drawing beside it. */
  const { ladder, steps }: { ladder: Ladder; steps: number } = $props();

  const yOf = (y: number): number => (steps - y - 0.5) * STEP;
  const foot = $derived(ladder.letters.find(({ x, base }) => x < 0 && base !== undefined));
</script>

<svg
  viewBox="{-WIDTH / 2} 0 {WIDTH} {steps * STEP}"
  style:max-height="{steps * STEP * 1.25}px"
  aria-hidden="true"
>
  {#each ladder.rungs as { y, kind, isGained } (y)}
    <g transform="translate(0 {yOf(y)})" class={kind} class:gained={isGained}>
      {#if isGained}<rect x="-15" y="-4.6" width="30" height="9.2" rx="2" />{/if}
      {#if kind === 'canonical'}<path d="M-4 0H4" />
      {:else if kind === 'non-canonical'}<path d="M-2 -2L2 2M-2 2L2 -2" />
      {:else}<circle r="1.2" />{/if}
    </g>
  {/each}
  {#each ladder.letters as { x, y, text, base, change }, index (index)}
    {#if change === 'lost'}<circle class="ring" cx={x * STEP} cy={yOf(y)} r="4.8" />{/if}
    <text x={x * STEP} y={yOf(y)} class={[change, { count: base === undefined }]}>{text}</text>
  {/each}
  {#if foot?.base !== undefined}
    <text class="count position" x={foot.x * STEP - 6} y={yOf(foot.y)}>{foot.base + 1}</text>
  {/if}
</svg>

<style>
  svg {
    flex: 1;
    width: 100%;
    min-height: 0;
  }
  text {
    fill: var(--muted);
    font: 10px var(--mono);
    text-anchor: middle;
    dominant-baseline: central;
  }
  .moved,
  .lost {
    fill: var(--text);
    font-weight: 700;
  }
  .count {
    font-size: 8px;
  }
  .position {
    text-anchor: end;
  }
  g {
    stroke: var(--muted);
    fill: var(--muted);
  }
  .non-canonical {
    stroke: var(--danger);
  }
  .gained {
    stroke: var(--good);
    stroke-width: 1.5;
  }
  rect {
    fill: var(--good);
    stroke: none;
    opacity: 0.2;
  }
  .ring {
    fill: var(--danger-soft);
    stroke: var(--danger);
    stroke-width: 0.8;
  }
</style>
