<!-- Text to edit, with the place of its error marked in it and the error said below. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { InputError } from '../../core/model/input-error.ts';
  import { capitalised } from '../ui/explain-error.ts';

  interface Props {
    label: string;
    text: string;
    error: InputError | undefined;
    /** Lines of text that are in sight. */
    lines: number;
    /** Lines that stand above the text and scroll sideways with it. */
    guides?: readonly string[];
    /** Said while there is no error. */
    hint: string;
  }

  let { label, text = $bindable(), error, lines, guides = [], hint }: Props = $props();
  const id = $props.id();
  let area: HTMLTextAreaElement;
  let scrolled = $state({ left: 0, top: 0 });
  const { line = 1, column } = $derived(error?.place ?? {});

  // Focusing a text would otherwise scroll to its end.
  onMount(() => area.setSelectionRange(0, 0));

  function goToError(): void {
    const all = text.split('\n');
    const start = all.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    area.focus();
    area.setSelectionRange(start + (column ?? 1) - 1, start + (column ?? all[line - 1].length));
    area.scrollTop = ((line - 0.5) / all.length) * area.scrollHeight - area.clientHeight / 2;
    area.scrollLeft = column ? (column / all[line - 1].length) * area.scrollWidth - area.clientWidth / 2 : 0;
  }
</script>

<div class="marked">
  <label for={id}>{label}</label>
  <div class="frame mono" class:faulty={error}>
    {#each guides as guide, index (index)}
      <pre class="muted" aria-hidden="true" style:translate="{-scrolled.left}px">{guide}</pre>
    {/each}
    <div class="page">
      {#if error}
        <div
          class="mark"
          style:top="calc({line - 1}lh - {scrolled.top}px)"
          style:left={column ? `calc(8px + ${column - 1}ch - ${scrolled.left}px)` : '0'}
          style:width={column ? '1ch' : '100%'}
        ></div>
      {/if}
      <textarea
        {id}
        bind:this={area}
        bind:value={text}
        style:height="calc({lines}lh + 14px)"
        aria-describedby="{id}-note"
        aria-invalid={error !== undefined}
        spellcheck="false"
        autocapitalize="off"
        wrap="off"
        onscroll={() => (scrolled = { left: area.scrollLeft, top: area.scrollTop })}></textarea>
    </div>
  </div>
  <div id="{id}-note" class="note" aria-live="polite">
    {#if error}
      <button type="button" title="Go to this place" onclick={goToError}>
        {capitalised(error.message)}.
      </button>
    {:else}
      <p class="muted">{hint}</p>
    {/if}
  </div>
</div>

<style>
  .marked {
    display: flex;
    flex-direction: column;
    gap: 3px;
  }
  label {
    font-weight: 500;
  }
  .frame {
    padding-top: 5px;
    overflow: hidden;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--canvas);
    line-height: 17px;
  }
  .frame:focus-within {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
  .frame.faulty {
    border-color: var(--danger);
    box-shadow: none;
  }
  pre {
    margin: 0 8px;
    font: inherit;
  }
  .page {
    position: relative;
    overflow: hidden;
  }
  .mark {
    position: absolute;
    height: 1lh;
    background: color-mix(in srgb, var(--danger) 28%, transparent);
  }
  .page textarea {
    position: relative;
    display: block;
    width: 100%;
    padding: 0 8px;
    border: none;
    outline: none;
    background: none;
    font-variant-ligatures: none;
    resize: none;
  }
  .note {
    min-height: 17px;
    font-size: var(--small);
  }
  button {
    padding: 0;
    border: none;
    background: none;
    color: var(--danger);
    text-align: left;
    cursor: pointer;
  }
</style>
