<!-- A long list whose items take the user somewhere. It draws more of itself as it is scrolled. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { revealWhen, stepThrough } from './list-keys.ts';

  interface Props {
    label: string;
    items: readonly Item[];
    /** The index of the item that is marked, or −1. */
    current: number;
    onpick: (item: Item, index: number) => void;
    /** Enter, after which the focus returns to the grid. */
    onconfirm?: () => void;
    children: Snippet<[Item, number]>;
  }

  const PAGE = 60;
  const { label, items, current, onpick, onconfirm, children }: Props = $props();
  const id = $props.id();
  let scrolledTo = $state({ from: 0, to: PAGE });
  const drawn = $derived(
    current < 0 || (current >= scrolledTo.from && current < scrolledTo.to)
      ? scrolledTo
      : { from: Math.max(0, current - PAGE / 2), to: current + PAGE },
  );

  function drawMore({ currentTarget: list }: { currentTarget: HTMLElement }): void {
    const [above, below] = [list.scrollTop, list.scrollHeight - list.scrollTop - list.clientHeight];
    scrolledTo = {
      from: above < list.clientHeight ? Math.max(0, drawn.from - PAGE) : drawn.from,
      to: below < list.clientHeight ? Math.min(items.length, drawn.to) + PAGE : drawn.to,
    };
  }

  function onkeydown(event: KeyboardEvent): void {
    const index = stepThrough(event, current, items.length);
    if (index !== undefined) onpick(items[index], index);
    if (event.key !== 'Enter') return;
    onconfirm?.();
    focusGrid();
  }

  function click(index: number): void {
    onpick(items[index], index);
    focusGrid();
  }
</script>

<ul
  role="listbox"
  tabindex="0"
  aria-label={label}
  aria-activedescendant={current < 0 ? undefined : `${id}-${current}`}
  {onkeydown}
  onscroll={drawMore}
>
  {#each items.slice(drawn.from, drawn.to) as item, at (drawn.from + at)}
    {@const index = drawn.from + at}
    <!-- svelte-ignore a11y_click_events_have_key_events (the list takes the keys) -->
    <li
      id="{id}-{index}"
      role="option"
      aria-selected={index === current}
      onclick={() => click(index)}
      {@attach revealWhen(index === current)}
    >
      {@render children(item, index)}
    </li>
  {/each}
</ul>

<style>
  ul {
    flex: 1;
    min-height: 0;
    margin: 0;
    padding: 4px;
    overflow: auto;
    list-style: none;
  }
  li {
    padding: 4px 8px;
    border-radius: var(--radius);
    cursor: pointer;
  }
  li :global(.name) {
    font-weight: 500;
  }
  li :global(.muted) {
    font-size: var(--small);
  }
  li:hover {
    background: var(--hover);
  }
  li[aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
