import { type Alignment, columnDepths } from '../../core/model/alignment.ts';
import { CONFIDENCE } from '../../core/model/confidence.ts';
import { type Row, trackOf } from '../../core/model/row.ts';

export const SYMBOLS = [...'0123456789*'];

/** For each PP symbol, the bases that bear it and those of them in their curated column. */
export class Calibration {
  readonly counts = SYMBOLS.map(() => ({ bases: 0, right: 0 }));

  /** A base whose curated column is empty in the reference is not counted, nor is a row that lost bases. */
  add(reference: Alignment, truth: Alignment, rows: readonly Row[]) {
    const depths = columnDepths(reference);
    const curated = new Map(truth.rows.map((row) => [row.name, row.columns]));
    for (const row of rows) {
      const columns = curated.get(row.name)!;
      if (columns.length !== row.columns.length) continue;
      trackOf(row, CONFIDENCE)!.symbols.forEach((symbol, base) => {
        if (depths[columns[base]] === 0) return;
        const count = this.counts[SYMBOLS.indexOf(String.fromCharCode(symbol))];
        count.bases++;
        if (row.columns[base] === columns[base]) count.right++;
      });
    }
  }

  get percentsRight() {
    return this.counts.map(({ right, bases }) => (bases > 0 ? ((100 * right) / bases).toFixed(1) : ''));
  }

  get bases() {
    return this.counts.map(({ bases }) => bases);
  }
}
