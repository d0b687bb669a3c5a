import { type Placement, type Query, UNPLACED } from '../methods/method.ts';
import { type Alphabet, spell, toLowerCase, toUpperCase } from '../model/bases.ts';
import { CONFIDENCE, confidenceSymbol } from '../model/confidence.ts';
import { NO_GAP_RUNS, type Row, type Sequence, makeRow } from '../model/row.ts';
import { type SpreadRow, identityOf } from '../reference/identity.ts';
import type { Reference } from '../reference/reference.ts';
import { type Orientation, orientLetters } from '../search/orientation.ts';
import { tallyPairs } from '../structure/pair-counts.ts';
import type { CommonSettings } from './options.ts';
import type { Measures } from './outcome.ts';
import { REMOVED, giveColumns } from './room.ts';

/** Relatives that are ranked by identity and reported. */
const RELATIVES = 5;
const SURE = confidenceSymbol(1);

/** A query placed in one orientation. */
export interface Attempt {
  readonly query: Query;
  readonly orientation: Orientation;
  readonly placement: Placement;
  readonly copied: boolean;
}

/** All of a result that depends on the bases alone, and so serves every query that has them. */
export interface Finished {
  /** As the method gave them. */
  readonly placed: Int32Array;
  readonly columns: Int32Array;
  readonly confidence?: Uint8Array;
  readonly measures: Measures;
}

/** Gives the unplaced bases columns and measures the result; or says why the query does not fit. */
export function finishPlacement(
  reference: Reference,
  spread: SpreadRow,
  { query, placement, orientation, copied }: Attempt,
  settings: CommonSettings,
): Finished | string {
  const placed = placement.columns;
  const { length } = placed;
  let [first, last] = [0, length - 1];
  while (placed[first] === UNPLACED) first++;
  if (first === length) return 'no base could be aligned';
  while (placed[last] === UNPLACED) last--;
  const columns = placed.slice();
  if (!giveColumns(columns, reference.frame.width, settings)) {
    return `no room: ${length} bases, and the reference has ${reference.frame.width} columns; use --insertions widen or --overhang remove`;
  }

  const confidence = placement.confidence && new Uint8Array(length);
  let [inserted, shifted, removed, doubtful] = [0, 0, 0, 0];
  for (let base = 0; base < length; base++) {
    const kept = placed[base] !== UNPLACED && columns[base] === placed[base];
    if (columns[base] === REMOVED) removed++;
    if (placed[base] !== UNPLACED && !kept) shifted++;
    if (placed[base] === UNPLACED && base > first && base < last) inserted++;
    if (!confidence || !placement.confidence) continue;
    confidence[base] = confidenceSymbol(kept ? placement.confidence[base] : 0);
    if (confidence[base] !== SURE) doubtful++;
  }

  spread.load(query.masks, placed);
  const candidates = (placement.relatives ?? query.neighbours.map(({ row }) => row)).slice(0, RELATIVES);
  const relatives = candidates
    .map((row) => ({ row, ...spread.compareWith(reference.rows, row) }))
    .sort((a, b) => b.same - a.same);
  const pairs = reference.structure && tallyPairs(query.masks, placed, reference.structure);
  const measures: Measures = {
    orientation,
    relatives: relatives.map(({ row }) => row),
    identity: identityOf(relatives[0]),
    matches: relatives[0].same,
    score: placement.score,
    copied,
    inserted,
    shifted,
    overhang: [first, length - 1 - last],
    removed,
    pairs: pairs ? pairs.good + pairs.nonCanonical : 0,
    goodPairs: pairs?.good ?? 0,
    doubtful: confidence && doubtful,
    details: placement.details ?? [],
  };
  return { placed, columns, confidence, measures };
}

/** The query's row, turned and spelt as the settings ask. */
export function rowFrom(query: Sequence, finished: Finished, settings: CommonSettings, usual: Alphabet): Row {
  const { placed, columns, confidence, measures } = finished;
  const alphabet = settings.alphabet === 'reference' ? usual : settings.alphabet;
  const given = orientLetters(query.bases, measures.orientation);
  const bases = new Uint8Array(given.length);
  for (let base = 0; base < given.length; base++) {
    const letter = alphabet === 'keep' ? given[base] : spell(given[base], alphabet);
    if (settings.case === 'keep') bases[base] = letter;
    else
      bases[base] =
        settings.case === 'unaligned' && placed[base] === UNPLACED
          ? toLowerCase(letter)
          : toUpperCase(letter);
  }
  const kept = <Values extends Uint8Array | Int32Array>(values: Values): Values =>
    measures.removed > 0 ? (values.filter((_, base) => columns[base] !== REMOVED) as Values) : values;
  const row = makeRow({ ...query, bases: kept(bases) }, kept(columns));
  return confidence
    ? { ...row, tracks: [{ key: CONFIDENCE, symbols: kept(confidence), gaps: NO_GAP_RUNS }] }
    : row;
}
