<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { openDialogs } from './dialogs.svelte.ts';
  import { type Notice, dismiss, lifetimeOf, waitingNotices } from './notices.svelte.ts';
  import Progress from './Progress.svelte';
  import { runningTasks } from './tasks.svelte.ts';

  const ICONS = { plain: Info, warning: TriangleAlert, error: CircleAlert };

  /** What the line says while it has no notice. */
  const { hint }: { hint: string } = $props();

  const notice = $derived(waitingNotices().at(-1));
  const more = $derived(waitingNotices().length - 1);
  let isPointedAt = $state(false);

  // A notice's time runs only while it can be read, and not while the pointer is on its way to a button.
  $effect(() => {
    const shown = notice;
    const lifetime = shown && lifetimeOf(shown);
    if (!shown || !lifetime || isPointedAt || openDialogs().length > 0) return undefined;
    const timer = setTimeout(() => dismiss(shown), lifetime);
    return () => clearTimeout(timer);
  });

  function act(shown: Notice): unknown {
    dismiss(shown);
    return shown.action?.run();
  }

  /** A click leaves the focus where it was, so that the grid's keys go on working. */
  const onmousedown = (event: Event): void => event.preventDefault();
</script>

<!-- A line of the window's own, so that it covers nothing. -->
<section
  aria-label="Notices"
  class={notice?.tone}
  data-region
  onpointerenter={() => (isPointedAt = true)}
  onpointerleave={() => (isPointedAt = false)}
>
  {#if notice}
    {@const shown = notice}
    {@const Icon = ICONS[shown.tone ?? 'plain']}
    {#key shown}
      <div class="notice" role={shown.tone === 'error' ? 'alert' : 'status'}>
        <Icon size={15} aria-hidden="true" />
        <p>
          <strong>{shown.message}</strong>
          {#if shown.detail}<span class:lines={shown.detail.includes('\n')}>{shown.detail}</span>{/if}
        </p>
        {#if shown.action}<Button {onmousedown} onclick={() => act(shown)}>{shown.action.title}</Button>{/if}
      </div>
    {/key}
    {#if more > 0}
      <Button kind="quiet" {onmousedown} onclick={() => dismiss(shown)}>Next ({more} more)</Button>
    {:else}
      <Button
        kind="quiet"
        icon={X}
        label="Dismiss this notice"
        {onmousedown}
        onclick={() => dismiss(shown)}
      />
    {/if}
  {:else}
    <p class="hint muted ellipsis">{hint}</p>
  {/if}
  {#each runningTasks() as task (task)}
    <div class="task"><Progress {task} /></div>
  {/each}
</section>

<style>
  section {
    --control: 22px;
    --tone: var(--accent);
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    min-height: 29px;
    padding: 0 6px 0 12px;
    border-top: 1px solid var(--border);
    background: var(--surface);
    font-size: 12px;
  }
  section:has(.notice) {
    background: var(--accent-soft);
  }
  section.warning {
    --tone: var(--warning);
    background: var(--warning-soft);
  }
  section.error {
    --tone: var(--danger);
    background: var(--danger-soft);
  }
  .notice {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 8px;
    min-width: 0;
  }
  .notice > :global(svg) {
    color: var(--tone);
  }
  .notice p {
    max-height: 25vh;
    padding: 4px 0;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 600;
  }
  .lines {
    display: block;
    white-space: pre-line;
  }
  .hint {
    flex: 1;
  }
  /* Work that ends at once shows nothing. */
  .task {
    display: flex;
    flex: 0 1 380px;
    min-width: 0;
    animation: wait 0.3s step-end;
  }
  @keyframes wait {
    from {
      visibility: hidden;
    }
  }
</style>
