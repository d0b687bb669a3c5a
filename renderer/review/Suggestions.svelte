<script lang="ts">
  import { capitalised } from '../ui/explain-error.ts';
  import PickList from '../ui/PickList.svelte';
  import { review } from './review.svelte.ts';
  import { describeFit, describeGain, describeMove, describePair, describePairChange } from './wording.ts';

  const { offer, previewed } = $derived(review);
</script>

<section aria-label="Suggested fixes">
  <div class="head">
    <h3 class="caption">Suggested fixes</h3>
    {#if offer?.suggestions.length}
      <span class="muted">
        {#if previewed === undefined}<kbd>S</kbd> previews{:else}<kbd>Enter</kbd> accepts{/if}
      </span>
    {/if}
  </div>
  {#if !offer}
    <p class="muted hint">
      <kbd>N</kbd> goes to the next place, <kbd>S</kbd> previews a fix, and <kbd>R</kbd> marks the place as right.
    </p>
  {:else if offer.suggestions.length === 0}
    <p class="muted hint">These bases have nowhere else to go. Insert a column to make room.</p>
  {:else}
    <PickList
      label="Suggestions"
      items={offer.suggestions}
      current={previewed ?? -1}
      onpick={(_, index) => review.preview(index)}
      onconfirm={() => review.accept()}
    >
      {#snippet children(suggestion, index)}
        <p class="move">
          <span>{describeMove(offer.source, suggestion)}</span><span class="muted small">
            {describeGain(suggestion)}
          </span>
        </p>
        <p class="muted small">{capitalised(describeFit(suggestion))}, {describePairChange(suggestion)}</p>
        {#if index === previewed}
          <p class="pairs">
            {#each suggestion.gained as pair (pair)}<ins>+{describePair(offer.source, pair)}</ins>{/each}
            {#each suggestion.lost as pair (pair)}<del>−{describePair(offer.source, pair)}</del>{/each}
          </p>
        {/if}
      {/snippet}
    </PickList>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    height: min(260px, 45%);
    margin-top: auto;
    border-top: 1px solid var(--border);
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: 30px;
    padding: 6px 12px 0;
    font-size: var(--small);
  }
  .hint {
    padding: 6px 12px;
    line-height: 1.7;
  }
  .move {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 6px;
    font-weight: 500;
  }
  .move .small {
    flex: none;
    font-weight: 400;
  }
  .small {
    font-size: var(--small);
  }
  .pairs {
    display: flex;
    flex-wrap: wrap;
    gap: 0 8px;
    font: 11px / 1.6 var(--mono);
  }
  ins,
  del {
    text-decoration: none;
  }
  ins {
    color: var(--good);
  }
  del {
    color: var(--danger);
  }
</style>
