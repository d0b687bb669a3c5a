import {
  type Alignment,
  CONSENSUS_STRUCTURE,
  type Frame,
  consensusStructure,
  pairsOnLine,
  structureLines,
} from '../model/alignment.ts';
import { isReferenceRow } from '../model/document-tags.ts';
import { InputError } from '../model/input-error.ts';
import { type Row, baseAt, replaceKeyed } from '../model/row.ts';
import { type PairTable, UNPAIRED, formatWuss, noPairs, pairList, parseWuss } from '../model/structure.ts';
import { predictedBases, withCurated, withPredicted } from '../structure/pair-marks.ts';
import type { RowModel } from '../structure/row-model.ts';
import { ownPairs, rowPairs, withOwnPairs } from '../structure/row-pairs.ts';

const KNOT_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Pairs two columns in `SS_cons`, freeing their old partners. The rest of the line keeps its symbols. */
export function makeConsensusPair<Framed extends Frame>(frame: Framed, a: number, b: number): Framed {
  const [five, three] = ends(a, b);
  if (consensusStructure(frame)?.[five] === three) return frame;
  const freed = breakConsensusPairs(frame, (column) => column === five || column === three);
  const line = consensusLine(freed);
  const pairs = parseWuss(line.join(''));
  const crossed = new Set<string>();
  for (let column = five + 1; column < three; column++) {
    const partner = pairs[column];
    if (partner !== UNPAIRED && (partner < five || partner > three))
      crossed.add(line[Math.min(column, partner)]);
  }
  const crossesBrackets = [...crossed].some((symbol) => !KNOT_LETTERS.includes(symbol));
  const letter = [...KNOT_LETTERS].find((candidate) => !crossed.has(candidate));
  if (crossesBrackets && !letter) return withConsensusLine(freed, formatWuss(paired(pairs, five, three)));
  [line[five], line[three]] = crossesBrackets && letter ? [letter, letter.toLowerCase()] : ['<', '>'];
  return withConsensusLine(freed, line.join(''));
}

/** Unpairs the chosen columns and their partners, on every line of the structure. No other pair takes their place. */
export function breakConsensusPairs<Framed extends Frame>(
  frame: Framed,
  chosen: (column: number) => boolean,
): Framed {
  const before = consensusStructure(frame) ?? noPairs(frame.width);
  const after = unpaired(before, chosen);
  let { tracks } = frame;
  for (const track of structureLines(tracks)) {
    // A pair that an earlier line overruled would join the consensus once both its columns are free.
    const broken = pairList(pairsOnLine(track) ?? noPairs(0)).filter(
      (columns) =>
        columns.some((column) => chosen(column)) || columns.every((column) => after[column] === UNPAIRED),
    );
    if (broken.length === 0) continue;
    const line = [...track.symbols];
    for (const column of broken.flat()) line[column] = '.';
    tracks = replaceKeyed(tracks, track.key, { key: track.key, symbols: line.join('') });
  }
  return tracks === frame.tracks ? frame : { ...frame, tracks };
}

/**
 * The alignment after a curator's edit of the consensus. The columns that changed are marked as decided, which
 * fitted rows obey, and the same change is made in each row's own structure, but for protected reference rows.
 */
export function asCurated(before: Frame, after: Alignment, protectReference = true): Alignment {
  if (after === before) return after;
  const pairsOf = (frame: Frame): PairTable => consensusStructure(frame) ?? noPairs(frame.width);
  const [old, now] = [pairsOf(before), pairsOf(after)];
  const removed = pairList(old).filter(([five, three]) => now[five] !== three);
  const added = pairList(now).filter(([five, three]) => old[five] !== three);
  const rows = after.rows.map((row) =>
    protectReference && isReferenceRow(row) ? row : withOwnPairsEdited(row, removed, added),
  );
  const isSame = rows.every((row, index) => row === after.rows[index]);
  return withCurated(isSame ? after : { ...after, rows }, old, now);
}

