import { type Alignment, makeAlignment } from '../../core/model/alignment.ts';
import { alphabetOf, lettersOf } from '../../core/model/bases.ts';
import { type Row, makeRow } from '../../core/model/row.ts';
import { BASE_ORDER } from '../../core/reference/pair-types.ts';
import { Statistics } from '../../core/reference/statistics.ts';
import type { GroupLine } from './arrangement.ts';

/** The consensus is written in capitals from this conservation up. */
const CAPITAL_CONSERVATION = 0.9;

/** The first rows decide whether the consensus has T or U. */
const ROWS_FOR_SPELLING = 10;

/** The four bases as these rows write them, in the order of their counts. */
export function spellingOf(rows: readonly Row[]): string {
  const alphabet = alphabetOf(rows.slice(0, ROWS_FOR_SPELLING).map(({ bases }) => bases));
  return alphabet === 'dna' ? BASE_ORDER.replace('U', 'T') : BASE_ORDER;
}

/** The commonest base; empty where most of the rows that reach the column have a gap. */
export function consensusLetter(statistics: Statistics, column: number, spelling: string): string {
  const base = statistics.commonest(column);
  if (base < 0 || 2 * statistics.depth(column) < statistics.coverage(column)) return '';
  const letter = spelling[base];
  return statistics.conservation(column) >= CAPITAL_CONSERVATION ? letter : letter.toLowerCase();
}

/** The row that stands for each collapsed group, kept until one of the group's rows changes. */
export class GroupConsensus {
  private readonly statistics = new Statistics();
  private readonly known = new Map<string, { all: readonly Row[]; line: GroupLine; row: Row }>();

  of({ rows: all, width }: Alignment, line: GroupLine): Row {
    const known = this.known.get(line.key);
    if (known?.all === all && known.line === line) return known.row;
    const isCurrent =
      known?.line.rows.length === line.rows.length &&
      line.rows.every((row, at) => all[row].columns === known.all[known.line.rows[at]].columns);
    const row = isCurrent
      ? known.row
      : this.summarise(
          line.label,
          line.rows.map((row) => all[row]),
          width,
        );
    this.known.set(line.key, { all, line, row });
    return row;
  }

  private summarise(name: string, rows: readonly Row[], width: number): Row {
    this.statistics.update(makeAlignment(rows, width));
    const spelling = spellingOf(rows);
    const columns: number[] = [];
    let text = '';
    for (let column = 0; column < width; column++) {
      const letter = consensusLetter(this.statistics, column, spelling);
      if (letter) columns.push(column);
      text += letter;
    }
    return makeRow({ name, description: '', bases: lettersOf(text) }, Int32Array.from(columns));
  }
}
