<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import Dialog from './Dialog.svelte';
  import type { Closable } from './dialogs.svelte.ts';
  import { revealWhen, stepThrough } from './list-keys.ts';
  import { type PickerItem, matchItems } from './match.ts';

  interface Props extends Closable<number> {
    label: string;
    placeholder: string;
    items: readonly PickerItem[];
  }

  const { label, placeholder, items, close }: Props = $props();
  const id = $props.id();
  let typed = $state('');
  let current = $state(0);
  const matches = $derived(matchItems(items, typed));

  function pick(index: number | undefined): void {
    if (index !== undefined && !items[index].disabled) close(index);
  }

  function step(event: KeyboardEvent): void {
    current = stepThrough(event, current, matches.length) ?? current;
  }
</script>

<Dialog title={label} width={580} bare onclose={close} onsubmit={() => pick(matches[current])}>
  <div class="search">
    <Search size={16} color="var(--muted)" aria-hidden="true" />
    <input
      role="combobox"
      aria-label={label}
      aria-expanded={matches.length > 0}
      aria-controls={id}
      aria-activedescendant={matches.length > 0 ? `${id}-${current}` : undefined}
      {placeholder}
      spellcheck="false"
      autocomplete="off"
      bind:value={typed}
      oninput={() => (current = 0)}
      onkeydown={step}
    />
  </div>
  <div {id} role="listbox" aria-label={label} hidden={matches.length === 0}>
    {#each matches as index, place (index)}
      {@const item = items[index]}
      <button
        type="button"
        role="option"
        id="{id}-{place}"
        tabindex="-1"
        aria-selected={place === current}
        aria-disabled={item.disabled}
        onclick={() => pick(index)}
        {@attach revealWhen(place === current)}
      >
        <span class="title ellipsis">{item.title}</span>
        <span class="detail ellipsis muted">{item.detail}</span>
        {#if item.keys}<kbd>{item.keys}</kbd>{/if}
      </button>
    {/each}
  </div>
  {#if matches.length === 0}<p class="muted">{typed ? 'Nothing matches.' : 'There are none yet.'}</p>{/if}
</Dialog>

<style>
  .search {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 7px 14px;
    border-bottom: 1px solid var(--border);
  }
  .search input {
    flex: 1;
    border: 0;
    background: none;
    font-size: 14px;
    outline: none;
  }
  [role='listbox'] {
    max-height: 400px;
    padding: 5px;
    overflow: auto;
    scroll-padding: 5px;
  }
  button {
    display: flex;
    align-items: center;
    gap: 10px;
    width: 100%;
    height: 28px;
    padding: 0 9px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-selected='true'] {
    background: var(--accent-soft);
  }
  button[aria-disabled='true'] {
    opacity: 0.5;
  }
  .detail {
    flex: 1;
    font-size: var(--small);
  }
  p {
    padding: 18px;
    text-align: center;
  }
</style>
