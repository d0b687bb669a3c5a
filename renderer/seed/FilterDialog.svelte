<script lang="ts">
  import { counted, grouped } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Problem from '../ui/Problem.svelte';
  import Progress from '../ui/Progress.svelte';
  import { analysis } from '../view/analysis.svelte.ts';
  import { type Filtered, Filtering } from './filtering.svelte.ts';

  /** Rows of the preview that are drawn at a time. */
  const PAGE = 200;

  const { close }: Closable<Filtered> = $props();
  const { rows } = workspace.alignment;
  const filtering = new Filtering();
  const { removals, task, error, spared, guarded } = $derived(filtering);
  const mayRemove = $derived(removals !== undefined && removals.length > 0 && removals.length < rows.length);
  let dropEmpty = $state(true);
  let drawn = $state(PAGE);

  $effect(() => filtering.preview());
</script>

<Dialog
  title="Filter rows"
  width={740}
  onclose={close}
  onsubmit={() => removals && mayRemove && close({ removals, dropEmpty })}
>
  <fieldset>
    <legend class="caption">Remove a row if its</legend>
    {#each filtering.limits as limit (limit.rule)}
      {@const isPossible = limit.rule !== 'maxBroken' || analysis.consensus !== undefined}
      <label><input type="checkbox" disabled={!isPossible} bind:checked={limit.isOn} /> {limit.title}</label>
      <input
        type="number"
        min="0"
        step="any"
        aria-label="{limit.title}, in {limit.unit}"
        disabled={!isPossible}
        class:muted={!limit.isOn}
        bind:value={limit.value}
        oninput={() => (limit.isOn = true)}
      />
      <span class="muted">{limit.unit}</span>
    {/each}
  </fieldset>
  <div class="preview">
    {#if error}
      <div class="note"><Problem {error} /></div>
    {:else if task}
      <div class="note"><Progress {task} /></div>
    {:else if removals?.length === 0}
      <p class="note muted">Every row meets these limits.</p>
    {:else if removals}
      <table class="data" aria-label="Rows to remove">
        <thead>
          <tr>
            <th>Row</th>
            <th>Why it goes</th>
            <th><span class="visually-hidden">Keep</span></th>
          </tr>
        </thead>
        <tbody>
          {#each removals.slice(0, drawn) as { row, detail } (row)}
            <tr>
              <td class="ellipsis" title={rows[row].name}>{rows[row].name}</td>
              <td class="ellipsis muted" title={detail}>{detail}</td>
              <td>
                <button
                  type="button"
                  aria-label="Keep {rows[row].name}"
                  onclick={() => (filtering.spared = [...spared, row])}
                >
                  Keep
                </button>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if removals.length > drawn}
        <Button kind="quiet" onclick={() => (drawn += PAGE)}>
          Show more of the {grouped(removals.length)}
        </Button>
      {/if}
    {/if}
  </div>
  <Field label="Also remove the columns that then hold no base" inline>
    <input type="checkbox" bind:checked={dropEmpty} />
  </Field>
  {#snippet actions()}
    <p class="tally muted" aria-live="polite">
      {#if removals}
        {grouped(rows.length - removals.length)} of {counted(rows.length, 'row')} stay.
        {#if spared.length > 0}You kept {grouped(spared.length)}.{/if}
        {#if guarded.length > 0}{counted(guarded.length, 'is', 'are')} protected or locked.{/if}
      {/if}
    </p>
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={!mayRemove}>
      Remove {removals?.length ? counted(removals.length, 'row') : 'rows'}
    </Button>
  {/snippet}
</Dialog>

<style>
  fieldset {
    display: grid;
    grid-template-columns: max-content 76px 1fr;
    align-items: center;
    gap: 4px 8px;
    margin: 0;
    padding: 0;
    border: none;
  }
  legend {
    margin-bottom: 4px;
    padding: 0;
  }
  label {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .preview {
    height: 220px;
    min-height: 110px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .note {
    display: flex;
    align-items: center;
    justify-content: center;
    height: 100%;
    padding: 0 40px;
  }
  table {
    table-layout: fixed;
  }
  th:first-child {
    width: 36%;
  }
  th:last-child {
    width: 50px;
  }
  td button {
    padding: 0;
    border: none;
    background: none;
    color: var(--accent);
    white-space: nowrap;
    cursor: pointer;
  }
  .tally {
    flex: 1;
  }
</style>
