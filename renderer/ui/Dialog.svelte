<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    /** In pixels. */
    width?: number;
    /** Draws no heading or margins. */
    bare?: boolean;
    /** Escape and the close button. */
    onclose: () => void;
    /** Enter, or a button of type `submit`. */
    onsubmit?: () => void;
    children: Snippet;
    /** Buttons, the main one last. */
    actions?: Snippet;
  }

  const { title, width = 440, bare, onclose, onsubmit, children, actions }: Props = $props();

  function show(dialog: HTMLDialogElement): void {
    dialog.showModal();
    const first = ['[data-autofocus]', 'input, select, textarea', '[type=submit]']
      .map((selector) => dialog.querySelector<HTMLElement>(selector))
      .find(Boolean);
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }
</script>

<dialog
  {@attach show}
  aria-label={title}
  class:bare
  style:width="{width}px"
  closedby={bare ? 'any' : undefined}
  onclose={() => onclose()}
>
  <form
    onsubmit={(event) => {
      event.preventDefault();
      onsubmit?.();
    }}
  >
    {#if !bare}
      <div class="head">
        <h2>{title}</h2>
        <Button kind="quiet" icon={X} label="Close" onclick={() => onclose()} />
      </div>
    {/if}
    <div class="body">{@render children()}</div>
    {#if actions}<div class="actions">{@render actions()}</div>{/if}
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    max-height: none;
    margin-top: 10vh;
    padding: 0;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: 9px;
    background: var(--raised);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(10 14 18 / 0.4);
  }
  form,
  .body {
    display: flex;
    flex-direction: column;
    min-height: 0;
    max-height: 82vh;
  }
  .head {
    display: flex;
    justify-content: space-between;
    gap: 12px;
    padding: 12px 12px 6px 18px;
  }
  h2 {
    min-width: 0;
    font-size: 15px;
    font-weight: 600;
    line-height: var(--control);
    overflow-wrap: anywhere;
  }
  .body {
    gap: 12px;
    padding: 4px 18px 18px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .bare .body {
    gap: 0;
    padding: 0;
  }
  .actions {
    display: flex;
    align-items: center;
    justify-content: flex-end;
    gap: 8px;
    padding: 10px 18px;
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
</style>
