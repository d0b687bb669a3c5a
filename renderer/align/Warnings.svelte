<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { LASTING_WARNINGS } from '../../core/align/warnings.ts';
  import { grouped } from '../../core/model/wording.ts';
  import { WARNING_TEXTS } from '../../core/report/warning-texts.ts';
  import { capitalised } from '../ui/explain-error.ts';
  import { type Report, rowsByWarning } from './results.svelte.ts';

  /** Rows named under one warning. The table of details has them all. */
  const MOST_NAMED = 5;

  const { report, onpick }: { report: Report; onpick: (name: string) => void } = $props();
</script>

{#each rowsByWarning(report) as { warning, names } (warning)}
  {@const { meaning, remedy } = WARNING_TEXTS[warning]}
  {@const isSerious = LASTING_WARNINGS.includes(warning)}
  {@const Icon = isSerious ? TriangleAlert : Info}
  <details class:serious={isSerious} open={isSerious}>
    <summary><Icon size={14} aria-hidden="true" />{grouped(names.length)} {warning}</summary>
    <p>{capitalised(meaning)}. {capitalised(remedy)}.</p>
    {#each names.slice(0, MOST_NAMED) as name, at (at)}
      <button type="button" class="ellipsis" title={name} onclick={() => onpick(name)}>{name}</button>
    {/each}
    {#if names.length > MOST_NAMED}<p>Details lists the other {grouped(names.length - MOST_NAMED)}.</p>{/if}
  </details>
{/each}

<style>
  details {
    flex: none;
    padding: 5px 12px;
    border-top: 1px solid var(--border);
    font-size: 12px;
  }
  .serious {
    background: var(--warning-soft);
  }
  summary {
    display: flex;
    align-items: center;
    gap: 6px;
    font-weight: 600;
    cursor: pointer;
  }
  summary::after {
    content: 'Explain';
    margin-left: auto;
    color: var(--muted);
    font-weight: 400;
  }
  [open] summary::after {
    content: none;
  }
  p {
    margin: 3px 0;
  }
  button {
    display: block;
    max-width: 100%;
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-decoration: underline;
    text-underline-offset: 2px;
    cursor: pointer;
  }
</style>
