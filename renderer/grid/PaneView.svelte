<script lang="ts">
  import { showCellMenu } from '../commands/right-click.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Cells from './cells/Cells.svelte';
  import { blockAt, cellAt, hoverOver, pressCells } from './gestures.ts';
  import Header from './header/Header.svelte';
  import type { Strip } from './header/strip.ts';
  import Highlights from './Highlights.svelte';
  import { pointOf, trackPress, turnWheel } from './pointer.ts';
  import Scrollbar from './Scrollbar.svelte';
  import { strandAt } from './selecting.ts';
  import { type Pane, viewport } from './viewport.svelte.ts';

  interface Props {
    pane: Pane;
    strips: readonly Strip[];
    selectedRows: ReadonlySet<number>;
  }

  const { pane, strips, selectedRows }: Props = $props();

  let cells: HTMLElement;
  let withAlt = $state(false);
  const canGrab = $derived(workspace.hover !== undefined && blockAt(workspace.hover, withAlt) !== undefined);

  function hover(event: PointerEvent): void {
    withAlt = event.altKey;
    if (event.buttons === 0) hoverOver(cellAt(pane, pointOf(event, cells)));
  }

  function selectStrand(event: MouseEvent): void {
    const cell = cellAt(pane, pointOf(event, cells));
    if (cell) workspace.selection = strandAt(cell);
  }
</script>

<div class="pane" data-testid="pane" onwheel={(event) => turnWheel(event, pane, cells)}>
  <Header {pane} {strips} />
  <div
    class="cells"
    class:canGrab
    role="presentation"
    data-testid="cells"
    bind:this={cells}
    {@attach (element) => void (pane.element = element)}
    bind:contentRect={null, (rect: DOMRectReadOnly | null) => rect && viewport.resize(pane, rect)}
    onpointerdown={(event) => trackPress(event, pane, (point) => pressCells(pane, point, event))}
    onpointermove={hover}
    onpointerleave={() => hoverOver(undefined)}
    ondblclick={selectStrand}
    oncontextmenu={(event) => showCellMenu(event, pane)}
  >
    <Cells {pane} />
    <Highlights {pane} {selectedRows} />
  </div>
  <Scrollbar axis={pane.slots} onscroll={(offset) => pane.scrollTo(offset)} />
</div>

<style>
  .pane {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .pane + :global(.pane) {
    padding-left: 8px;
    background: linear-gradient(
      to right,
      var(--border-strong) 1px,
      var(--surface) 0 7px,
      var(--border-strong) 0 8px,
      transparent 0
    );
  }
  .cells {
    position: relative;
    flex: 1;
    min-height: 0;
    contain: strict;
    touch-action: none;
  }
  .canGrab {
    cursor: grab;
  }
  .canGrab:active {
    cursor: grabbing;
  }
</style>
