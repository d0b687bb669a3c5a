import { UNPLACED } from '../methods/method.ts';
import { type Alphabet, spell, toLowerCase, toUpperCase } from '../model/bases.ts';
import { clippedTag, withClippedBases } from '../model/clipped.ts';
import { CONFIDENCE, confidenceSymbol } from '../model/confidence.ts';
import { type Row, type Sequence, makeRow } from '../model/row.ts';
import { spansWhere } from '../model/span.ts';
import { NO_GAP_RUNS } from '../model/sparse-line.ts';
import { type SpreadRow, identityOf } from '../reference/identity.ts';
import type { Reference } from '../reference/reference.ts';
import { type Orientation, orientLetters } from '../search/orientation.ts';
import { tallyPairs } from '../structure/pair-counts.ts';
import type { Attempt } from './attempt.ts';
import { isInner, unsplice, wholePlacement } from './gene/splice.ts';
import type { CommonSettings } from './options.ts';
import type { Measures } from './outcome.ts';
import { NO_ROOM, REMOVED, giveColumns } from './room.ts';
import { fillSpareColumns } from './spare-columns.ts';

/** Relatives that are ranked by identity and reported. */
const RELATIVES = 5;
const SURE = confidenceSymbol(1);

/** All of a result that depends on the bases alone, and so serves every query that has them. */
export interface Finished {
  /** As the method gave them, for the whole query. */
  readonly placed: Int32Array;
  /** Each base's column, `REMOVED` or `NO_ROOM`. */
  readonly columns: Int32Array;
  readonly confidence?: Uint8Array;
  readonly measures: Measures;
}

/** Gives the unplaced bases columns and measures the row as it will be written; or says why the query does not fit. */
export function finishPlacement(
  reference: Reference,
  spread: SpreadRow,
  attempt: Attempt & { readonly orientation: Orientation },
  settings: CommonSettings,
): Finished | string {
  const { masks, cuts, gene, placement, orientation, copied } = attempt;
  const { length } = masks;
  const { columns: placed, confidence: levels } = wholePlacement(placement, cuts, length);
  const first = placed.findIndex((column) => column !== UNPLACED);
  const last = placed.findLastIndex((column) => column !== UNPLACED);
  if (first < 0) return 'no base could be aligned';
  const columns = columnsOf(reference, attempt, settings);
  if (!columns)
    return `no room: ${length} bases, and the reference has ${reference.frame.width} columns; use --insertions widen, or leave out --insertions`;

  const confidence = levels && new Uint8Array(length);
  let [inserted, shifted, removed, withoutRoom, doubtful] = [0, 0, 0, 0, 0];
  for (let base = 0; base < length; base++) {
    const stays = placed[base] !== UNPLACED && columns[base] === placed[base];
    if (confidence) {
      confidence[base] = confidenceSymbol(stays ? levels[base] : 0);
      if (confidence[base] !== SURE && isWritten(columns[base], settings)) doubtful++;
    }
    if (stays) continue;
    if (columns[base] === REMOVED) removed++;
    if (columns[base] === NO_ROOM) withoutRoom++;
    if (placed[base] !== UNPLACED) shifted++;
    else if (base > first && base < last) inserted++;
  }

  spread.load(masks, columns);
  const candidates = (placement.relatives ?? gene.neighbours.map(({ row }) => row)).slice(0, RELATIVES);
  const relatives = candidates
    .map((row) => ({ row, ...spread.compareWith(reference.rows, row) }))
    .sort((a, b) => b.same - a.same);
  const pairs = reference.structure && tallyPairs(masks, columns, reference.structure);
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
    clipped: settings.insertions === 'widen' ? 0 : withoutRoom,
    pairs: pairs ? pairs.good + pairs.nonCanonical : 0,
    goodPairs: pairs?.good ?? 0,
    doubtful: confidence && doubtful,
    details: placement.details ?? [],
    warnings: [],
  };
  return { placed, columns, confidence, measures };
}

/** The gene gets its columns first, so that it lies as it would without what was cut from it. */
function columnsOf(
  reference: Reference,
  { masks, cuts, placement }: Attempt,
  settings: CommonSettings,
): Int32Array | undefined {
  const ofGene = placement.columns.slice();
  if (!giveColumns(ofGene, reference.frame.width, settings, reference.structure)) return undefined;
  if (cuts.length === 0) return ofGene;
  const columns = unsplice(ofGene, cuts, new Int32Array(masks.length).fill(UNPLACED));
  for (const cut of cuts) {
    const isFlank = !isInner(cut, masks.length);
    fillSpareColumns(columns, masks, cut, reference);
    for (let base = cut.from; base < cut.to; base++) {
      const isDropped = isFlank
        ? settings.overhang === 'remove'
        : settings.insertions === 'remove' && columns[base] === NO_ROOM;
      if (isDropped) columns[base] = REMOVED;
    }
  }
  return columns;
}

function isWritten(column: number, { insertions }: CommonSettings): boolean {
  return column >= 0 || (column === NO_ROOM && insertions === 'widen');
}

/**
 * The query's row, turned and spelt as the settings ask. Bases without room are listed in a tag; under
 * `widen` each stays, and repeats the column before it, which is −1 at the start.
 */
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
  const lacksRoom = columns.includes(NO_ROOM);
  const inColumns = <Values extends Uint8Array | Int32Array>(values: Values): Values =>
    lacksRoom || measures.removed > 0 ? (values.filter((_, base) => columns[base] >= 0) as Values) : values;
  const row = {
    ...makeRow({ ...query, bases: inColumns(bases) }, inColumns(columns)),
    tracks: confidence ? [{ key: CONFIDENCE, symbols: inColumns(confidence), gaps: NO_GAP_RUNS }] : [],
  };
  if (!lacksRoom) return row;
  // Positions count the bases that were not removed, so that row and record fit together.
  const isKept = (_: number, base: number): boolean => columns[base] !== REMOVED;
  const keptColumns = columns.filter(isKept);
  const runs = spansWhere(keptColumns.length, (base) => keptColumns[base] === NO_ROOM);
  const clipped = { ...row, tags: [clippedTag(bases.filter(isKept), runs)] };
  return settings.insertions === 'widen' ? withClippedBases(clipped) : clipped;
}
