<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { innerWidth } from 'svelte/reactivity/window';
  import Diagram from '../diagram/Diagram.svelte';
  import EditingBar from '../editing/EditingBar.svelte';
  import Grid from '../grid/Grid.svelte';
  import StatusBar from '../grid/StatusBar.svelte';
  import Rail from '../panels/Rail.svelte';
  import { PANELS } from '../panels/registry.ts';
  import { diagramShown, shownPanel } from '../panels/side-bar.svelte.ts';
  import { preference } from '../state/preferences.svelte.ts';
  import Contained from './Contained.svelte';

  /** The pixels that each pane's controls need. With the rail they fit a window 1024 wide. */
  const LEAST_WIDTH = { side: 256, grid: 450, diagram: 250 };
  const RAIL_WIDTH = 66;
  const ALL_PANES = LEAST_WIDTH.side + LEAST_WIDTH.grid + LEAST_WIDTH.diagram;

  /** As a percentage of the room for panes. In a still narrower window, all give way alike. */
  const least = (pane: keyof typeof LEAST_WIDTH): number =>
    Math.floor((1000 * LEAST_WIDTH[pane]) / Math.max(ALL_PANES, (innerWidth.current ?? 0) - RAIL_WIDTH)) / 10;

  const panel = $derived(PANELS.find(({ id }) => id === shownPanel.value));
  const layout = preference('layout', '');
  let sizes = layout.value;
  const storage = {
    getItem: () => sizes || null,
    setItem: (_: string, value: string) => void (layout.value = sizes = value),
  };
</script>

<main>
  <Rail />
  <PaneGroup direction="horizontal" autoSaveId="workbench" {storage} keyboardResizeBy={2}>
    {#if panel}
      <Pane id="side" order={1} defaultSize={21} minSize={least('side')}>
        <section class="pane side" aria-label={panel.title} data-region>
          <h2 class="toolbar caption">{panel.title}</h2>
          <div class="panel">
            {#key panel}<Contained><panel.component /></Contained>{/key}
          </div>
        </section>
      </Pane>
      <PaneResizer class="resizer" aria-label="Resize the side bar" />
    {/if}
    <Pane id="grid" order={2} minSize={least('grid')}>
      <section class="pane" aria-label="Alignment editor">
        <EditingBar />
        <div class="grid" data-grid data-region>
          <Contained><Grid /></Contained>
        </div>
      </section>
    </Pane>
    {#if diagramShown.value}
      <PaneResizer class="resizer" aria-label="Resize the diagram" />
      <Pane id="diagram" order={3} defaultSize={29} minSize={least('diagram')}>
        <section class="pane" aria-label="Structure" data-region>
          <Contained><Diagram /></Contained>
        </section>
      </Pane>
    {/if}
  </PaneGroup>
</main>
<footer>
  <StatusBar />
</footer>

<style>
  main {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .pane,
  .panel,
  .grid {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    height: 100%;
    min-height: 0;
  }
  /* A pane's bars rearrange themselves by its width. */
  .pane {
    container-type: inline-size;
  }
  .side {
    background: var(--surface);
  }
  h2 {
    padding-left: 12px;
  }
  .panel {
    overflow: auto;
  }
  main :global(.resizer) {
    position: relative;
    z-index: 5;
    width: 1px;
    background: var(--border);
    outline: none;
  }
  main :global(.resizer::after) {
    content: '';
    position: absolute;
    inset: 0 -2px;
  }
  main :global(.resizer:is(:hover, :focus-visible, [data-active])::after) {
    background: var(--accent);
  }
  footer {
    flex: none;
    height: 25px;
    overflow: hidden;
    border-top: 1px solid var(--border);
    background: var(--surface);
    font-size: 12px;
  }
</style>
