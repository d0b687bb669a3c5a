<script lang="ts">
  import { workspace } from '../state/workspace.svelte.ts';
  import { highlightsOf } from './highlights.ts';
  import { type Pane, viewport } from './viewport.svelte.ts';

  const { pane, selectedRows }: { pane: Pane; selectedRows: ReadonlySet<number> } = $props();
</script>

<div
  class="highlights"
  class:previewing={workspace.preview}
  class:idle={pane !== viewport.activePane}
  class:tiny={!viewport.cell.hasLetters}
>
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
  [data-highlight='selection'] {
    background: color-mix(in srgb, var(--accent) 18%, transparent);
    outline: 1px solid var(--accent);
  }
  /* A tint would hide the colours by which a preview is judged. */
  .previewing [data-highlight='selection'] {
    background: none;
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
