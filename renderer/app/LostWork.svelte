<script lang="ts">
  import LifeBuoy from '@lucide/svelte/icons/life-buoy';
  import type { Recoverable } from '../../engine/service/calls/recovery.ts';
  import { recovery } from '../document/engine-documents.ts';
  import { lastEdited, lostWork, recover } from '../document/recover.ts';
  import { askToConfirm } from '../ui/ask.ts';
  import Button from '../ui/Button.svelte';

  let found = $state.raw(lostWork());

  async function discard({ id, about }: Recoverable): Promise<void> {
    if (
      !(await askToConfirm(
        `Discard the unsaved work on ${about.name}?`,
        'It cannot be brought back.',
        'Discard',
      ))
    )
      return;
    await recovery().discard(id);
    found = lostWork();
  }
</script>

{#await found then journals}
  {#each journals as lost (lost.id)}
    <div class="lost">
      <LifeBuoy size={20} strokeWidth={1.7} color="var(--warning)" aria-hidden="true" />
      <div class="words">
        <p class="ellipsis">Unsaved work on <strong>{lost.about.name}</strong></p>
        <p class="muted">Last edited {lastEdited(lost)}</p>
      </div>
      <Button kind="quiet" onclick={() => discard(lost)}>Discard…</Button>
      <Button kind="primary" onclick={() => recover(lost)}>Recover</Button>
    </div>
  {/each}
{/await}

<style>
  .lost {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 10px 16px;
    border-radius: 8px;
    background: var(--warning-soft);
  }
  .words {
    flex: 1;
    min-width: 0;
  }
  strong {
    font-weight: 600;
  }
</style>
