<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Taxon } from '../../core/model/taxonomy.ts';
  import { grouped } from '../../core/model/wording.ts';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { stepThrough } from '../ui/list-keys.ts';
  import { outline, sideways } from './outline.ts';
  import { taxa } from './taxa.svelte.ts';

  /** In pixels. Only the lines in sight are drawn, since SILVA has tens of thousands of taxa. */
  const LINE = 24;
  const INDENT = 11;

  const { search }: { search: string } = $props();
  const id = $props.id();
  let tree: HTMLElement | undefined = $state();
  let [scrolled, height] = $state([0, 0]);

  const branches = $derived(outline(taxa.tree, taxa.folded, search, taxa.grouped));
  const current = $derived(branches.findIndex(({ taxon }) => taxon === taxa.chosen));
  const first = $derived(Math.min(Math.floor(scrolled / LINE), Math.max(0, branches.length - 1)));
  const inSight = $derived(branches.slice(first, first + Math.ceil(height / LINE) + 1));
  const cursorTaxon = $derived(taxa.tree.taxonOfRow[workspace.cursor.row]);

  $effect(() => {
    if (!tree || current < 0) return;
    const top = current * LINE;
    tree.scrollTop = Math.min(top, Math.max(tree.scrollTop, top + LINE - tree.clientHeight));
  });

  function goTo({ rows }: Taxon): void {
    workspace.cursor = { ...workspace.cursor, row: rows[0] };
    focusGrid();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (branches.length === 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    const at = Math.max(0, current);
    const next = stepThrough(event, current, branches.length) ?? sideways(branches, at, event.key);
    if (next === 'toggle') taxa.toggle(branches[at].key);
    else if (next !== undefined) taxa.choose(branches[next].taxon);
    else if (event.key === 'Enter') goTo(branches[at].taxon);
    else return;
    event.preventDefault();
  }
</script>

{#if branches.length === 0}
  <p class="none muted">No taxon has that in its name.</p>
{:else}
  <div
    class="tree"
    role="tree"
    aria-label="Taxa"
    aria-activedescendant={inSight.includes(branches[current]) ? `${id}-${taxa.chosen.index}` : undefined}
    tabindex="0"
    bind:this={tree}
    bind:clientHeight={height}
    onscroll={({ currentTarget }) => (scrolled = currentTarget.scrollTop)}
    {onkeydown}
  >
    <div style:height="{branches.length * LINE}px" style:padding-top="{first * LINE}px">
      {#each inSight as { taxon, key, open } (key)}
        {@const folds = open !== undefined}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the tree has the focus and the keys) -->
        <div
          id="{id}-{taxon.index}"
          role="treeitem"
          aria-level={taxon.depth + 1}
          aria-selected={taxon === taxa.chosen}
          aria-expanded={open}
          class:cursor={taxon === cursorTaxon}
          style:height="{LINE}px"
          style:padding-left="{Math.max(0, taxon.depth - 1) * INDENT + 6}px"
          onclick={() => taxa.choose(taxon)}
          ondblclick={() => goTo(taxon)}
        >
          <span
            class="fold"
            class:open
            aria-hidden="true"
            onclick={(event) => {
              if (!folds) return;
              event.stopPropagation();
              taxa.toggle(key);
            }}
            ondblclick={(event) => event.stopPropagation()}
          >
            {#if folds}<ChevronRight size={13} />{/if}
          </span>
          <span class="name ellipsis" title={taxon.name}>{taxon.name}</span>
          <span class="count muted">{grouped(taxon.rows.length)}</span>
        </div>
      {/each}
    </div>
  </div>
{/if}

<style>
  .tree,
  .none {
    flex: 1;
    min-height: 72px;
  }
  .tree {
    overflow: auto;
    outline: none;
    user-select: none;
  }
  .none {
    padding: 6px 12px;
  }
  [role='treeitem'] {
    display: flex;
    align-items: center;
    padding-right: 12px;
    cursor: pointer;
  }
  [role='treeitem']:hover {
    background: var(--hover);
  }
  [role='treeitem'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  .tree:focus-visible [aria-selected='true'] {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .fold {
    display: grid;
    flex: none;
    place-items: center;
    width: 18px;
    height: 100%;
    color: var(--muted);
  }
  .open :global(svg) {
    rotate: 90deg;
  }
  .name {
    flex: 1;
  }
  .cursor .name {
    font-weight: 600;
  }
  .count {
    padding-left: 8px;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
</style>
