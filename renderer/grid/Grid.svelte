<script lang="ts">
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import { untrack } from 'svelte';
  import FindBar from '../find/FindBar.svelte';
  import { review } from '../review/review.svelte.ts';
  import Tray from '../review/Tray.svelte';
  import { preference } from '../state/preferences.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { view } from '../view/view.svelte.ts';
  import { headerStrips } from './header/strips.ts';
  import Names from './Names.svelte';
  import { LEAST_NAMES_WIDTH, NAMES_AT_A_PLACE, widthBesideNames, widthForNames } from './names-width.ts';
  import Overview from './Overview.svelte';
  import PaneView from './PaneView.svelte';
  import { pointOf, turnWheel } from './pointer.ts';
  import Scrollbar from './Scrollbar.svelte';
  import ViewBar from './ViewBar.svelte';
  import { viewport } from './viewport.svelte.ts';

  /** As the user dragged it; 0 to fit the names. */
  const chosenWidth = preference('namesWidth', 0);
  const fittingWidth = $derived.by(() => {
    void workspace.opened;
    return widthForNames(untrack(() => workspace.alignment.rows));
  });
  const extraWidth = $derived(widthBesideNames(view.arrangement.lines));
  const strips = $derived(headerStrips());
  const headerHeight = $derived(strips.reduce((sum, { height }) => sum + height, 1));
  const selectedRows = $derived(new Set(workspace.selection?.rows));
  const isMeasured = $derived(viewport.height > 0);
  let grid: HTMLElement;

  $effect.pre(() => {
    const { cursor } = workspace;
    if (!isMeasured) return;
    untrack(() => {
      view.reveal(cursor);
      viewport.followCursor();
    });
  });

  // The cursor's row may have gone anywhere.
  $effect.pre(() => {
    void [view.filters, view.grouping, view.ranks, view.pinned];
    untrack(() => isMeasured && viewport.followCursor());
  });

  function resizeNames(event: PointerEvent): void {
    const handle = event.currentTarget as HTMLElement;
    if (event.type === 'pointerdown') handle.setPointerCapture(event.pointerId);
    else if (handle.hasPointerCapture(event.pointerId))
      chosenWidth.value = Math.max(LEAST_NAMES_WIDTH, Math.round(pointOf(event, grid).x) - extraWidth);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (an application takes the focus and handles its own keys) -->
<div
  class="grid"
  role="application"
  aria-roledescription="alignment grid"
  aria-label="Alignment"
  aria-describedby="grid-help"
  tabindex="0"
  bind:this={grid}
>
  <p id="grid-help" hidden>The arrow keys move the cursor, and the status bar reads out its cell.</p>
  <div
    class="gutter"
    style:width="{(chosenWidth.value ||
      (review.shown ? Math.min(fittingWidth, NAMES_AT_A_PLACE) : fittingWidth)) + extraWidth}px"
    onwheel={(event) => turnWheel(event, viewport.activePane)}
  >
    <div class="titles" style:height="{headerHeight}px">
      {#each strips as { title, height }, index (index)}
        <div style:height="{height}px" {title}><span class="ellipsis">{title}</span></div>
      {/each}
    </div>
    <Names {selectedRows} />
    <div
      class="handle"
      aria-hidden="true"
      onpointerdown={resizeNames}
      onpointermove={resizeNames}
      ondblclick={() => (chosenWidth.value = 0)}
    ></div>
  </div>
  {#each viewport.panes as pane (pane)}
    <PaneView {pane} {strips} {selectedRows} />
  {/each}
  <div class="edge">
    <div class="titles" style:height="{headerHeight}px"></div>
    <Scrollbar vertical axis={viewport.lines} onscroll={(offset) => (viewport.top = offset)} />
  </div>
  {#if view.arrangement.lines.length === 0 && workspace.shown.rows.length > 0}
    <div class="nothing" style:top="{headerHeight}px">
      <EmptyState icon={ListFilter} title="No row passes the filters">
        <CommandButton id="rows.filter.none" kind="plain">Show all rows</CommandButton>
      </EmptyState>
    </div>
  {/if}
</div>
{#if !review.shown}<Overview />{/if}
<Tray />
<FindBar />
<ViewBar />

<style>
  .grid {
    --scrollbar: 11px;
    --cursor: var(--muted);
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
    outline: none;
    user-select: none;
  }
  .grid:focus {
    --cursor: var(--text);
  }
  .gutter,
  .edge {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
  }
  .gutter {
    max-width: 50%;
    border-right: 1px solid var(--border);
  }
  .edge {
    padding-bottom: var(--scrollbar);
  }
  .titles {
    flex: none;
    border-bottom: 1px solid var(--border-strong);
    color: var(--muted);
    font-size: 11px;
  }
  .titles div {
    display: flex;
    align-items: end;
    justify-content: end;
    padding: 0 8px 1px;
  }
  .handle {
    position: absolute;
    z-index: 1;
    inset: 0 -2px 0 auto;
    width: 5px;
    cursor: col-resize;
    touch-action: none;
  }
  .handle:hover {
    background: var(--accent);
  }
  .nothing {
    position: absolute;
    inset: 0;
    background: var(--canvas);
  }
</style>
