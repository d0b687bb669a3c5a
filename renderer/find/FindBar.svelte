<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { capitalised } from '../ui/explain-error.ts';
  import Select from '../ui/Select.svelte';
  import { view } from '../view/view.svelte.ts';
  import { type FindKind, finder } from './finder.svelte.ts';

  const KINDS: readonly FindKind[] = ['motif', 'name', 'column', 'position', 'helix'];
  const MISMATCHES = ['Exact', '1 mismatch', '2 mismatches', '3 mismatches', '4 mismatches'];

  const hints: Record<FindKind, string> = $derived({
    motif: 'IUPAC, such as GUGYCAGC',
    name: 'Words of a name or description',
    column: 'Column number',
    position: `In ${view.numberingRow?.name ?? 'the row'}`,
    helix: 'h18, h18′ for its 3′ strand, V4 or @412',
  });

  $effect(() => {
    if (!finder.isOpen) return;
    void finder.query;
    const searching = new AbortController();
    void untrack(() => finder.search(searching.signal));
    return () => searching.abort();
  });

  function takeFocus(input: HTMLInputElement): void {
    void finder.calls;
    input.focus();
    input.select();
  }

  function close(): void {
    finder.isOpen = false;
    focusGrid();
  }

  function submit(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (finder.go(event.shiftKey ? -1 : 1) && !finder.searches) close();
  }

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    close();
  }
</script>

{#if finder.isOpen}
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions (Escape closes it from any of its controls) -->
  <div class="toolbar" role="search" onkeydown={closeOnEscape}>
    <Select
      bind:value={finder.kind}
      options={KINDS.map((value) => ({ value, label: capitalised(value) }))}
      label="What to find"
    />
    <input
      class:mono={finder.kind === 'motif' && finder.texts.motif}
      aria-label="Find"
      aria-invalid={finder.error !== undefined}
      aria-describedby="find-result"
      placeholder={hints[finder.kind]}
      spellcheck="false"
      autocomplete="off"
      bind:value={finder.texts[finder.kind]}
      onkeydown={submit}
      {@attach takeFocus}
    />
    {#if finder.kind === 'motif'}
      <Select
        bind:value={finder.mismatches}
        options={MISMATCHES.map((label, value) => ({ value, label }))}
        label="Mismatches allowed"
      />
      <label title="Find the reverse complement too, as for a primer">
        <input type="checkbox" bind:checked={finder.bothStrands} />Both strands
      </label>
    {/if}
    <div class="rest">
      <span id="find-result" class="result" class:error={finder.error} role="status">
        {finder.error ? capitalised(finder.error.message) : finder.tally}
      </span>
      {#if finder.searches}
        <CommandButton id="find.previous" icon={ChevronUp} />
        <CommandButton id="find.next" icon={ChevronDown} />
        <Button
          kind="quiet"
          icon={ListFilter}
          label="Show only the rows that match"
          disabled={!finder.canFilter}
          onclick={() => finder.filter()}
        />
      {/if}
      <Button kind="quiet" icon={X} label="Close the find bar" onclick={close} />
    </div>
  </div>
{/if}

<style>
  .toolbar {
    flex-wrap: wrap;
    padding-block: 3px;
    border-top: 1px solid var(--border);
    border-bottom: none;
    font-size: 12px;
  }
  .toolbar > input {
    flex: 1 1 150px;
    max-width: 300px;
  }
  label,
  .rest {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  label {
    white-space: nowrap;
  }
  .rest {
    flex: 1 1 290px;
  }
  .result {
    flex: 1;
    padding: 0 6px;
    color: var(--muted);
  }
  .error {
    color: var(--danger);
  }
</style>
