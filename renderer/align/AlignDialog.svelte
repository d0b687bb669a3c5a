<script lang="ts">
  import { onMount } from 'svelte';
  import { counted, grouped } from '../../core/model/wording.ts';
  import type { AlignResult } from '../../engine/service/calls/align.ts';
  import { openDocument } from '../document/document.svelte.ts';
  import { READABLE_EXTENSIONS } from '../document/formats.ts';
  import { chooseFile } from '../files/choose.ts';
  import FileField from '../files/FileField.svelte';
  import { showLibrary } from '../library/open.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import { revealWhen } from '../ui/list-keys.ts';
  import Problem from '../ui/Problem.svelte';
  import Progress from '../ui/Progress.svelte';
  import Select from '../ui/Select.svelte';
  import DoubtPanel from './DoubtPanel.svelte';
  import { AUTOMATIC, A_FILE, DOCUMENT_PARAMETERS, OWN_ROWS, alignForm } from './form.svelte.ts';
  import MethodForm from './MethodForm.svelte';
  import { AlignRun } from './run.svelte.ts';
  import Settings from './Settings.svelte';

  interface Props extends Closable<AlignResult> {
    bundled: { name: string; title: string }[];
    atOnce?: boolean;
  }

  /** Characters beyond which a text field takes seconds to lay out. */
  const LONGEST_SHOWN = 100_000;
  const HINTS: Record<string, string | undefined> = {
    [AUTOMATIC]: 'Finds the sequences’ family in your library, and makes a new document.',
    [OWN_ROWS]: 'Aligns to its reference rows, and adds the sequences to it.',
  };

  const { bundled, atOnce, close }: Props = $props();
  const form = alignForm;
  const run = new AlignRun(form);
  const references = $derived([
    { value: AUTOMATIC, label: 'Automatic', disabled: form.example },
    ...(openDocument.isOpen
      ? [{ value: OWN_ROWS, label: `This document (${openDocument.name})`, disabled: form.example }]
      : []),
    ...bundled.map(({ name, title }) => ({ value: name, label: title })),
    ...(form.picked ? [{ value: form.picked.id, label: form.picked.title, disabled: form.example }] : []),
    { value: A_FILE, label: 'Your own, from a file', disabled: form.example },
  ]);

  onMount(() => void (atOnce && finish(run.start())));
  // What was found for other sequences no longer holds.
  $effect(() => {
    void [form.file, form.text];
    run.forget();
  });

  async function finish(attempt: Promise<AlignResult | undefined>): Promise<void> {
    const result = await attempt;
    if (result) close(result);
  }

  async function pickFromLibrary(): Promise<void> {
    const entry = await showLibrary({ picks: true });
    if (!entry) return;
    if (!entry.isBundled) form.picked = entry;
    form.reference = entry.id;
    run.forget();
  }

  async function useOwnFile(): Promise<void> {
    const title = 'Choose an alignment or a structure';
    const file = await chooseFile({ mode: 'open', title, extensions: READABLE_EXTENSIONS });
    if (!file) return;
    form.reference = A_FILE;
    form.referenceFile = file;
    await finish(run.start());
  }

  function useOwnSequences(): void {
    form.example = false;
    form.reference = AUTOMATIC;
  }

  function dismiss(): void {
    run.abandon();
    close();
  }
</script>

<Dialog title="Align sequences" width={620} onclose={dismiss} onsubmit={() => finish(run.start())}>
  {#if run.doubt}
    <div class="outcome" {@attach revealWhen(true)}>
      <DoubtPanel
        doubt={run.doubt}
        disabled={run.task !== undefined}
        onchoose={(share) => finish(run.choose(share))}
        onfetch={(wanted) => finish(run.fetchAndRetry(wanted))}
        onfile={useOwnFile}
      />
    </div>
  {/if}
  <fieldset disabled={run.task !== undefined}>
    <span class="label">Sequences</span>
    {#if form.example}
      <div class="example">
        <span>The examples that come with the reference</span>
        <Button onclick={useOwnSequences}>Use my own</Button>
      </div>
    {:else}
      <FileField
        subject="sequences"
        placeholder="Drop a file here, or choose one"
        extensions={READABLE_EXTENSIONS}
        bind:file={form.file}
      />
      {#if !form.file && form.text.length > LONGEST_SHOWN}
        <div class="example long">
          <span>{grouped(form.text.length)} characters of pasted sequences</span>
          <Button onclick={() => (form.text = '')}>Clear</Button>
        </div>
      {:else if !form.file}
        <textarea
          class="mono"
          rows="5"
          aria-label="Pasted sequences"
          placeholder="Or paste FASTA, GenBank or bare bases"
          spellcheck="false"
          bind:value={form.text}></textarea>
      {/if}
    {/if}

    <span class="label spaced">Reference</span>
    <div class="spaced stack">
      <div class="choice">
        <Select
          label="Reference"
          bind:value={form.reference}
          options={references}
          onchange={() => run.forget()}
        />
        <Button disabled={form.example} onclick={pickFromLibrary}>Library…</Button>
      </div>
      <p class="muted">
        {HINTS[form.reference] ?? 'Makes a new document of the sequences and the reference’s rows.'}
      </p>
    </div>
    {#if form.reference === A_FILE}
      <span class="label muted">File</span>
      <FileField
        subject="reference"
        placeholder="An alignment, or one known structure"
        extensions={READABLE_EXTENSIONS}
        bind:file={form.referenceFile}
      />
      <span class="label muted">Taxonomy</span>
      <FileField subject="taxonomy" placeholder="Optional: a table of lineages" bind:file={form.taxonomy} />
      <span class="label muted">Tree</span>
      <FileField subject="tree" placeholder="Optional: Newick" bind:file={form.tree} />
    {/if}

    <MethodForm {form}>
      <Settings title="Every method" parameters={DOCUMENT_PARAMETERS} bind:values={form.common} />
    </MethodForm>
  </fieldset>
  <div class="problem"><Problem error={run.error} /></div>
  {#snippet actions()}
    {#if run.task}
      <Progress task={run.task} />
    {:else}
      {#if run.partial}
        {@const { rows, unfinished } = run.partial}
        <p class="stopped" role="status">Stopped with {grouped(unfinished)} to go.</p>
        <Button onclick={() => close(run.partial)}>
          Keep the {counted(rows.length, 'aligned sequence')}
        </Button>
      {/if}
      <Button onclick={dismiss}>Cancel</Button>
      <Button
        kind="primary"
        type="submit"
        data-autofocus={form.example || form.file || form.text ? '' : undefined}
      >
        Align
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  fieldset {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr);
    align-items: start;
    gap: 6px 10px;
    min-width: 0;
    margin: 4px 0 0;
    padding: 0;
    border: 0;
  }
  .label {
    font-weight: 500;
    line-height: var(--control);
  }
  .label.muted {
    padding-left: 10px;
    font-weight: 400;
  }
  .spaced {
    margin-top: 8px;
  }
  .stack {
    display: grid;
    gap: 3px;
  }
  .stack p {
    font-size: var(--small);
  }
  .choice {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 6px;
  }
  .outcome {
    margin-top: 4px;
  }
  .stopped {
    flex: 1;
  }
  .example {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  .long {
    grid-column: 2;
  }
  textarea {
    grid-column: 2;
    padding-block: 5px;
    resize: vertical;
  }
  .problem {
    position: sticky;
    bottom: 0;
  }
  .problem:not(:has(:global(p))) {
    display: none;
  }
</style>