type ColumnPairs = readonly (readonly [number, number])[];

/** A base that the row pairs in a way of its own keeps that partner. */
function withOwnPairsEdited(row: Row, removed: ColumnPairs, added: ColumnPairs): Row {
  const own = ownPairs(row);
  if (!own) return row;
  const inBases = (list: ColumnPairs): number[][] =>
    list
      .map((pair) => pair.map((column) => baseAt(row.columns, column)))
      .filter((pair) => !pair.includes(-1));
  const [pairs, predicted] = [own.slice(), predictedBases(row, own)];
  for (const [five, three] of inBases(removed)) {
    if (pairs[five] !== three) continue;
    pairs[five] = pairs[three] = UNPAIRED;
    if (predicted) predicted[five] = predicted[three] = 0;
  }
  for (const [five, three] of inBases(added))
    if (pairs[five] === UNPAIRED && pairs[three] === UNPAIRED) [pairs[five], pairs[three]] = [three, five];
  return pairs.every((partner, base) => partner === own[base]) ? row : withModel(row, pairs, predicted);
}

/** Pairs a row's bases in two columns. The row gets a structure of its own, which starts from the `shown` pairs, or else from the consensus. */
export function makeRowPair(frame: Frame, row: Row, a: number, b: number, shown?: RowModel): Row {
  const [five, three] = ends(a, b).map((column) => {
    const base = baseAt(row.columns, column);
    if (base >= 0) return base;
    throw new InputError(`${row.name} has a gap in column ${column + 1}`, 'pair two of its bases');
  });
  const { pairs, predicted } = shown ?? statedModel(frame, row);
  if (pairs[five] === three && !predicted?.[five]) return row;
  const stillPredicted = predicted?.map((mark, base) => (base === five || base === three ? 0 : mark));
  return withModel(row, paired(pairs, five, three), stillPredicted);
}

export function breakRowPairs(
  frame: Frame,
  row: Row,
  chosen: (column: number) => boolean,
  shown?: RowModel,
): Row {
  const { pairs, predicted } = shown ?? statedModel(frame, row);
  const rest = unpaired(pairs, (base) => chosen(row.columns[base]));
  return rest.every((partner, base) => partner === pairs[base]) ? row : withModel(row, rest, predicted);
}

function statedModel(frame: Frame, row: Row): RowModel {
  const pairs = rowPairs(row, consensusStructure(frame));
  return { pairs, predicted: predictedBases(row, pairs) };
}

/** Pairs that were predicted stay marked so, though the row now holds them. */
function withModel(row: Row, pairs: PairTable, predicted: Uint8Array | undefined): Row {
  const marks = predicted?.map((mark, base) => (pairs[base] === UNPAIRED ? 0 : mark));
  return withPredicted(withOwnPairs(row, pairs), marks);
}

function ends(a: number, b: number): [number, number] {
  if (a === b) throw new InputError('a column cannot pair with itself', 'choose two columns');
  return a < b ? [a, b] : [b, a];
}

function paired(pairs: PairTable, five: number, three: number): PairTable {
  const result = unpaired(pairs, (at) => at === five || at === three);
  [result[five], result[three]] = [three, five];
  return result;
}

function unpaired(pairs: PairTable, chosen: (at: number) => boolean): PairTable {
  return pairs.map((partner, at) =>
    partner === UNPAIRED || chosen(at) || chosen(partner) ? UNPAIRED : partner,
  );
}

function consensusLine({ tracks, width }: Frame): string[] {
  return [...(tracks.find(({ key }) => key === CONSENSUS_STRUCTURE)?.symbols ?? '.'.repeat(width))];
}

function withConsensusLine<Framed extends Frame>(frame: Framed, symbols: string): Framed {
  return {
    ...frame,
    tracks: replaceKeyed(frame.tracks, CONSENSUS_STRUCTURE, { key: CONSENSUS_STRUCTURE, symbols }),
  };
}
