import type { Frame } from '../../model/alignment.ts';
import { type Row, baseAt } from '../../model/row.ts';
import { type Span, within } from '../../model/span.ts';
import { baseLocks, columnLocks } from '../marks.ts';
import { movedSpans } from '../place-bases.ts';
import { type Freedom, bestPath } from './best-path.ts';
import type { Peers } from './peers.ts';
import { type Path, RowProfile } from './profile.ts';

/** The columns, counted from a base's own, that it may be offered even if nothing else is in them. */
const SPARE_OFFSETS = [-2, -1, 1, 2];
const RELATIVES = 24;
/** Rounds of weighing the relatives and laying the row out. */
const ROUNDS = 2;
/** Nats that two stretches must gain by moving together, beyond what each gains alone, to count as one fix. */
const SYNERGY = 1;

/** Stretches of a row that are better moved, and only together: one stretch, or the two strands of a helix. */
export interface Improvement {
  readonly spans: readonly Span[];
  /** In nats. */
  readonly gain: number;
}

/** One row set against its relatives: how they would lay it out, and what that would gain. */
export class Appraisal {
  readonly row: Row;
  readonly peers: Peers;
  /** Indexes into the peers' rows. */
  readonly relatives: readonly number[];
  readonly profile: RowProfile;
  /** The layout that the relatives and the pairs favour. It leaves locked bases where they are. */
  readonly favoured: Path;
  readonly improvements: readonly Improvement[];
  readonly allows: Freedom['allows'];
  readonly isLocked: (base: number) => boolean;

  /** Empty columns are considered only beside the bases of `focus`: a wide alignment has too many. */
  constructor(peers: Peers, frame: Frame, row: Row, focus: Span = { from: 0, to: 0 }) {
    this.row = row;
    this.peers = peers;
    this.relatives = peers.nearest(row, RELATIVES);
    const profile = new RowProfile(
      peers,
      row,
      this.relatives.map((peer) => peers.rows[peer]),
      columnsBeside(row, focus, frame.width),
    );
    this.profile = profile;
    this.isLocked = baseLocks(frame, row);
    const columnLocked = columnLocks(frame);
    const pinned = row.bases.map((_, base) => Number(this.isLocked(base)));
    const closed = profile.columns.map((column) => Number(columnLocked(column)));
    this.allows = (base, slot) => !(pinned[base] || closed[slot]) || slot === profile.current[base];

    // The first round leaves pairs out, so that a misplaced strand cannot drag its partner along.
    const whole = { bases: { from: 0, to: row.bases.length }, allows: this.allows };
    let path: Path | undefined;
    for (let round = 0; round < ROUNDS; round++) {
      profile.fit(path ?? profile.current);
      path = bestPath(profile, { ...whole, partnersOn: path });
    }
    this.favoured = path ?? profile.current;
    this.improvements = this.findImprovements();
  }

  /** The row as it stands, with some stretches taken from another path. */
  taking(path: Path, spans: readonly Span[]): Path {
    const mixed = this.profile.current.slice();
    for (const { from, to } of spans) mixed.set(path.subarray(from, to), from);
    return mixed;
  }

  private findImprovements(): Improvement[] {
    const { favoured, profile } = this;
    const improving = (spans: readonly Span[]): Improvement => ({
      spans,
      gain: profile.gainOf(this.taking(favoured, spans)),
    });

    const pairsWith = (a: Span, b: Span): boolean =>
      favoured.subarray(a.from, a.to).some((slot) => within(b, baseAt(favoured, profile.partners[slot])));

    const found: Improvement[] = [];
    for (const span of movedSpans(profile.current, favoured)) {
      let latest = improving([span]);
      for (const earlier of found.filter(({ spans }) => spans.some((other) => pairsWith(span, other)))) {
        const joint = improving([...earlier.spans, ...latest.spans]);
        if (
          joint.gain < earlier.gain + latest.gain + SYNERGY ||
          joint.gain < Math.max(earlier.gain, latest.gain)
        )
          continue;
        found.splice(found.indexOf(earlier), 1);
        latest = joint;
      }
      found.push(latest);
    }
    return found.filter(({ gain }) => gain > 0);
  }
}

function columnsBeside({ columns }: Row, { from, to }: Span, width: number): Int32Array {
  const beside = [...columns.subarray(from, to)].flatMap((column) =>
    SPARE_OFFSETS.map((offset) => column + offset),
  );
  return Int32Array.from(new Set(beside.filter((column) => column >= 0 && column < width))).sort();
}
