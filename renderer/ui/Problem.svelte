<script lang="ts">
  import { explainError } from './explain-error.ts';

  const { error }: { error: unknown } = $props();
  const explained = $derived(error ? explainError(error) : undefined);
</script>

{#if explained}
  <p role="alert"><strong>{explained.message}</strong> {explained.detail}</p>
{/if}

<style>
  p {
    padding: 7px 10px;
    border-radius: var(--radius);
    background: var(--danger-soft);
    overflow-wrap: anywhere;
  }
  strong {
    color: var(--danger);
    font-weight: 500;
  }
</style>
