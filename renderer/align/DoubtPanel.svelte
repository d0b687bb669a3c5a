<!-- Shown where no single reference fits: what was tried, the families to choose from, and the ways to get another. -->
<script lang="ts">
  import type { FamilyShare } from '../../engine/library/survey.ts';
  import Button from '../ui/Button.svelte';
  import { type Doubt, describeDoubt, describeShare, isMostlyDistant, lacksReference } from './doubt.ts';

  interface Props {
    doubt: Doubt;
    disabled: boolean;
    onchoose: (share: FamilyShare) => void;
    onfetch: (wanted: 'rrna' | 'all') => void;
    onfile: () => void;
  }

  const { doubt, disabled, onchoose, onfetch, onfile }: Props = $props();
  const { survey } = $derived(doubt);
  const { heading, text } = $derived(describeDoubt(doubt));
</script>

<section aria-label="Choose a reference">
  <div role="status">
    <h3>{heading}</h3>
    <p>{text}</p>
  </div>
  {#if survey.families.length > 0}
    <ul>
      {#each survey.families as share (share.entry.id)}
        {@const { title } = share.entry}
        {@const action = isMostlyDistant(share) ? 'Align anyway' : 'Align'}
        <li>
          <span class="title ellipsis" {title}>{title}</span>
          <span class="muted">{describeShare(share, survey)}</span>
          <Button {disabled} aria-label="{action} to {title}" onclick={() => onchoose(share)}>
            {action}
          </Button>
        </li>
      {/each}
    </ul>
  {/if}
  {#if lacksReference(survey) || survey.families.length === 0}
    <div class="offers">
      <Button {disabled} onclick={() => onfetch('rrna')}>Fetch the ribosomal RNAs</Button>
      <Button {disabled} onclick={() => onfetch('all')}>Fetch all of Rfam</Button>
      <Button {disabled} onclick={onfile}>Use a file of my own…</Button>
    </div>
    <p class="muted note">
      Fetching downloads Rfam’s alignments into your library, and sends none of your sequences. Your own file
      can be an alignment or one known structure.
    </p>
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 12px 14px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  h3 {
    margin-bottom: 2px;
    font-size: 14px;
    font-weight: 600;
  }
  ul {
    max-height: 180px;
    margin: 0;
    padding: 0;
    overflow: auto;
    border-block: 1px solid var(--border);
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 4px 0;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  .title {
    flex: 1;
    font-weight: 500;
  }
  .offers {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }
  .note {
    margin-top: -4px;
    font-size: var(--small);
  }
</style>
