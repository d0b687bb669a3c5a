<script lang="ts">
  import FileInput from '@lucide/svelte/icons/file-input';
  import ListTree from '@lucide/svelte/icons/list-tree';
  import Locate from '@lucide/svelte/icons/locate';
  import { counted } from '../../core/model/wording.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { taxa } from './taxa.svelte.ts';
  import TaxonCard from './TaxonCard.svelte';
  import TaxonTree from './TaxonTree.svelte';

  let search = $state('');
</script>

{#if taxa.hasTree}
  <div class="panel">
    <div class="tools">
      <input
        type="search"
        placeholder="Find a taxon"
        aria-label="Find a taxon"
        spellcheck="false"
        bind:value={search}
      />
      <CommandButton id="taxonomy.group" icon={ListTree} />
      <CommandButton id="taxonomy.reveal" icon={Locate} />
      <CommandButton id="taxonomy.load" icon={FileInput} />
    </div>
    {#if taxa.derived}
      <p class="note">Groups of like sequences, not taxa.</p>
    {:else if taxa.unclassified > 0}
      <p class="note">
        {counted(taxa.unclassified, 'row')} without a lineage
        <CommandButton id="taxonomy.classify">Classify…</CommandButton>
      </p>
    {/if}
    <TaxonTree {search} />
    <TaxonCard />
  </div>
{:else}
  <EmptyState
    icon={ListTree}
    title="No row has a lineage"
    hint="Load a mothur, QIIME or spreadsheet table, or let the sequences fall into groups."
  >
    <CommandButton id="taxonomy.load" kind="plain">Load a taxonomy…</CommandButton>
    <CommandButton id="taxonomy.derive" kind="plain">Derive groups</CommandButton>
  </EmptyState>
{/if}

<style>
  .panel {
    display: flex;
    flex-direction: column;
    height: 100%;
    min-height: 0;
  }
  .tools {
    display: flex;
    gap: 2px;
    padding: 8px 6px 6px 12px;
  }
  input {
    flex: 1;
    min-width: 0;
    margin-right: 4px;
  }
  .note {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: var(--control);
    padding: 0 6px 0 12px;
    color: var(--muted);
    font-size: 12px;
  }
  .note :global(button) {
    color: var(--accent);
  }
</style>
