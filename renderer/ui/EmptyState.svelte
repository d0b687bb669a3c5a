<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  interface Props {
    icon?: LucideIcon;
    title: string;
    /** Says how to fill the emptiness. */
    hint?: string;
    /** Buttons. */
    children?: Snippet;
  }

  const { icon: Icon, title, hint, children }: Props = $props();
</script>

<div class="empty">
  {#if Icon}<Icon size={26} strokeWidth={1.4} color="var(--muted)" aria-hidden="true" />{/if}
  <strong>{title}</strong>
  {#if hint}<p class="muted">{hint}</p>{/if}
  {#if children}<div class="actions">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: 100%;
    padding: 24px;
    text-align: center;
  }
  strong {
    font-weight: 600;
  }
  p {
    max-width: 36ch;
    text-wrap: pretty;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 6px;
    margin-top: 6px;
  }
</style>
