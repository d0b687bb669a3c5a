<script lang="ts">
  import { highlightsOf } from './highlights.ts';
  import { type Pane, viewport } from './viewport.svelte.ts';

  const { pane, selectedRows }: { pane: Pane; selectedRows: ReadonlySet<number> } = $props();
</script>

<div class="highlights" class:idle={pane !== viewport.activePane} class:tiny={!viewport.cell.hasLetters}>
  {#each highlightsOf(pane, selectedRows) as { kind, left, top, width, height }, index (index)}
    <div data-highlight={kind} style="left:{left}px;top:{top}px;width:{width}px;height:{height}px"></div>
  {/each}
</div>

<style>
  .highlights,
  .highlights div {
    position: absolute;
    pointer-events: none;
  }
  [data-highlight='pinned'] {
    box-shadow:
      0 1px var(--border-strong),
      0 2px 3px rgb(0 0 0 / 0.12);
  }
  [data-highlight='row'] {
    background: color-mix(in srgb, var(--accent) 7%, transparent);
    box-shadow:
      0 -1px color-mix(in srgb, var(--accent) 45%, transparent),
      inset 0 -1px color-mix(in srgb, var(--accent) 45%, transparent);
  }
  [data-highlight='helix'] {
    box-shadow: 0 0 0 1px color-mix(in srgb, var(--accent) 70%, transparent);
  }
  [data-highlight='strand'] {
    box-shadow:
      0 -1px 0 1px var(--accent),
      0 0 0 1px var(--accent);
  }
  /* A tint would hide the colours of the pairs, so it is framed instead. */
  [data-highlight='selection'] {
    outline: 2px solid var(--accent);
  }
  .tiny [data-highlight='selection'] {
    background: color-mix(in srgb, var(--accent) 12%, transparent);
  }
  [data-highlight='veil'] {
    background: color-mix(in srgb, var(--canvas) 82%, transparent);
  }
  [data-highlight='skip'] {
    margin-left: -2px;
    border-left: 4px double var(--text);
    background: var(--canvas);
  }
  [data-highlight='hover-strand'] {
    outline: 1px solid var(--muted);
  }
  [data-highlight='hover'] {
    outline: 1px solid var(--text);
  }
  [data-highlight='partner'] {
    outline: 2px dotted var(--text);
  }
  [data-highlight='cursor'] {
    border-radius: 1px;
    outline: 2px solid var(--cursor);
  }
  .idle [data-highlight='cursor'] {
    outline-width: 1px;
  }
  .tiny :is([data-highlight='cursor'], [data-highlight='partner']) {
    outline-offset: 2px;
  }
</style>
