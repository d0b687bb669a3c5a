<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';

  const SETS = [
    { value: 'rrna', title: 'The ribosomal RNAs', hint: '5S, 5.8S and both subunits, of all three domains' },
    { value: 'all', title: 'Every family', hint: 'Several thousand, so that any RNA in Rfam is recognised' },
    { value: 'named', title: 'Families by accession or name', hint: '' },
  ];

  const { close }: Closable<string[]> = $props();
  let choice = $state('rrna');
  let typed = $state('');
  const wanted = $derived(choice === 'named' ? typed.split(/[\s,;]+/).filter(Boolean) : [choice]);
</script>

<Dialog title="Fetch from Rfam" onclose={close} onsubmit={() => wanted.length > 0 && close(wanted)}>
  {#each SETS as { value, title, hint } (value)}
    <label>
      <input type="radio" name="set" {value} bind:group={choice} />
      <span>{title}</span>
      {#if hint}<span class="muted">{hint}</span>{/if}
    </label>
  {/each}
  <input
    class="names"
    aria-label="Accessions or names"
    placeholder="Such as RF00050 or tmRNA"
    spellcheck="false"
    bind:value={typed}
    oninput={() => (choice = 'named')}
  />
  <p class="muted">
    This downloads Rfam’s seed alignments into your library. It sends none of your sequences.
  </p>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit" disabled={wanted.length === 0}>Fetch</Button>
  {/snippet}
</Dialog>

<style>
  label {
    display: grid;
    grid-template-columns: 24px 1fr;
    align-items: center;
    font-weight: 500;
  }
  [type='radio'] {
    justify-self: start;
    height: auto;
    margin: 0;
  }
  .muted {
    grid-column: 2;
    font-size: var(--small);
    font-weight: 400;
  }
  .names {
    flex: none;
    margin: -6px 0 0 24px;
  }
</style>
