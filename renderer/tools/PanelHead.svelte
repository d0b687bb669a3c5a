<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    notes: readonly string[];
    /** Buttons. */
    children: Snippet;
  }

  const { title, notes, children }: Props = $props();
</script>

<div class="head">
  <p class="ellipsis" {title}>{title}</p>
  {@render children()}
</div>
{#each notes as note (note)}<p class="note muted">{note}</p>{/each}

<style>
  .head {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 6px 8px 0 12px;
  }
  .head p {
    flex: 1;
    font-weight: 500;
  }
  .note {
    padding: 0 12px 4px;
    font-size: var(--small);
    overflow-wrap: anywhere;
  }
</style>
