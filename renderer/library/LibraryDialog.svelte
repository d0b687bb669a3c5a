<script lang="ts">
  import { counted, grouped } from '../../core/model/wording.ts';
  import type { LibraryEntry } from '../../engine/library/library.ts';
  import { READABLE_EXTENSIONS } from '../document/formats.ts';
  import { chooseFile } from '../files/choose.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { type Closable, showDialog } from '../ui/dialogs.svelte.ts';
  import { revealWhen, stepThrough } from '../ui/list-keys.ts';
  import { matchItems } from '../ui/match.ts';
  import Problem from '../ui/Problem.svelte';
  import Progress from '../ui/Progress.svelte';
  import FetchDialog from './FetchDialog.svelte';
  import type { LibraryView } from './view.svelte.ts';

  /** Entries drawn. Searching finds the rest. */
  const MOST_SHOWN = 200;
  const MOST_MESSAGES = 4;

  const { view, picks, close }: { view: LibraryView; picks: boolean } & Closable<LibraryEntry> = $props();
  const id = $props.id();
  let typed = $state('');
  let chosenId = $derived(view.newest);
  const items = $derived(view.entries.map(({ id, name, title }) => ({ title, detail: `${id} ${name}` })));
  const matches = $derived(matchItems(items, typed));
  const shown = $derived(matches.slice(0, MOST_SHOWN).map((index) => view.entries[index]));
  const current = $derived(
    Math.max(
      0,
      shown.findIndex((entry) => entry.id === chosenId),
    ),
  );
  const chosen: LibraryEntry | undefined = $derived(shown[current]);

  async function add(mode: 'open' | 'folder'): Promise<void> {
    const title = mode === 'open' ? 'Add an alignment or a structure' : 'Add a folder of references';
    const file = await chooseFile({ mode, title, extensions: READABLE_EXTENSIONS });
    if (!file) return;
    typed = '';
    await view.addFile(file);
  }

  async function fetch(): Promise<void> {
    const wanted = await showDialog(FetchDialog, {});
    if (!wanted) return;
    typed = '';
    await view.fetch(wanted);
  }

  function step(event: KeyboardEvent): void {
    const index = stepThrough(event, current, shown.length);
    if (index !== undefined) chosenId = shown[index].id;
  }

  function pick(): void {
    if (picks && chosen && !view.task) close(chosen);
  }

  function dismiss(): void {
    view.task?.cancel();
    close();
  }
</script>

<Dialog title="Library of references" width={720} onclose={dismiss} onsubmit={pick}>
  <input
    role="combobox"
    aria-label="Search the library"
    aria-expanded="true"
    aria-controls={id}
    aria-activedescendant={chosen && `${id}-${current}`}
    placeholder="Search {counted(view.entries.length, 'reference')} by title, name or accession"
    spellcheck="false"
    autocomplete="off"
    bind:value={typed}
    oninput={() => (chosenId = undefined)}
    onkeydown={step}
  />
  <div class="list">
    <div {id} role="listbox" aria-label="References">
      {#each shown as entry, at (entry.id)}
        <button
          type="button"
          role="option"
          id="{id}-{at}"
          tabindex={at === current ? 0 : -1}
          aria-selected={at === current}
          onclick={() => (chosenId = entry.id)}
          ondblclick={pick}
          onkeydown={step}
          {@attach revealWhen(at === current)}
        >
          <span class="ellipsis" title={entry.title}>{entry.title}</span>
          <span class="ellipsis muted">
            {entry.isBundled ? 'Bundled' : [entry.accession, entry.name].join(' ')}
          </span>
          <span class="muted number">{counted(entry.rows, 'row')}</span>
          <span class="muted number">{entry.pairs > 0 ? counted(entry.pairs, 'pair') : 'no pairs'}</span>
        </button>
      {/each}
    </div>
    {#if matches.length > shown.length}
      <p class="muted rest">Search to find the other {grouped(matches.length - shown.length)}.</p>
    {:else if shown.length === 0 && !view.task}
      <p class="muted rest">Nothing in your library matches. Rfam may have it.</p>
    {/if}
  </div>
  <Problem error={view.error} />
  {#if view.messages.length > 0}
    <div role="status">
      {#each view.messages.slice(0, MOST_MESSAGES) as message (message)}<p>{message}.</p>{/each}
      {#if view.messages.length > MOST_MESSAGES}
        <p>And {counted(view.messages.length - MOST_MESSAGES, 'more note')}.</p>
      {/if}
    </div>
  {/if}
  {#snippet actions()}
    {#if view.task}
      <Progress task={view.task} />
    {:else}
      <Button onclick={fetch}>Fetch from Rfam…</Button>
      <Button onclick={() => add('open')}>Add a file…</Button>
      <Button onclick={() => add('folder')}>Add a folder…</Button>
      <Button disabled={!chosen || chosen.isBundled} onclick={() => chosen && view.remove(chosen)}>
        Remove
      </Button>
      <span class="gap"></span>
      {#if picks}
        <Button kind="primary" type="submit" disabled={!chosen}>Use this reference</Button>
      {:else}
        <Button kind="primary" onclick={dismiss}>Done</Button>
      {/if}
    {/if}
  {/snippet}
</Dialog>

<style>
  input {
    flex: none;
  }
  .list {
    height: 320px;
    min-height: 120px;
    padding: 4px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    scroll-padding: 4px;
  }
  [role='option'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 200px 68px 72px;
    align-items: center;
    gap: 8px;
    width: 100%;
    height: 28px;
    padding: 0 8px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: left;
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  .muted {
    font-size: var(--small);
  }
  .number {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .rest {
    padding: 12px;
    text-align: center;
  }
  .gap {
    flex: 1;
  }
</style>
