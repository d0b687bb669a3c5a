<script lang="ts">
  import type { Drawing } from '../../core/diagram/drawing.ts';
  import { bondKeysOf } from '../../core/diagram/figure/bonds.ts';
  import { INKS } from '../../core/diagram/figure/inks.ts';
  import { covariation } from '../seed/covariation.svelte.ts';
  import { theme } from '../theme/theme.svelte.ts';

  const { drawing }: { drawing: Drawing } = $props();
  const keys = $derived(
    bondKeysOf(drawing, INKS[theme.dark ? 'dark' : 'light'], covariation.covaries !== undefined),
  );
</script>

<ul aria-label="Bond symbols">
  {#each keys as { text, lines, discs } (text)}
    <li>
      <svg viewBox="-0.5 -0.5 1 1" aria-hidden="true">
        {#each lines as { from, to, width, colour }, index (index)}
          <path d="M{from.x} 0H{to.x}" stroke={colour} stroke-width={width} stroke-linecap="round" />
        {/each}
        {#each discs as { radius, colour }, index (index)}<circle r={radius} fill={colour} />{/each}
      </svg>
      {text}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 9px;
    max-height: 32px;
    margin: 0;
    padding: 0;
    overflow: hidden;
    color: var(--muted);
    line-height: 16px;
    list-style: none;
  }
  li {
    display: flex;
    gap: 2px;
    align-items: center;
    white-space: nowrap;
  }
  svg {
    width: 15px;
    height: 15px;
  }
</style>
