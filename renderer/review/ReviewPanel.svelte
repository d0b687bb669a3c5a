<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { untrack } from 'svelte';
  import { counted, grouped } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import PickList from '../ui/PickList.svelte';
  import { capitalised } from '../ui/explain-error.ts';
  import { showError } from '../ui/notices.svelte.ts';
  import { examiner } from './examiner.svelte.ts';
  import { review } from './review.svelte.ts';
  import { describeSpan } from './wording.ts';

  const { entries, groups, progress, reviewedCount } = $derived(examiner);
  const { current } = $derived(review);
  const examining = $derived(!examiner.isComplete && !examiner.awaitsRequest);
  /** Each group's worst place, and the others of the group that the cursor is in. */
  const items = $derived(
    groups.flatMap((group) =>
      group
        .slice(0, current && group.includes(current) ? undefined : 1)
        .map((entry, at) => ({ entry, alike: at === 0 ? group.length - 1 : 0, isMember: at > 0 })),
    ),
  );

  $effect(() => {
    void workspace.opened;
    untrack(() => examiner.wakeUnlessLarge());
  });
</script>

<div class="head">
  <div class="line">
    <p role="status" aria-label="Review progress" aria-busy={examining} class="ellipsis">
      {#if examiner.awaitsRequest}
        <strong>Not examined yet</strong>
      {:else}
        <strong>{grouped(entries.length)} to review</strong>
        <span class="muted">· {grouped(reviewedCount)} done</span>
      {/if}
    </p>
    <CommandButton id="review.previous" icon={ChevronUp} />
    <CommandButton id="review.next" icon={ChevronDown} />
    <CommandButton id="review.mark" icon={Check} />
  </div>
  <div class="track">
    <div style:width="{(100 * reviewedCount) / (reviewedCount + entries.length || 1)}%"></div>
  </div>
  {#if examining}
    <p class="muted small">
      Examining rows{progress ? `: ${grouped(progress.done)} of ${grouped(progress.total)}` : '…'}
    </p>
  {/if}
</div>

{#if entries.length > 0}
  <PickList
    label="Review queue"
    {items}
    current={items.findIndex(({ entry }) => entry === current)}
    onpick={({ entry }) => void review.inTurn(() => review.visit(entry)).catch(showError)}
  >
    {#snippet children({ entry, alike, isMember })}
      <div class:member={isMember}>
        <div class="line">
          <span class="name ellipsis" title={entry.source.name}>{entry.source.name}</span>
          {#if alike > 0}<span class="alike small" title="Other rows with the same doubt">
              +{alike} alike
            </span>{/if}
          <span class="muted small where">{describeSpan(entry.bases)}</span>
        </div>
        <p class="muted small">
          {entry.helix ? `${entry.helix}: ${entry.reason}` : capitalised(entry.reason)}
        </p>
      </div>
    {/snippet}
  </PickList>
{:else if examiner.awaitsRequest}
  <EmptyState
    icon={ListChecks}
    title="A large alignment"
    hint="Finding its doubtful places may take many minutes. You can go on working meanwhile."
  >
    <CommandButton id="review.start" kind="plain">Examine the rows</CommandButton>
  </EmptyState>
{:else if progress?.total === 0 && !examiner.withReference}
  <EmptyState
    icon={ShieldCheck}
    title="Only reference rows"
    hint="Align some sequences to review them, or check the reference itself."
  >
    <CommandButton id="review.reference" kind="plain" pressed={undefined}>Review the reference</CommandButton>
  </EmptyState>
{:else if progress && !examining}
  <EmptyState
    icon={CircleCheck}
    title="Nothing left to review"
    hint="No doubtful place remains in {counted(progress.total, 'row')}."
  />
{/if}

{#if entries.length > 0}
  <p class="muted small keys">
    <kbd>N</kbd> next, <kbd>S</kbd> preview, <kbd>R</kbd> it is right
  </p>
{/if}

<style>
  .head {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 6px 8px 6px 12px;
  }
  .line {
    display: flex;
    align-items: center;
    gap: 2px;
    font-variant-numeric: tabular-nums;
  }
  .line > :first-child {
    flex: 1;
  }
  strong,
  .where {
    padding-left: 6px;
    white-space: nowrap;
  }
  .small {
    font-size: var(--small);
  }
  .member {
    padding-left: 8px;
    border-left: 2px solid var(--border-strong);
  }
  .alike {
    white-space: nowrap;
    color: var(--accent);
    font-weight: 500;
  }
  .keys {
    padding: 6px 12px;
    border-top: 1px solid var(--border);
  }
  .track {
    height: 3px;
    margin-right: 4px;
    border-radius: 2px;
    background: var(--border);
  }
  .track div {
    height: 100%;
    border-radius: inherit;
    background: var(--good);
  }
</style>
