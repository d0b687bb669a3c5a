import { VERDICTS, writtenChance } from '../../../core/structure/covariation/evidence.ts';
import { covariation } from '../../seed/covariation.svelte.ts';
import { missingPairHere } from '../../seed/missing-pairs.ts';
import { analysis } from '../../view/analysis.svelte.ts';
import { ARC_ROOM, arch } from './helix-band.ts';
import { type Easel, type Strip, xOf } from './strip.ts';

/** In CSS pixels. A mark shrinks with its column. */
const RADIUS = { least: 1, most: 3 };
/** Missing pairs that a tooltip lists. */
const MOST_LISTED = 3;

/**
 * The helix band with the test of covariation over its strands: a dot where a pair covaries, a cross where
 * it varies and does not, and a ring at each column of a covarying pair that the consensus lacks.
 */
export function withEvidence(band: Strip): Strip {
  return {
    ...band,
    paint(easel) {
      band.paint(easel);
      if (covariation.result) paintEvidence(easel);
    },
    describe: (column) =>
      [band.describe?.(column), ...describeEvidence(column)].filter(Boolean).join('\n') || undefined,
  };
}

function paintEvidence(easel: Easel): void {
  const { context, slots, columns, colours } = easel;
  const { consensus } = analysis;
  const radius = Math.max(RADIUS.least, Math.min(RADIUS.most, 0.35 * slots.size));
  const y = ARC_ROOM - radius - 2;
  const middleOf = (column: number): number => xOf(easel, column) + slots.size / 2;
  const lacking = new Set(covariation.missing.flatMap(({ five, three }) => [five, three]));
  const here = missingPairHere();
  context.save();
  context.lineWidth = 1.4;
  if (here) {
    context.beginPath();
    arch(easel, middleOf(here.five), middleOf(here.three));
    context.strokeStyle = colours.good;
    context.setLineDash([4, 3]);
    context.stroke();
    context.setLineDash([]);
  }
  for (let slot = slots.first; slot < slots.end; slot++) {
    const column = columns.columns[slot];
    const partner = consensus?.[column] ?? -1;
    const verdict = partner < 0 ? undefined : covariation.evidence(column, partner)?.verdict;
    const x = middleOf(column);
    context.beginPath();
    if (verdict === 'covaries' || lacking.has(column)) {
      context.arc(x, y, verdict === 'covaries' ? radius - 0.7 : radius, 0, 2 * Math.PI);
      context.strokeStyle = colours.good;
      context.fillStyle = verdict === 'covaries' ? colours.good : colours.canvas;
      context.fill();
    } else if (verdict === 'unsupported') {
      for (const side of [-radius, radius]) {
        context.moveTo(x - side, y - radius);
        context.lineTo(x + side, y + radius);
      }
      context.strokeStyle = colours.warning;
    }
    context.stroke();
  }
  context.restore();
}

function describeEvidence(column: number): string[] {
  const partner = analysis.consensus?.[column] ?? -1;
  const own = partner < 0 ? undefined : covariation.evidence(column, partner);
  const lacking = covariation.missing.filter(({ five, three }) => five === column || three === column);
  return [...(own ? [own] : []), ...lacking.slice(0, MOST_LISTED)].map(({ five, three, verdict, eValue }) => {
    const paired = partner === five + three - column ? '' : ', not paired';
    return `Columns ${five + 1} and ${three + 1}${paired}: ${VERDICTS[verdict].toLowerCase()}, E-value ${writtenChance(eValue)}`;
  });
}
