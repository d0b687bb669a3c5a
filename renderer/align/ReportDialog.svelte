<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import ReportTable from './ReportTable.svelte';
  import { type Report, exportReport } from './results.svelte.ts';

  const { report, close }: { report: Report } & Closable<string> = $props();
</script>

<Dialog title="Results, as aligned" width={1280} onclose={close} onsubmit={() => close()}>
  <div class="scroll"><ReportTable {report} onpick={close} /></div>
  {#snippet actions()}
    <Button onclick={() => exportReport(report)}>Export table…</Button>
    <Button kind="primary" type="submit">Done</Button>
  {/snippet}
</Dialog>

<style>
  .scroll {
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
