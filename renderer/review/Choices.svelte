<script lang="ts">
  import Scissors from '@lucide/svelte/icons/scissors';
  import { textOf } from '../../core/model/bases.ts';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { view } from '../view/view.svelte.ts';
  import { laddersOf } from './ladder.ts';
  import Ladder from './Ladder.svelte';
  import { type Offer, differingText, placementsOf } from './offer.ts';
  import { review } from './review.svelte.ts';
  import { describeProbability } from './wording.ts';

  /** Bases of a stretch to clip that are spelt out. */
  const MOST_SPELT = 90;
  /** Columns of aligned text that a card holds. */
  const MOST_COLUMNS = 17;
  /** Steps up to which a drawing leaves room for two more lines of words. */
  const SHORT_DRAWING = 10;

  const { offer }: { offer: Offer } = $props();

  const { source, bases, clip, present, suggestions } = $derived(offer);
  const isJunk = $derived(clip !== undefined && suggestions.length <= 1);
  const ladders = $derived(isJunk ? [] : laddersOf(workspace.alignment, source, bases, placementsOf(offer)));
  const steps = $derived(Math.max(0, ...ladders.map((ladder) => ladder?.height ?? 0)));
  const texts = $derived(differingText(offer, view.columns, MOST_COLUMNS));
  const cards = $derived([
    {
      ...present,
      title: 'As it is',
      recommended: false,
      probability: isJunk ? undefined : present.probability,
    },
    ...suggestions.map((choice) => ({
      ...choice,
      title: choice.probability === undefined ? 'Clip' : choice.recommended ? 'Recommended' : 'Alternative',
    })),
  ]);
  const clipped = $derived(clip ? textOf(source.bases.subarray(clip.from, clip.to)) : '');

  function pick(card: number): void {
    if (card === 0) review.showPresent();
    else review.preview(card - 1);
    focusGrid();
  }
</script>

<div class="cards" class:stale={review.offer !== offer} role="group" aria-label="Placements">
  {#each cards as { title, probability, description, recommended }, card (card)}
    {@const ladder = ladders[card]}
    <button
      type="button"
      class:recommended
      aria-pressed={card === (review.previewed ?? -1) + 1}
      title={description}
      onclick={() => pick(card)}
    >
      <span class="title">
        <span class="ellipsis">{title}</span>
        {#if probability !== undefined}<strong>{describeProbability(probability)}</strong>{/if}
      </span>
      {#if title === 'Clip'}
        <span class="figure"><Scissors size={28} strokeWidth={1.25} aria-hidden="true" /></span>
      {:else if ladder}
        <Ladder {ladder} {steps} />
      {:else if steps > 0}
        <span class="figure">No pair left</span>
      {:else if isJunk}
        <span class="figure letters">
          {clipped.slice(0, MOST_SPELT)}{clipped.length > MOST_SPELT ? '…' : ''}
        </span>
      {/if}
      {#if texts[card]}<span class="aligned">{texts[card]}</span>{/if}
      <span class="words" style:--lines={steps > SHORT_DRAWING ? 4 : 6}>{description}</span>
    </button>
  {/each}
  {#if suggestions.length === 0}
    <p class="muted">No other placement is at all likely. Compare the row with the references under it.</p>
  {/if}
</div>

<style>
  .cards {
    display: flex;
    flex: 1;
    gap: 4px;
    min-height: 0;
    overflow-x: auto;
  }
  .stale {
    opacity: 0.5;
  }
  button {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    gap: 2px;
    min-width: 100px;
    max-width: 200px;
    padding: 3px 5px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--canvas);
    font-size: 11px;
    text-align: left;
    cursor: pointer;
  }
  button:hover {
    border-color: var(--border-strong);
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  .title {
    display: flex;
    justify-content: space-between;
    gap: 2px;
    color: var(--muted);
    white-space: nowrap;
  }
  strong {
    color: var(--text);
    font-weight: 600;
  }
  .recommended {
    min-width: 128px;
  }
  .recommended .title,
  .recommended strong {
    color: var(--good);
    font-weight: 600;
  }
  .figure {
    display: grid;
    flex: 1;
    place-items: center;
    min-height: 0;
    overflow: hidden;
    color: var(--muted);
  }
  .letters {
    font-family: var(--mono);
    word-break: break-all;
  }
  .aligned {
    font: 10px / 11px var(--mono);
    font-variant-ligatures: none;
    text-align: center;
    white-space: nowrap;
  }
  .words {
    display: -webkit-box;
    flex: none;
    height: calc(13px * var(--lines));
    overflow: hidden;
    line-height: 13px;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: var(--lines);
    line-clamp: var(--lines);
  }
  p {
    flex: 1;
    align-self: center;
    padding: 0 12px;
  }
</style>
