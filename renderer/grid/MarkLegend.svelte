<!-- Explains the marks that lie on the cells in sight, whatever their colours mean. -->
<script lang="ts">
  import { SWATCH } from '../../core/diagram/palette.ts';
  import { currentPalette } from '../view/palette.ts';
  import { view } from '../view/view.svelte.ts';
  import { content } from './cells/content.svelte.ts';
  import { type MarkKind, marksInSight } from './marks-in-sight.ts';
  import { viewport } from './viewport.svelte.ts';

  const MEANINGS: Readonly<Record<MarkKind, { label: string; title: string; swatch?: number }>> = {
    review: { label: 'doubtful', title: 'A place of the review queue', swatch: SWATCH.confidence },
    reviewed: { label: 'reviewed', title: 'Looked at and found right', swatch: SWATCH.twoSidedChange },
    changed: { label: 'moved', title: 'Bases that were moved, or would be', swatch: SWATCH.changed },
    found: { label: 'found', title: 'A match, or the column being paired', swatch: SWATCH.found },
    locked: { label: 'locked', title: 'Bases that no edit may move' },
    hidden: {
      label: 'hidden bases',
      title: 'The row has bases in hidden columns here',
      swatch: SWATCH.changed,
    },
    skipped: { label: 'left out', title: 'The columns between these two parts of the place are folded away' },
    strand: { label: 'this helix', title: "The two strands of the cursor's helix" },
    partner: { label: 'partner', title: "The cursor's partner" },
  };

  const { paints } = $derived(currentPalette());
  const kinds = $derived.by(() => {
    const lines = viewport.cell.hasLetters ? viewport.lines.visible().map(content.reader()) : [];
    const spans = viewport.panes.map(({ slots }) => ({ from: slots.first, to: slots.end }));
    const found = marksInSight(lines, view.columns, spans);
    if (view.skips.length > 0) found.add('skipped');
    if (viewport.pairing) found.add('strand').add('partner');
    return Object.entries(MEANINGS).filter(([kind]) => found.has(kind as MarkKind));
  });
</script>

{#each kinds as [kind, { label, title, swatch }] (kind)}
  <li {title}><span class={kind} style:--stroke={swatch && paints[swatch].stroke}></span>{label}</li>
{/each}

<style>
  li {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  span {
    box-sizing: border-box;
    width: 12px;
    height: 11px;
    border: 1px solid var(--stroke, transparent);
  }
  .locked {
    background: repeating-linear-gradient(-45deg, var(--faint) 0 1px, transparent 0 3.5px);
  }
  .hidden {
    width: 4px;
    border: none;
    background: linear-gradient(var(--stroke) 3px, transparent 0);
    box-shadow: inset 1px 0 var(--stroke);
  }
  .skipped {
    width: 4px;
    border: none;
    border-left: 4px double var(--text);
  }
  .strand {
    border-color: var(--accent);
  }
  .partner {
    border: 2px dotted var(--text);
  }
</style>
