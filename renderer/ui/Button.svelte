<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    kind?: 'plain' | 'primary' | 'quiet' | 'danger';
    icon?: LucideIcon;
    /** Names a button that shows only its icon. */
    label?: string;
    pressed?: boolean;
  }

  const { kind = 'plain', icon: Icon, label, pressed, children, ...rest }: Props = $props();
</script>

<button
  type="button"
  title={label}
  aria-label={label}
  aria-pressed={pressed}
  {...rest}
  class={[kind, { square: !children }, rest.class]}
>
  {#if Icon}<Icon size={15} aria-hidden="true" />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control);
    padding: 0 10px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--raised);
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover:enabled {
    background: var(--hover);
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  .quiet {
    padding: 0 7px;
    border-color: transparent;
    background: none;
  }
  .square {
    width: var(--control);
    padding: 0;
  }
  .danger {
    color: var(--danger);
  }
  .primary {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
    outline-offset: 1px;
  }
  button.primary:hover:enabled {
    background: color-mix(in srgb, var(--accent) 85%, var(--text));
  }
  button[aria-pressed='true'],
  button[aria-pressed='true']:hover:enabled {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
