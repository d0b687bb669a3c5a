<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hint?: string;
    /** Puts the control before its label, as a checkbox wants. */
    inline?: boolean;
    children: Snippet;
  }

  const { label, hint, inline, children }: Props = $props();
</script>

<div class="field">
  <label class:inline>
    <span>{label}</span>
    {@render children()}
  </label>
  {#if hint}<p class="muted">{hint}</p>{/if}
</div>

<style>
  .field,
  label {
    display: flex;
    flex-direction: column;
    gap: 3px;
    min-width: 0;
  }
  span {
    font-weight: 500;
  }
  .inline {
    flex-direction: row-reverse;
    justify-content: flex-end;
    align-items: center;
    gap: 5px;
  }
  p {
    font-size: var(--small);
  }
</style>
