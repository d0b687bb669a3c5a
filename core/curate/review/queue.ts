import { type Alignment, consensusStructure, makeAlignment } from '../../model/alignment.ts';
import { HELIX_KEY } from '../../model/column-tags.ts';
import { isReferenceRow } from '../../model/document-tags.ts';
import type { Row } from '../../model/row.ts';
import { LOCKED } from '../marks.ts';
import { evidenceIn, turnsIn } from './evidence.ts';
import { type Entry, compareEntries } from './groups.ts';
import type { Finding } from './reviewer.ts';

interface Held extends Finding {
  /** What the places were worked out from, besides the row: they hold while each of these is the same. */
  readonly grounds: readonly unknown[];
  /** The evidence under which they were last seen to hold. */
  heldAt: Alignment;
}

/** The doubtful places of a changing alignment. It says which rows need examining, and is told what was found. */
export class ReviewQueue {
  /** What the rows are to be measured against. It is the same object for as long as that is the same. */
  evidence = makeAlignment([], 0);
  private alignment = this.evidence;
  private evidenceByName = new Map<string, Row>();
  private turnOf = turnsIn(this.evidence);
  /** A new object whenever the evidence changes for every row. */
  private epoch = {};
  private readonly findings = new WeakMap<Row, Held>();
  private wanted: number[] = [];
  private stale = new Set<number>();

  get progress(): { done: number; total: number } {
    return { done: this.wanted.length - this.stale.size, total: this.wanted.length };
  }

  /** Takes up the alignment as it now is. Reference rows are listed only if `withReference`. */
  follow(alignment: Alignment, withReference: boolean): void {
    const { rows } = alignment;
    this.alignment = alignment;
    this.followEvidence(evidenceIn(alignment));
    this.wanted = Array.from(rows.keys()).filter(
      (index) => rows[index].bases.length > 0 && (withReference || !isReferenceRow(rows[index])),
    );
    const stale = this.wanted.filter((index) => !this.isFresh(rows[index]));
    this.stale = new Set(stale.sort((a, b) => this.turnOf(rows[a]) - this.turnOf(rows[b])));
  }

  /** Rows that need examining, until they have so many bases; only the row at `urgent`, if that is one. */
  next(bases: number, urgent?: number): number[] {
    if (urgent !== undefined && this.stale.has(urgent)) return [urgent];
    const indexes: number[] = [];
    let taken = 0;
    for (const index of this.stale) {
      if (taken >= bases) break;
      indexes.push(index);
      taken += this.alignment.rows[index].bases.length;
    }
    return indexes;
  }

  /** `row` was at `index`, and was measured against `evidence`. Either may have changed since. */
  record(index: number, row: Row, evidence: Alignment, finding: Finding): void {
    if (evidence !== this.evidence) return;
    this.findings.set(row, { ...finding, grounds: this.groundsOf(finding), heldAt: this.evidence });
    if (this.alignment.rows[index] === row) this.stale.delete(index);
  }

  /** The places found so far, the most doubtful first. */
  entries(): Entry[] {
    const entries = this.wanted.flatMap((row) => {
      const source = this.alignment.rows[row];
      return this.findings.get(source)?.places.map((place) => ({ ...place, row, source })) ?? [];
    });
    return entries.sort(compareEntries);
  }

  /** Whether what was found in a row still holds. */
  isFresh(row: Row): boolean {
    const finding = this.findings.get(row);
    if (!finding) return false;
    const holds =
      finding.heldAt === this.evidence ||
      this.groundsOf(finding).every((ground, at) => ground === finding.grounds[at]);
    if (holds) finding.heldAt = this.evidence;
    return holds;
  }

  private followEvidence(evidence: Alignment): void {
    const before = this.evidence;
    const same = (field: 'name' | 'bases' | 'columns'): boolean =>
      evidence.rows.length === before.rows.length &&
      evidence.rows.every((row, at) => row[field] === before.rows[at][field]);
    const [now, then] = [evidence, before].map(framing);
    if (!same('name') || !same('bases') || now.some((part, at) => part !== then[at])) {
      this.epoch = {};
      this.turnOf = turnsIn(evidence);
    } else if (same('columns')) return;
    this.evidence = evidence;
    this.evidenceByName = new Map(evidence.rows.map((row) => [row.name, row]));
  }

  private groundsOf({ relatives }: Finding): unknown[] {
    return [this.epoch, ...relatives.map((name) => this.evidenceByName.get(name)?.columns)];
  }
}

/** What of a frame bears on every place. */
function framing(frame: Alignment): unknown[] {
  return [
    frame.width,
    consensusStructure(frame),
    frame.tracks.find(({ key }) => key === LOCKED.key),
    frame.tags.flatMap(({ key, value }) => (key === HELIX_KEY ? [value] : [])).join('\n'),
  ];
}
