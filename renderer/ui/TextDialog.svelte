<script lang="ts">
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import type { Closable } from './dialogs.svelte.ts';
  import Field from './Field.svelte';
  import Problem from './Problem.svelte';
  import type { TextQuestion } from './questions.ts';

  const {
    title,
    label,
    value = '',
    hint,
    action = 'OK',
    check,
    close,
  }: TextQuestion & Closable<string> = $props();
  let text = $derived(value);
  let error: unknown = $state.raw();

  function submit(): void {
    try {
      check?.(text);
      close(text);
    } catch (thrown) {
      error = thrown;
    }
  }
</script>

<Dialog {title} onclose={close} onsubmit={submit}>
  <Field {label} {hint}><input bind:value={text} spellcheck="false" autocomplete="off" /></Field>
  <Problem {error} />
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button kind="primary" type="submit">{action}</Button>
  {/snippet}
</Dialog>
