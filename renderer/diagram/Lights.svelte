<script lang="ts">
  import type { Drawing } from '../../core/diagram/drawing.ts';
  import { BASE_RADIUS } from '../../core/diagram/figure/scene.ts';
  import { type Point, pointAt } from '../../core/diagram/layout/geometry.ts';
  import { baseAt } from '../../core/model/row.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { camera } from './camera.svelte.ts';
  import { basesIn, strandsAt } from './picking.ts';

  /** CSS pixels below which a ring would be lost among the bases. */
  const LEAST_RADIUS = { ring: 4.5, cursor: 7 };

  const { drawing }: { drawing: Drawing } = $props();

  const radius = $derived(Math.max(LEAST_RADIUS.ring, BASE_RADIUS * camera.view.scale + 1.5));
  const cursor = $derived(baseAt(drawing.row.columns, workspace.cursor.column));
  const hover = $derived(baseAt(drawing.row.columns, workspace.hover?.column ?? -1));
  const { selection } = $derived(workspace);
  const selected = $derived(selection ? basesIn(drawing, selection.from, selection.to) : []);
  const partners = $derived(
    selected.flatMap(([first, last]) =>
      Array.from(drawing.pairs.subarray(first, last + 1))
        .filter((base) => base >= 0 && (base < first || base > last))
        .map((base) => [base, base] as const),
    ),
  );
  const bands = $derived({
    helix: [...strandsAt(drawing, cursor), ...strandsAt(drawing, hover), ...partners],
    selection: selected,
  });
  const rings = $derived([
    { kind: 'hover', base: hover },
    { kind: 'hover-partner', base: drawing.pairs[hover] },
    { kind: 'partner', base: drawing.pairs[cursor] },
    { kind: 'cursor', base: cursor },
  ]);

  const at = (base: number): Point => camera.toScreen(pointAt(drawing.points, base));

  function pathOf(strands: readonly (readonly [number, number])[]): string {
    const steps = (first: number, last: number): string[] =>
      Array.from({ length: last - first + 1 }, (_, step) => at(first + step)).map(({ x, y }) => `${x} ${y}`);
    return strands.map(([first, last]) => `M${steps(first, last).join('L')}h0`).join('');
  }
</script>

<svg aria-hidden="true">
  {#each Object.entries(bands) as [kind, strands] (kind)}
    {#if strands.length > 0}<path data-light={kind} d={pathOf(strands)} stroke-width={2 * radius + 3} />{/if}
  {/each}
  {#each rings as { kind, base } (kind)}
    {#if base >= 0}
      {@const { x, y } = at(base)}
      <circle
        data-light={kind}
        data-base={base + 1}
        cx={x}
        cy={y}
        r={kind === 'cursor' ? Math.max(LEAST_RADIUS.cursor, radius) : radius}
      />
    {/if}
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    fill: none;
    pointer-events: none;
  }
  path {
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    opacity: 0.14;
  }
  [data-light='selection'] {
    opacity: 0.16;
  }
  circle {
    stroke: var(--text);
    stroke-width: 1.2;
  }
  [data-light='partner'] {
    stroke-width: 2;
    stroke-dasharray: 2 2;
  }
  [data-light='cursor'] {
    stroke: var(--cursor);
    stroke-width: 2.2;
  }
</style>
