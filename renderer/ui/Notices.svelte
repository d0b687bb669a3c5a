<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { dismiss, shownNotices } from './notices.svelte.ts';
  import Progress from './Progress.svelte';
  import { runningTasks } from './tasks.svelte.ts';
</script>

<section aria-label="Notices">
  {#each shownNotices() as notice (notice)}
    {@const { action } = notice}
    <div class="card {notice.tone}" role={notice.tone === 'error' ? 'alert' : 'status'}>
      <div class="words">
        <p>{notice.message}</p>
        {#if notice.detail}<p class="muted">{notice.detail}</p>{/if}
      </div>
      {#if action}
        <Button
          onclick={() => {
            dismiss(notice);
            return action.run();
          }}
        >
          {action.title}
        </Button>
      {/if}
      <Button kind="quiet" icon={X} label="Dismiss" onclick={() => dismiss(notice)} />
    </div>
  {/each}
  {#each runningTasks() as task (task)}
    <div class="card task"><Progress {task} /></div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    right: 14px;
    bottom: 38px;
    z-index: 20;
    display: grid;
    grid-template-columns: minmax(0, 380px);
    gap: 8px;
  }
  .card {
    display: flex;
    align-items: flex-start;
    gap: 6px;
    padding: 7px 7px 7px 12px;
    border: 1px solid var(--border);
    border-left: 3px solid var(--accent);
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: var(--shadow);
  }
  .warning {
    border-left-color: var(--warning);
  }
  .error {
    border-left-color: var(--danger);
  }
  .words {
    flex: 1;
    padding: 4px 0;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  /* Work that ends at once shows nothing. */
  .task {
    padding: 10px 12px;
    animation: wait 0.3s step-end;
  }
  @keyframes wait {
    from {
      visibility: hidden;
      opacity: 0;
    }
  }
</style>
