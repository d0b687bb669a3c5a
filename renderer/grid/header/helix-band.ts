import { helixSwatch } from '../../../core/diagram/palette.ts';
import { counted } from '../../../core/model/wording.ts';
import type { NamedHelices, NamedHelix } from '../../../core/structure/names.ts';
import { type Pairing, strandSpans } from '../pairing.ts';
import { type Easel, type Strip, labelSpan, labelWidth, xOf } from './strip.ts';

export const ARC_ROOM = 27;
const BAR_HEIGHT = 15;
const LOWEST_ARC = 7;
/** An arc is as high as it can be from this many columns across. */
const WIDEST_SPAN = 2000;
/** In CSS pixels: a wider arc runs level between its two shoulders. */
const WIDEST_SHOULDER = 110;
const SHORTENED_LETTERS = 4;

/** The pair that the cursor is in. */
export interface LitPair extends Pick<Pairing, 'partner' | 'helix'> {
  readonly column: number;
}

/** Each helix as two labelled strands, joined by an arc that is the higher the further it reaches. */
export function helixBand({ list, indexAt }: NamedHelices, litPair: () => LitPair | undefined): Strip {
  return {
    title: 'Helix',
    height: ARC_ROOM + BAR_HEIGHT + 2,
    paint(easel) {
      const lit = litPair();
      const inSight = list.filter((helix) =>
        strandsOf(easel, helix).some(
          ([left, right]) => right > Math.max(0, left) && left < easel.slots.extent,
        ),
      );
      for (const helix of inSight) paintRibbon(easel, helix, helix.label === lit?.helix);
      if (lit) paintPair(easel, lit);
      for (const helix of inSight) paintStrands(easel, helix, helix.label === lit?.helix);
      // Last, as a pseudoknot's strand may lie in the middle of another.
      for (const helix of inSight) paintLabels(easel, helix);
    },
    describe(column) {
      const helix = list[indexAt[column]] as NamedHelix | undefined;
      if (!helix) return undefined;
      const spans = strandSpans(helix).map(([first, last]) => `${first + 1}–${last + 1}`);
      const kind = helix.pseudoknot ? ', a pseudoknot' : '';
      return `Helix ${helix.label}${kind}: ${counted(helix.five.length, 'pair')}, columns ${spans.join(' and ')}`;
    },
  };
}

/** The left and right edge of each strand. */
function strandsOf(easel: Easel, helix: NamedHelix): number[][] {
  return strandSpans(helix).map(([first, last]) => [xOf(easel, first), xOf(easel, last + 1)]);
}

function heightOf({ slots }: Easel, span: number): number {
  const reach = Math.min(1, Math.log(Math.max(1, span / slots.size)) / Math.log(WIDEST_SPAN));
  return LOWEST_ARC + reach * (ARC_ROOM - LOWEST_ARC - 2);
}

/** Continues the path with an arch from one foot to the other, in either direction. */
export function arch(
  easel: Easel,
  from: number,
  to: number,
  height = heightOf(easel, Math.abs(to - from)),
): void {
  const shoulder = Math.sign(to - from) * Math.min(WIDEST_SHOULDER, Math.abs(to - from) / 2);
  const top = ARC_ROOM - height;
  const { context } = easel;
  context.lineTo(from, ARC_ROOM);
  context.quadraticCurveTo(from, top, from + shoulder, top);
  context.lineTo(to - shoulder, top);
  context.quadraticCurveTo(to, top, to, ARC_ROOM);
}

function paintRibbon(easel: Easel, helix: NamedHelix, isLit: boolean): void {
  const { context, palette } = easel;
  const [[outerLeft, innerLeft], [innerRight, outerRight]] = strandsOf(easel, helix);
  const height = heightOf(easel, outerRight - outerLeft);
  context.fillStyle = context.strokeStyle = palette.paints[helixSwatch(helix.number - 1)].stroke;
  context.beginPath();
  arch(easel, outerLeft, outerRight, height);
  context.globalAlpha = isLit ? 1 : 0.55;
  context.setLineDash(helix.pseudoknot ? [3, 2] : []);
  context.stroke();
  context.setLineDash([]);
  arch(easel, innerRight, innerLeft, Math.min(height - 2, heightOf(easel, innerRight - innerLeft)));
  context.globalAlpha = isLit ? 0.28 : 0.1;
  context.fill();
  context.globalAlpha = 1;
}

function paintPair(easel: Easel, { column, partner }: LitPair): void {
  const { context, slots, colours } = easel;
  context.beginPath();
  arch(easel, xOf(easel, column) + slots.size / 2, xOf(easel, partner) + slots.size / 2);
  context.strokeStyle = colours.text;
  context.stroke();
}

function paintStrands(easel: Easel, helix: NamedHelix, isLit: boolean): void {
  const { context, palette, slots, columns } = easel;
  const { fill, stroke } = palette.paints[helixSwatch(helix.number - 1)];
  strandsOf(easel, helix).forEach(([left, right], side) => {
    if (right <= Math.max(0, left) || left >= slots.extent) return;
    // Bulges and insertions in the strand are paler than its paired columns.
    context.fillStyle = fill;
    context.globalAlpha = 0.35;
    context.fillRect(left, ARC_ROOM, right - left, BAR_HEIGHT);
    context.globalAlpha = 1;
    for (const column of side === 0 ? helix.five : helix.three) {
      const slot = columns.slots[column];
      if (!slots.inSight(slot)) continue;
      context.fillStyle = fill;
      context.fillRect(slots.position(slot), ARC_ROOM, slots.size, BAR_HEIGHT);
      context.fillStyle = stroke;
      context.fillRect(slots.position(slot), ARC_ROOM + BAR_HEIGHT - 2, slots.size, 2);
    }
    context.strokeStyle = stroke;
    if (isLit) context.strokeRect(left + 0.5, ARC_ROOM + 0.5, right - left - 1, BAR_HEIGHT - 1);
  });
}

function paintLabels(easel: Easel, helix: NamedHelix): void {
  const { number, label } = helix;
  easel.context.fillStyle = easel.palette.paints[helixSwatch(number - 1)].ink;
  strandsOf(easel, helix).forEach(([left, right], side) =>
    labelSpan(
      easel,
      fitted(label, side === 0 ? '' : '′', right - left),
      left,
      right,
      ARC_ROOM + BAR_HEIGHT - 4,
    ),
  );
}

/** A long name gives way to its first word, and then to the start of that. A number is never cut short. */
function fitted(label: string, prime: string, room: number): string {
  const [word] = label.split(' ');
  const forms = /\d/.test(label) ? [label] : [label, word, `${word.slice(0, SHORTENED_LETTERS)}.`];
  return (forms.find((form) => labelWidth(form + prime) <= room) ?? label) + prime;
}
