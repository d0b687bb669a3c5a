<script lang="ts">
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import type { Closable } from './dialogs.svelte.ts';
  import type { Question } from './questions.ts';

  const { title, message, choices, close }: Question & Closable<string> = $props();
</script>

<Dialog {title} onclose={close} onsubmit={() => close(choices.at(-1))}>
  <p>{message}</p>
  {#snippet actions()}
    {#each choices.slice(0, -1) as choice (choice)}
      <Button onclick={() => close(choice)}>{choice}</Button>
    {/each}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">{choices.at(-1)}</Button>
  {/snippet}
</Dialog>
