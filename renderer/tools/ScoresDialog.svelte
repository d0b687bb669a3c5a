<script lang="ts">
  import { type MethodScores, scoreTable } from '../../core/evaluate/bands.ts';
  import { plotScores } from '../../core/evaluate/plot.ts';
  import { methodNamed } from '../../core/methods/methods.ts';
  import { counted, percentage } from '../../core/model/wording.ts';
  import { theme } from '../theme/theme.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';
  import { showError } from '../ui/notices.svelte.ts';
  import { savePlot } from './evaluation.ts';
  import { saveTable } from './save-table.ts';

  const { results, close }: Closable<void> & { results: readonly MethodScores[] } = $props();
  const { raised, text, border } = $derived(theme.colours);
  const plot = $derived(plotScores(results, { paper: raised, ink: text, grid: border }));
  const score = (share: number): string => (Number.isNaN(share) ? '' : percentage(share).toFixed(2));
</script>

<Dialog
  title="Accuracy on {counted(results[0].overall.queries, 'query', 'queries')}"
  width={760}
  onclose={close}
  onsubmit={close}
>
  <table class="data">
    <thead>
      <tr>
        <th>Method, best first</th>
        {#each ['Q score (%)', 'Column score (%)', 'Pairwise accuracy (%)', 'Failed'] as heading (heading)}
          <th class="number">{heading}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each results.toSorted((a, b) => b.overall.q - a.overall.q) as { method, overall } (method)}
        <tr>
          <td>{method} <span class="muted">{methodNamed(method).title}</span></td>
          {#each [overall.q, overall.columnScore, overall.pairwiseAccuracy] as share, at (at)}
            <td class="number">{score(share)}</td>
          {/each}
          <td class="number">{overall.failed}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <img src="data:image/svg+xml,{encodeURIComponent(plot)}" alt="Each method's accuracy by identity band" />
  {#snippet actions()}
    <Button onclick={() => saveTable('accuracy', scoreTable(results)).catch(showError)}>Save table…</Button>
    <Button onclick={() => savePlot(results).catch(showError)}>Save plot…</Button>
    <Button kind="primary" type="submit">Done</Button>
  {/snippet}
</Dialog>

<style>
  img {
    max-width: 100%;
    margin-inline: auto;
  }
  thead th {
    background: none;
  }
  .muted {
    margin-left: 6px;
  }
</style>
