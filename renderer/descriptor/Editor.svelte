<script lang="ts">
  import { capitalised } from '../ui/explain-error.ts';
  import { rangeAt } from './check.ts';
  import { draft } from './draft.svelte.ts';

  const id = $props.id();
  const { check } = $derived(draft);
  let area: HTMLTextAreaElement;

  function goToError(): void {
    if (!check || !('error' in check)) return;
    const { place } = check.error;
    area.focus();
    area.setSelectionRange(...rangeAt(draft.text, place));
    area.scrollTop =
      (place.line ?? 1) * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 2;
  }
</script>

<textarea
  bind:this={area}
  class="mono"
  aria-label="Descriptor text"
  aria-describedby={id}
  aria-invalid={check && 'error' in check}
  spellcheck="false"
  autocapitalize="off"
  wrap="off"
  bind:value={() => draft.text, (text) => draft.edit(text)}></textarea>
<div {id} class="check" aria-live="polite">
  {#if check && 'error' in check}
    <button type="button" title="Go to this place" onclick={goToError}>
      {capitalised(check.error.message)}.
    </button>
  {:else if check}
    <p class="muted">{check.size}</p>
    {#each check.warnings as warning, index (index)}
      <p class="warning">{capitalised(warning)}.</p>
    {/each}
  {/if}
</div>

<style>
  textarea {
    flex: 1;
    width: 100%;
    height: auto;
    min-height: 80px;
    padding: 6px 8px;
    font-size: 11.5px;
    line-height: 17px;
    font-variant-ligatures: none;
    tab-size: 2;
    resize: none;
  }

  .check {
    flex: none;
    min-height: 17px;
    max-height: 90px;
    overflow: auto;
    font-size: var(--small);
    overflow-wrap: anywhere;
  }

  button {
    padding: 0;
    border: 0;
    background: none;
    color: var(--danger);
    font: inherit;
    text-align: left;
    cursor: pointer;
  }

  button:hover {
    text-decoration: underline;
  }

  .warning {
    color: var(--warning);
  }
</style>
