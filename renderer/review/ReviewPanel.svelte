<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { counted, grouped } from '../../core/model/wording.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import PickList from '../ui/PickList.svelte';
  import { review } from './review.svelte.ts';
  import Suggestions from './Suggestions.svelte';
  import { describeReasons, describeSpan, helixOf } from './wording.ts';

  const { entries, progress, reviewedCount, current } = $derived(review);
  const examining = $derived(!progress || progress.done < progress.total);

  // A new document needs examining, and a new place needs its suggestions.
  $effect(() => {
    void [workspace.opened, current];
    review.wake();
  });
</script>

<div class="head">
  <div class="line">
    <p role="status" aria-label="Review progress" aria-busy={examining} class="ellipsis">
      <strong>{grouped(entries.length)} to review</strong>
      <span class="muted">· {grouped(reviewedCount)} done</span>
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
    items={entries}
    current={current ? entries.indexOf(current) : -1}
    onpick={(entry) => review.visit(entry)}
  >
    {#snippet children(entry)}
      {@const helix = helixOf(workspace.alignment, entry)}
      <div class="line">
        <span class="name ellipsis" title={entry.source.name}>{entry.source.name}</span>
        <span class="muted small where">{helix ? `${helix} · ` : ''}{describeSpan(entry.bases)}</span>
      </div>
      <p class="muted small">{describeReasons(entry)}</p>
    {/snippet}
  </PickList>
{:else if progress?.total === 0 && !review.withReference}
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

{#if entries.length > 0 || review.offer}<Suggestions />{/if}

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
