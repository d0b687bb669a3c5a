import { type Alignment, makeAlignment } from '../../model/alignment.ts';
import { isReferenceRow } from '../../model/document-tags.ts';
import type { Row } from '../../model/row.ts';
import type { Span } from '../../model/span.ts';
import { LOCKED } from '../marks.ts';
import { Appraisal } from './appraisal.ts';
import { Peers } from './peers.ts';
import { type Place, findPlaces } from './places.ts';
import { type Suggestion, suggestFixes } from './suggestions.ts';

/** Some bases of the row at index `row`, which was `source` at the time. */
export interface RowSpan {
  readonly row: number;
  readonly source: Row;
  readonly bases: Span;
}

export type Entry = Place & RowSpan;

interface Finding {
  readonly places: readonly Place[];
  /** What the places were worked out from, besides the row: they hold while each of these is the same. */
  readonly grounds: readonly unknown[];
  readonly relatives: readonly number[];
}

/** The doubtful places of a changing alignment. It works one row at a time, and only when asked to. */
export class ReviewQueue {
  private alignment = makeAlignment([], 0);
  private readonly peers = new Peers();
  private readonly findings = new WeakMap<Row, Finding>();
  private wanted: number[] = [];
  private stale: number[] = [];

  /** Takes up the alignment as it now is. Reference rows are listed only if `withReference`. */
  follow(alignment: Alignment, withReference: boolean): void {
    this.alignment = alignment;
    this.peers.update(alignment);
    const { rows } = alignment;
    this.wanted = Array.from(rows.keys()).filter(
      (index) => rows[index].bases.length > 0 && (withReference || !isReferenceRow(rows[index])),
    );
    this.stale = this.wanted.filter((index) => !this.isFresh(rows[index])).reverse();
  }

  get progress(): { done: number; total: number } {
    return { done: this.wanted.length - this.stale.length, total: this.wanted.length };
  }

  /** Examines one row that needs it: `first`, if that does. Says whether there was any. */
  work(first: number): boolean {
    const [index] = this.stale.splice(this.stale.indexOf(first), 1);
    if (index === undefined) return false;
    const appraisal = new Appraisal(this.peers, this.alignment, this.alignment.rows[index]);
    const { row, relatives } = appraisal;
    this.findings.set(row, { places: findPlaces(appraisal), relatives, grounds: this.groundsOf(relatives) });
    return true;
  }

  suggest(index: number, bases: Span): Suggestion[] {
    return suggestFixes(new Appraisal(this.peers, this.alignment, this.alignment.rows[index], bases), bases);
  }

  /** The places found so far, the most doubtful first. */
  entries(): Entry[] {
    const entries = this.wanted.flatMap((row) => {
      const source = this.alignment.rows[row];
      return this.findings.get(source)?.places.map((place) => ({ ...place, row, source })) ?? [];
    });
    return entries.sort(compareEntries);
  }

  private isFresh(row: Row): boolean {
    const finding = this.findings.get(row);
    return (
      finding !== undefined &&
      this.groundsOf(finding.relatives).every((ground, at) => ground === finding.grounds[at])
    );
  }

  private groundsOf(relatives: readonly number[]): unknown[] {
    const { consensus, rows, roster } = this.peers;
    const locks = this.alignment.tracks.find(({ key }) => key === LOCKED.key);
    return [roster, consensus, locks, ...relatives.map((peer) => rows[peer]?.columns)];
  }
}

/** The queue's order. */
export function compareEntries(a: Entry, b: Entry): number {
  return b.weight - a.weight || a.row - b.row || a.bases.from - b.bases.from;
}
