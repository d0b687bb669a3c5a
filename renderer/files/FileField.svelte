<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { ChosenFile } from '../../engine/service/protocol.ts';
  import Button from '../ui/Button.svelte';
  import { chooseFile } from './choose.ts';

  interface Props {
    /** What the file is, in lower case: "taxonomy". */
    subject: string;
    file: ChosenFile | undefined;
    placeholder?: string;
    extensions?: readonly string[];
  }

  let { subject, file = $bindable(), placeholder = 'None', extensions }: Props = $props();

  async function choose(): Promise<void> {
    file = (await chooseFile({ mode: 'open', title: `Choose the ${subject}`, extensions })) ?? file;
  }
</script>

<div class="file">
  <div class="name">
    <span class="ellipsis" class:muted={!file} title={file?.path}>{file?.name ?? placeholder}</span>
    {#if file}<Button
        kind="quiet"
        icon={X}
        label="Remove the {subject}"
        onclick={() => (file = undefined)}
      />{/if}
  </div>
  <Button aria-label="Choose the {subject}" onclick={choose}>Choose…</Button>
</div>

<style>
  .file,
  .name {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 6px;
    min-width: 0;
  }
  .name {
    justify-content: space-between;
    height: var(--control);
    padding-left: 7px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
</style>
