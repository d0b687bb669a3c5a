<script lang="ts">
  import { counted, grouped } from '../../core/model/wording.ts';
  import { repeat } from '../commands/keys.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { view } from '../view/view.svelte.ts';
  import { describeCell } from './status.ts';

  const { shown, cursor, selection } = $derived(workspace);
  const fields = $derived(describeCell(shown, cursor, view.numberingRow));
  const part = (count: number, total: number, noun: string): string =>
    `${count < total ? `${grouped(count)} of ` : ''}${counted(total, noun)}`;
</script>

<div class="bar">
  <div class="fields" role="status" aria-label="At the cursor">
    {#each fields as { label, value }, index (index)}
      <div class:name={index === 0}>
        <span class="label ellipsis">{label}</span>
        <!-- The space keeps the fields apart when they are read aloud or copied. -->
        <span class="value ellipsis">{`${value} `}</span>
      </div>
    {/each}
  </div>
  {#if repeat.count > 0}<kbd>Repeat {repeat.count}×</kbd>{/if}
  {#if selection}
    <span data-testid="selection">
      {counted(selection.rows.length, 'row')} × {counted(selection.to - selection.from, 'column')} selected
    </span>
  {/if}
  <span class="muted" data-testid="extent">
    {part(view.kept.length, shown.rows.length, 'row')}, {part(view.columns.count, shown.width, 'column')}
  </span>
</div>

<style>
  .bar,
  .fields {
    display: flex;
    align-items: center;
    gap: 18px;
    white-space: nowrap;
  }
  .bar {
    height: 100%;
    padding: 0 12px;
    font-variant-numeric: tabular-nums;
  }
  .fields {
    flex: 1;
    min-width: 0;
    overflow: hidden;
  }
  .fields div {
    display: flex;
    flex: none;
    gap: 5px;
  }
  .fields .name {
    flex: 0 1 auto;
    min-width: 12ch;
    max-width: 40ch;
  }
  .label {
    flex: none;
    max-width: 20ch;
    color: var(--muted);
  }
  .value {
    font-weight: 500;
  }
  @media (width < 1280px) {
    .bar,
    .fields {
      gap: 12px;
    }
    span + .muted {
      display: none;
    }
  }
</style>
