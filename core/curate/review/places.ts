import { CONFIDENCE, confidenceOf } from '../../model/confidence.ts';
import { type Row, trackOf } from '../../model/row.ts';
import type { Span } from '../../model/span.ts';
import { UNPAIRED } from '../../model/structure.ts';
import { counted } from '../../model/wording.ts';
import { isBroken, pairStatus } from '../../structure/row-pairs.ts';
import { HAND_PLACED, REVIEWED, markOf } from '../marks.ts';
import type { Appraisal } from './appraisal.ts';

const EVIDENCE = {
  /** The weight, in nats, from which a place is listed. */
  least: 4,
  /** Nats for a broken pair. */
  pair: 1.5,
  /** Nats for a base that the aligner had no confidence in at all. */
  doubt: 2,
  /** Confidence counts as low under this. */
  low: 0.85,
  /** Bases of no weight that may lie inside one place. */
  join: 2,
  /** A pair can be broken only where this share of the peers with a base in it form it. */
  firm: 0.9,
  /** A base is unusual where it has less chance than this. */
  rare: 0.05,
};

/** A stretch of one row that deserves a look. */
export interface Place {
  readonly bases: Span;
  /** What the queue is ranked by: the evidence against the present layout, roughly in nats. */
  readonly weight: number;
  /** Pairs that the peers form and this row does not. */
  readonly brokenPairs: number;
  /** Bases that the relatives would put in other columns. */
  readonly misplaced: number;
  /** Bases whose letter, or whose being there at all, is rare among the relatives. */
  readonly unusual: number;
  /** Bases in which the aligner had low confidence. */
  readonly unsure: number;
}

/** The row's doubtful places, in order, leaving out what is reviewed or locked. */
export function findPlaces(appraisal: Appraisal): Place[] {
  const { row, profile, improvements } = appraisal;
  const gains = new Float32Array(row.bases.length);
  for (const { spans, gain } of improvements) {
    const moved = spans.reduce((sum, { from, to }) => sum + to - from, 0);
    for (const { from, to } of spans) gains.fill(gain / moved, from, to);
  }
  const [reviewed, broken, doubt] = [markOf(row, REVIEWED), brokenPairs(appraisal), alignerDoubt(row)];
  const unusual = (base: number): boolean => {
    const slot = profile.current[base];
    return Math.exp(profile.letterScore(base, slot)) * profile.occupancy[slot] < EVIDENCE.rare;
  };
  const pairOf = (base: number): number =>
    Math.min(profile.current[base], profile.partners[profile.current[base]]);
  const weightOf = (base: number): number =>
    reviewed(base) || appraisal.isLocked(base)
      ? 0
      : gains[base] + EVIDENCE.pair * Number(broken(base)) + EVIDENCE.doubt * doubt(base);

  return clusters(gains.map((_, base) => weightOf(base))).flatMap(({ bases, weight }) => {
    const members = Array.from({ length: bases.to - bases.from }, (_, at) => bases.from + at);
    const place: Place = {
      bases,
      weight,
      brokenPairs: new Set(members.filter(broken).map(pairOf)).size,
      misplaced: members.filter((base) => gains[base] > 0).length,
      unusual: members.filter(unusual).length,
      unsure: members.filter((base) => doubt(base) > 0).length,
    };
    return weight >= EVIDENCE.least ? [place] : [];
  });
}

/** Why a place is listed, one clause a reason. */
export function reasonsFor({ brokenPairs, misplaced, unusual, unsure }: Place): string[] {
  return [
    brokenPairs > 0 && counted(brokenPairs, 'broken pair'),
    misplaced > 0 && `${counted(misplaced, 'base')} out of line`,
    misplaced === 0 && unusual > 0 && counted(unusual, 'unusual base'),
    unsure > 0 && 'low confidence',
  ].filter((reason) => reason !== false);
}

/** A pair that moving its other end would mend is charged to that end alone. */
function brokenPairs({ row, peers, profile, favoured }: Appraisal): (base: number) => boolean {
  const { consensus, statistics } = peers;
  const mended = { ...row, columns: favoured.map((slot) => profile.columns[slot]) };
  const breaks = (layout: Row, column: number): boolean =>
    consensus !== undefined && isBroken(pairStatus(layout, consensus, column));
  return (base) => {
    const column = row.columns[base];
    if (profile.partners[profile.current[base]] === UNPAIRED) return false;
    if (!breaks(row, column) || (mended.columns[base] === column && !breaks(mended, column))) return false;
    const among = statistics.covariation(column);
    return among !== undefined && among.canonical * among.total >= EVIDENCE.firm * statistics.depth(column);
  };
}

/** The aligner's confidence says nothing about a base that was moved by hand since. */
function alignerDoubt(row: Row): (base: number) => number {
  const [symbols, byHand] = [trackOf(row, CONFIDENCE)?.symbols, markOf(row, HAND_PLACED)];
  return (base) => {
    const level = symbols && !byHand(base) ? confidenceOf(symbols[base]) : NaN;
    return level < EVIDENCE.low ? 1 - level : 0;
  };
}

function clusters(weights: Float32Array): { bases: Span; weight: number }[] {
  const found: { bases: Span; weight: number }[] = [];
  weights.forEach((weight, base) => {
    if (weight === 0) return;
    const joined = (found.at(-1)?.bases.to ?? -Infinity) + EVIDENCE.join >= base ? found.pop() : undefined;
    found.push({
      bases: { from: joined?.bases.from ?? base, to: base + 1 },
      weight: weight + (joined?.weight ?? 0),
    });
  });
  return found;
}
