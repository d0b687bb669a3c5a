<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import ArrowLeftToLine from '@lucide/svelte/icons/arrow-left-to-line';
  import ArrowRightToLine from '@lucide/svelte/icons/arrow-right-to-line';
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Redo from '@lucide/svelte/icons/redo-2';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import ShieldOff from '@lucide/svelte/icons/shield-off';
  import Type from '@lucide/svelte/icons/type';
  import Undo from '@lucide/svelte/icons/undo-2';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import { untrack } from 'svelte';
  import { review } from '../review/review.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import { banner } from './banner.ts';
  import { mode } from './mode.svelte.ts';
  import { typeBase } from './typing.ts';

  const shown = $derived(banner());
  const cursorRow = $derived(workspace.cursor.row);

  // A refusal and a suggestion both speak of one row.
  $effect(() => {
    void cursorRow;
    untrack(() => {
      workspace.veto = undefined;
      if (review.previewed === undefined) review.dismiss();
    });
  });
</script>

<svelte:window onkeydowncapture={typeBase} />

<!-- No other message may hide that bases are being edited. -->
<div class={['toolbar', mode.editsBases ? 'danger' : shown?.tone]}>
  <div class="history" class:spare={shown}>
    <CommandButton id="undo" icon={Undo} />
    <CommandButton id="redo" icon={Redo} />
    <hr />
  </div>
  <p role="status" aria-label="Editing" class:visually-hidden={!shown}>
    {#if shown}<strong>{shown.title}</strong> {shown.detail}{/if}
  </p>
  {#if shown}
    {#each shown.actions as { id, title, primary } (id)}
      <CommandButton {id} kind={primary ? 'primary' : 'plain'} pressed={undefined}>{title}</CommandButton>
    {/each}
  {:else}
    <CommandButton id="throw-left" icon={ArrowLeftToLine} />
    <CommandButton id="slide-left" icon={ArrowLeft} />
    <CommandButton id="slide-right" icon={ArrowRight} />
    <CommandButton id="throw-right" icon={ArrowRightToLine} />
    <hr />
    <CommandButton id="realign-by" icon={WandSparkles}>Realign</CommandButton>
    <CommandButton id="lock-bases" icon={Lock}>Lock</CommandButton>
    <span></span>
    <CommandButton id="edit-bases" icon={Type} />
    <CommandButton id="protect-reference" icon={workspace.protectReference ? ShieldCheck : ShieldOff} />
  {/if}
</div>

<style>
  .toolbar {
    gap: 2px;
    overflow: hidden;
  }
  p,
  span {
    flex: 1;
  }
  p {
    min-width: 0;
    padding: 1px 4px;
    font-size: 12px;
    line-height: 15px;
    overflow-wrap: anywhere;
  }
  .history {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  /* In a narrow pane a message needs the room more. */
  @container (width < 600px) {
    .spare {
      display: none;
    }
    .accent strong {
      display: block;
    }
  }
  p ~ :global(button.plain),
  p ~ :global(button.primary) {
    height: 24px;
    margin-left: 4px;
  }
  strong {
    font-weight: 600;
  }
  hr {
    height: 16px;
    margin: 0 4px;
    border: none;
    border-left: 1px solid var(--border-strong);
  }
  .accent {
    background: var(--accent-soft);
  }
  .warning {
    background: var(--warning-soft);
  }
  .danger {
    background: var(--danger-soft);
    box-shadow: inset 0 -2px var(--danger);
  }
</style>
