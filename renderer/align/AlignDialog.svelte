<script lang="ts">
  import type { AlignResult } from '../../engine/service/calls/align.ts';
  import { openDocument } from '../document/document.svelte.ts';
  import { READABLE_EXTENSIONS } from '../document/formats.ts';
  import FileField from '../files/FileField.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Problem from '../ui/Problem.svelte';
  import Progress from '../ui/Progress.svelte';
  import Select from '../ui/Select.svelte';
  import { A_FILE, DOCUMENT_PARAMETERS, OWN_ROWS, alignForm } from './form.svelte.ts';
  import MethodForm from './MethodForm.svelte';
  import { AlignRun } from './run.svelte.ts';
  import Settings from './Settings.svelte';

  const { bundled, close }: { bundled: { name: string; title: string }[] } & Closable<AlignResult> = $props();
  const form = alignForm;
  const run = new AlignRun();
  const references = $derived([
    ...(openDocument.isOpen
      ? [{ value: OWN_ROWS, label: `This document (${openDocument.name})`, disabled: form.example }]
      : []),
    ...bundled.map(({ name, title }) => ({ value: name, label: title })),
    { value: A_FILE, label: 'Your own, from a file', disabled: form.example },
  ]);

  async function submit(): Promise<void> {
    const result = run.task ? undefined : await run.start(form);
    if (result) close(result);
  }

  function dismiss(): void {
    run.task?.cancel();
    close();
  }
</script>

<Dialog title="Align sequences" width={620} onclose={dismiss} onsubmit={submit}>
  <fieldset disabled={run.task !== undefined}>
    <span class="label">Sequences</span>
    {#if form.example}
      <div class="example">
        <span>The examples that come with the reference</span>
        <Button onclick={() => (form.example = false)}>Use my own</Button>
      </div>
    {:else}
      <FileField
        subject="sequences"
        placeholder="Drop a file here, or choose one"
        extensions={READABLE_EXTENSIONS}
        bind:file={form.file}
      />
      {#if !form.file}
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
      <Select label="Reference" bind:value={form.reference} options={references} />
      <p class="muted">
        {form.reference === OWN_ROWS
          ? 'Aligns to its reference rows, and adds the sequences to it.'
          : 'Makes a new document of the sequences and the reference’s rows.'}
      </p>
    </div>
    {#if form.reference === A_FILE}
      <span class="label muted">Alignment</span>
      <FileField
        subject="reference"
        placeholder="Stockholm, aligned FASTA, Clustal…"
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
  .example {
    display: flex;
    align-items: center;
    justify-content: space-between;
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
