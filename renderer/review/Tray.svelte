<!-- The place on show, under the grid: its placements side by side, and then what its fix means for its relatives. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { counted } from '../../core/model/wording.ts';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import { view } from '../view/view.svelte.ts';
  import Choices from './Choices.svelte';
  import { relatives } from './relatives.svelte.ts';
  import { review } from './review.svelte.ts';
  import { describeProbability, describeSpan } from './wording.ts';

  const { shown } = $derived(review);
  const { proposal, sought } = $derived(relatives);

  // The columns are folded for these rows alone, so a move to any other ends that.
  $effect(() => {
    const { row } = workspace.cursor;
    untrack(() => {
      const name = workspace.alignment.rows.at(row)?.name;
      if (
        shown &&
        !review.isBusy &&
        row !== shown.row &&
        !view.companions?.rows.some((other) => other.name === name)
      )
        review.leave();
    });
  });

  function toggle(row: number): void {
    relatives.toggle(row);
    focusGrid();
  }
</script>

{#if shown}
  <section aria-label="The place">
    <div class="head">
      <p class="ellipsis" title="{shown.source.name}: {shown.reason}">
        <strong>{shown.helix ? `${shown.helix}, ` : ''}bases {describeSpan(shown.bases)}</strong>
        <span class="muted">{review.isSettled ? '' : shown.reason}</span>
      </p>
      {#if proposal}
        <CommandButton id="relatives.dismiss" kind="plain">Leave them</CommandButton>
        <CommandButton id="relatives.accept" kind="primary">
          Accept {counted(proposal.carried.length - proposal.declined.size, 'row')}
        </CommandButton>
      {:else if !review.isSettled && !shown.clip}
        <p class="key muted" aria-hidden="true">
          <span class="gained"></span>pair gained <span class="lost"></span>lost <b>A</b>moved
        </p>
      {/if}
      <CommandButton id="review.leave" icon={X} />
    </div>
    {#if proposal}
      <p class="muted">
        {counted(proposal.carried.length, 'other row has', 'other rows have')} the same doubt. The grid previews
        what this fix means for them.
      </p>
      <ul aria-label="Relatives">
        {#each proposal.carried as { entry, description, probability, isSettled } (entry.row)}
          <li>
            <label>
              <input
                type="checkbox"
                checked={!proposal.declined.has(entry.row)}
                onchange={() => toggle(entry.row)}
              />
              <span class="name ellipsis">{entry.source.name}</span>
              <span class="what ellipsis" class:muted={!description} title={description}>
                {description ?? 'stays as it is'}
              </span>
              {#if !isSettled}<span class="muted">stays in the queue</span>{/if}
              {#if probability !== undefined}<span>{describeProbability(probability)}</span>{/if}
            </label>
          </li>
        {/each}
      </ul>
    {:else if review.isSettled}
      <p class="settled muted" role="status">
        <CircleCheck size={18} aria-hidden="true" />
        {#if sought > 0}Realigning {counted(sought, 'row')} with the same doubt…
        {:else}<span>Done. <kbd>N</kbd> goes to the next place.</span>{/if}
      </p>
    {:else}
      <Choices offer={shown} />
    {/if}
  </section>
{/if}

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    height: clamp(200px, 36vh, 320px);
    padding: 0 6px 6px;
    border-top: 1px solid var(--border);
    background: var(--surface);
    font-size: 12px;
  }
  .head {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    height: 28px;
  }
  .head :global(button) {
    height: 22px;
  }
  .head > :first-child {
    flex: 1;
  }
  section > p,
  .head > :first-child {
    padding-left: 4px;
  }
  strong {
    padding-right: 4px;
    font-weight: 600;
  }
  .key {
    display: flex;
    align-items: center;
    gap: 3px;
    font-size: 11px;
    white-space: nowrap;
  }
  .key > * {
    margin-left: 5px;
  }
  .key b {
    color: var(--text);
    font-family: var(--mono);
  }
  .gained {
    width: 14px;
    height: 9px;
    border-radius: 2px;
    background: color-mix(in srgb, var(--good) 30%, transparent);
  }
  .lost {
    width: 10px;
    height: 10px;
    border: 1px solid var(--danger);
    border-radius: 50%;
    background: var(--danger-soft);
  }
  .settled {
    display: flex;
    flex: 1;
    align-items: center;
    justify-content: center;
    gap: 6px;
  }
  ul {
    margin: 0;
    padding: 2px 0;
    overflow: auto;
    list-style: none;
  }
  label {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 3px 4px;
    white-space: nowrap;
    cursor: pointer;
  }
  .name {
    flex: 0 0 30%;
    font-weight: 500;
  }
  .what {
    flex: 1;
  }
</style>
