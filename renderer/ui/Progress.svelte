<script lang="ts">
  import { percentage } from '../../core/model/wording.ts';
  import Button from './Button.svelte';
  import type { Task } from './tasks.svelte.ts';

  const { task }: { task: Task } = $props();
  const percent = $derived(Number.isFinite(task.fraction) ? percentage(task.fraction, 0) : undefined);
</script>

<div class="progress">
  <div class="words">
    <p class="ellipsis">{task.title} <span class="muted">{task.message}</span></p>
    <div class="track" role="progressbar" aria-label={task.title} aria-valuenow={percent}>
      <div class:endless={percent === undefined} style:width="{percent ?? 30}%"></div>
    </div>
  </div>
  <Button onclick={() => task.cancel()}>Cancel</Button>
</div>

<style>
  .progress {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 14px;
    min-width: 0;
    font-variant-numeric: tabular-nums;
  }
  .words {
    flex: 1;
    min-width: 0;
  }
  .track {
    margin-top: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--border);
  }
  .track div {
    height: 4px;
    background: var(--accent);
  }
  @media (prefers-reduced-motion: no-preference) {
    .endless {
      animation: sweep 1.4s linear infinite;
    }
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
