<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { isReferenceRow } from '../../core/model/document-tags.ts';
  import { showNameMenu } from '../commands/right-click.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { spacedHeadings } from '../view/arrangement.ts';
  import { view } from '../view/view.svelte.ts';
  import { badgesOf } from './badges.ts';
  import { pressName } from './gestures.ts';
  import { trackPress } from './pointer.ts';
  import { viewport } from './viewport.svelte.ts';

  const CALLED_HEIGHT = 16;

  const { selectedRows }: { selectedRows: ReadonlySet<number> } = $props();

  const { lines, cell } = $derived(viewport);
  const frozen = $derived(Array.from({ length: lines.frozen }, (_, index) => index));
  const { first, end } = $derived(lines);
  const scrolling = $derived(Array.from({ length: end - first }, (_, index) => first + index));
  /** Without room for every name: the headings that fit, then the pointer's row and the cursor's. */
  const called = $derived([
    ...spacedHeadings(view.arrangement, lines.visible(), CALLED_HEIGHT / lines.size),
    ...[workspace.hover?.row ?? -1, workspace.cursor.row]
      .map((row) => view.arrangement.lineOfRow[row])
      .filter((line) => lines.inSight(line)),
  ]);
</script>

{#snippet name(index: number)}
  {@const line = view.arrangement.lines[index]}
  {#if line?.kind === 'row'}
    {@const row = workspace.shown.rows[line.row]}
    <div
      class="line"
      class:reference={isReferenceRow(row)}
      class:current={line.row === workspace.cursor.row}
      class:selected={selectedRows.has(line.row)}
      style:--depth={line.depth}
      title="{row.name} {row.description}"
    >
      <span class="name ellipsis" data-testid="name">{row.name}</span>
      {#if line.note}<span class="note">{line.note}</span>{/if}
      {#each badgesOf(row, line.row) as { icon: Icon, title }, place (place)}
        <span class="badge" {title}><Icon size={11} aria-label={title} role="img" /></span>
      {/each}
    </div>
  {:else if line}
    {@const Chevron = line.collapsed ? ChevronRight : ChevronDown}
    <div class="line heading" style:--depth={line.depth} title={line.label}>
      <Chevron size={12} aria-hidden="true" />
      <span class="name ellipsis" data-testid="heading">{line.label}</span>
      <span class="note">{line.rows.length}</span>
    </div>
  {/if}
{/snippet}

<div
  class="names"
  role="presentation"
  style:--line="{cell.hasLetters ? cell.height : CALLED_HEIGHT}px"
  onpointerdown={(event) => trackPress(event, viewport.activePane, (point) => pressName(point, event))}
  oncontextmenu={showNameMenu}
>
  {#if cell.hasLetters}
    <div class="lines" style:top="{lines.position(first)}px">
      {#each scrolling as index (index)}{@render name(index)}{/each}
    </div>
    {#if frozen.length > 0}
      <div class="lines frozen">
        {#each frozen as index (index)}{@render name(index)}{/each}
      </div>
    {/if}
  {:else}
    {#each called as index, place (place)}
      <div class="lines frozen" style:top="{Math.max(0, lines.position(index + 0.5) - CALLED_HEIGHT / 2)}px">
        {@render name(index)}
      </div>
    {/each}
  {/if}
</div>

<style>
  .names {
    position: relative;
    flex: 1;
    min-height: 0;
    margin-bottom: var(--scrollbar);
    overflow: hidden;
    contain: strict;
    font-size: min(12px, calc(0.85 * var(--line)));
    touch-action: none;
  }
  .lines {
    position: absolute;
    inset: 0 0 auto;
  }
  .frozen {
    background: var(--canvas);
    box-shadow: 0 1px var(--border-strong);
  }
  .line {
    display: flex;
    align-items: center;
    gap: 4px;
    height: var(--line);
    padding: 0 6px 0 calc(10px + 8px * min(8, var(--depth)));
  }
  .name {
    flex: 1;
  }
  .reference,
  .note,
  .badge {
    color: var(--muted);
  }
  .note {
    flex: none;
    white-space: nowrap;
    font-size: 0.9em;
    font-weight: 400;
    font-variant-numeric: tabular-nums;
  }
  .badge {
    display: flex;
  }
  .heading {
    padding-left: calc(3px + 8px * min(8, var(--depth)));
    background: color-mix(in srgb, var(--text) 7%, transparent);
    font-weight: 600;
    cursor: pointer;
  }
  .selected,
  .current {
    background: var(--accent-soft);
    color: var(--text);
  }
  .current {
    box-shadow: inset 2px 0 var(--accent);
    font-weight: 600;
  }
</style>
