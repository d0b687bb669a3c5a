import { lineagesByName } from '../../formats/taxonomy-lineage.ts';
import type { Alignment } from '../../model/alignment.ts';
import type { Row } from '../../model/row.ts';
import type { Span } from '../../model/span.ts';
import { prepareReference } from '../../reference/reference.ts';
import { Statistics } from '../../reference/statistics.ts';
import { Appraiser } from './appraisal.ts';
import { turnsIn } from './evidence.ts';
import { type Grounds, type Place, findPlaces, placeAt } from './places.ts';

/** A curator has just looked at a settled row in this very place, so it counts as so many reference rows. */
const SETTLED_WEIGHT = 4;

/** What was found in one row. */
export interface Finding {
  readonly places: readonly Place[];
  /** The names of the rows that it leaned on most. */
  readonly relatives: readonly string[];
}

/** Some bases of a row, and the bases that their suggestions may move. */
export interface Question {
  readonly source: Row;
  readonly bases: Span;
  readonly reach: Span;
}

/** Reviews rows against some evidence: an alignment whose structure and locks are also theirs. No row is its own evidence. */
export class Reviewer {
  readonly turnOf: (row: Row) => number;
  private readonly evidence: Alignment;
  private readonly statistics = new Statistics();
  private last: { turn: number; appraiser: Appraiser | undefined } | undefined;
  private lastWithSettled: { rows: readonly Row[]; appraiser: Appraiser | undefined } | undefined;

  constructor(evidence: Alignment) {
    this.evidence = evidence;
    this.statistics.update(evidence);
    this.turnOf = turnsIn(evidence);
  }

  /** It finds nothing where the evidence has no other row. */
  examine(row: Row): Finding {
    const grounds = this.groundsFor(row, this.appraiserFor(row));
    return { places: grounds ? findPlaces(grounds) : [], relatives: grounds?.appraisal.relatives ?? [] };
  }

  /** Gives each question's alternatives, with the `settled` rows as evidence too. An answer is undefined where there is no evidence. */
  *answer(questions: readonly Question[], settled: readonly Row[] = []): Generator<Place | undefined> {
    const shared = settled.length > 0 ? this.appraiserWith(settled, questions) : undefined;
    for (const { source, bases, reach } of questions) {
      const grounds = this.groundsFor(source, shared ?? this.appraiserFor(source));
      yield grounds && placeAt(grounds, bases, reach);
    }
  }

  private groundsFor(row: Row, appraiser: Appraiser | undefined): Grounds | undefined {
    const { evidence: frame, statistics } = this;
    if (!appraiser || row.bases.length === 0) return undefined;
    return { frame, statistics, appraisal: appraiser.appraise(frame, row) };
  }

  private appraiserFor(row: Row): Appraiser | undefined {
    const turn = this.turnOf(row);
    if (this.last?.turn !== turn)
      this.last = {
        turn,
        appraiser: this.appraiserOf(this.evidence.rows.filter((other) => this.turnOf(other) !== turn)),
      };
    return this.last.appraiser;
  }

  /** Of the evidence with the settled rows, and without those that are asked about. */
  private appraiserWith(settled: readonly Row[], questions: readonly Question[]): Appraiser | undefined {
    const asked = new Set(questions.map(({ source }) => source.name));
    const added = settled.filter(({ name }) => !asked.has(name));
    const others = this.evidence.rows.filter(
      ({ name }) => !asked.has(name) && !added.some((row) => row.name === name),
    );
    const rows = [...others, ...added.flatMap((row) => Array<Row>(SETTLED_WEIGHT).fill(row))];
    const known = this.lastWithSettled;
    if (known?.rows.length !== rows.length || rows.some((row, at) => row !== known.rows[at]))
      this.lastWithSettled = { rows, appraiser: this.appraiserOf(rows) };
    return this.lastWithSettled?.appraiser;
  }

  private appraiserOf(rows: readonly Row[]): Appraiser | undefined {
    if (rows.every(({ bases }) => bases.length === 0)) return undefined;
    return new Appraiser(prepareReference({ ...this.evidence, rows }, { taxonomy: lineagesByName(rows) }));
  }
}
