<script lang="ts">
  import FileIcon from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import Upload from '@lucide/svelte/icons/upload';
  import { untrack } from 'svelte';
  import type { Entry } from '../../engine/service/calls/files.ts';
  import type { FileRequest } from '../../engine/service/desktop-bridge.ts';
  import type { ChosenFile } from '../../engine/service/protocol.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import { revealWhen, stepThrough } from '../ui/list-keys.ts';
  import Problem from '../ui/Problem.svelte';
  import { admitFile } from './engine-files.ts';
  import { FileBrowser, describeSize } from './file-browser.svelte.ts';

  const ACTIONS = { open: 'Open', save: 'Save', folder: 'Choose' };
  const day = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

  const { request, close }: { request: FileRequest } & Closable<ChosenFile> = $props();
  const browser = untrack(() => new FileBrowser(request));
  const selected = $derived(browser.entries.findIndex(({ name }) => name === browser.typed));
  let error: unknown = $state.raw();
  let picker: HTMLInputElement | undefined = $state();

  function attempt(step: Promise<unknown>): void {
    error = undefined;
    step.catch((thrown) => (error = thrown));
  }

  const finish = (choice: Promise<ChosenFile | undefined>): void =>
    attempt(choice.then((file) => file && close(file)));

  function activate(entry: Entry): void {
    if (!entry.isFolder) return finish(browser.accept());
    browser.typed = request.name ?? '';
    attempt(browser.enter(entry));
  }

  function step(event: KeyboardEvent): void {
    const next = stepThrough(event, selected, browser.entries.length);
    if (next !== undefined) browser.typed = browser.entries[next].name;
  }

  attempt(browser.start());
</script>

<Dialog title={request.title} width={600} onclose={close} onsubmit={() => finish(browser.accept())}>
  <div class="browser">
    <nav class="toolbar" aria-label="Folders">
      {#each browser.trail as folder, depth (folder.path)}
        {#if depth > 0}<span class="muted">/</span>{/if}
        <Button kind="quiet" title={folder.path} onclick={() => attempt(browser.enter(folder))}>
          {folder.name || folder.path}
        </Button>
      {/each}
    </nav>
    <div class="entries" role="listbox" aria-label="Files" tabindex="0" onkeydown={step}>
      {#each browser.entries as entry, index (entry.path)}
        {@const Icon = entry.isFolder ? Folder : FileIcon}
        <button
          type="button"
          role="option"
          tabindex="-1"
          aria-selected={index === selected}
          class:muted={!browser.suits(entry)}
          onmousedown={(event) => event.preventDefault()}
          onclick={() => (browser.typed = entry.name)}
          ondblclick={() => activate(entry)}
          {@attach revealWhen(index === selected)}
        >
          <Icon size={15} aria-hidden="true" />
          <span class="ellipsis">{entry.name}</span>
          <small>{entry.isFolder ? '' : describeSize(entry.size)}</small>
          <small>{day.format(entry.modified)}</small>
        </button>
      {/each}
    </div>
    {#if browser.trail.length > 0 && browser.entries.length === 0}<p class="muted">
        This folder is empty.
      </p>{/if}
  </div>
  <Field
    label={request.mode === 'folder' ? 'Folder name' : 'File name'}
    hint={request.mode === 'folder' ? 'A new name makes a folder; no name chooses the one shown.' : undefined}
  >
    <input bind:value={browser.typed} onkeydown={step} spellcheck="false" autocomplete="off" />
  </Field>
  <Problem {error} />
  {#snippet actions()}
    {#if request.mode === 'open'}
      <input
        bind:this={picker}
        type="file"
        hidden
        onchange={() => picker?.files?.[0] && finish(admitFile(picker.files[0]))}
      />
      <Button icon={Upload} style="margin-right: auto" onclick={() => picker?.click()}>
        From this computer…
      </Button>
    {/if}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">{ACTIONS[request.mode]}</Button>
  {/snippet}
</Dialog>

<style>
  p {
    position: absolute;
    inset: 50% 0 auto;
    text-align: center;
  }
  .browser {
    position: relative;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  nav {
    flex-wrap: wrap;
    gap: 0;
    padding: 0 4px;
  }
  .entries {
    height: 280px;
    overflow: auto;
    background: var(--canvas);
  }
  [role='option'] {
    display: grid;
    grid-template-columns: auto 1fr 64px 96px;
    align-items: center;
    gap: 8px;
    width: 100%;
    height: var(--control);
    padding: 0 10px;
    border: 0;
    background: none;
    text-align: left;
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  small {
    color: var(--muted);
    font-size: var(--small);
    text-align: right;
  }
</style>
