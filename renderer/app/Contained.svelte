<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { showError } from '../ui/notices.svelte.ts';

  const { children }: { children: Snippet } = $props();
</script>

<!-- A fault in one view must leave the rest of the window, and above all Save, working. -->
<svelte:boundary onerror={(error) => setTimeout(() => showError(error))}>
  {@render children()}
  {#snippet failed(_, reset)}
    <EmptyState
      icon={TriangleAlert}
      title="This view has stopped"
      hint="Your document is unharmed, and can be saved."
    >
      <Button onclick={reset}>Try again</Button>
    </EmptyState>
  {/snippet}
</svelte:boundary>
