// Whether the default method's confidence means what it says.
import { readAlignment } from '../../../core/formats/read.ts';
import { columnDepths } from '../../../core/model/alignment.ts';
import { CONFIDENCE } from '../../../core/model/confidence.ts';
import { trackOf } from '../../../core/model/row.ts';
import { openInput } from '../../../engine/files/input.ts';
import { dataPath } from '../../support/shared-data.ts';
import { SETS, printTable, score, scratch, stemwise } from '../harness.ts';

const SYMBOLS = [...'0123456789*'];
const read = (path: string) => readAlignment(openInput(path));
const percent = (part: number, whole: number) => (whole > 0 ? ((100 * part) / whole).toFixed(1) : '');

/** For each PP symbol, the bases that bear it and those of them in their curated column. */
async function calibration(set: string, output: string) {
  const depths = columnDepths(await read(dataPath('bench', set, 'reference.sto')));
  const truth = new Map(
    (await read(dataPath('bench', set, 'truth.afa'))).rows.map((row) => [row.name, row.columns]),
  );
  const counts = SYMBOLS.map(() => ({ bases: 0, right: 0 }));
  for (const row of (await read(output)).rows) {
    trackOf(row, CONFIDENCE)!.symbols.forEach((symbol, base) => {
      const column = truth.get(row.name)![base];
      if (depths[column] === 0) return;
      const count = counts[SYMBOLS.indexOf(String.fromCharCode(symbol))];
      count.bases++;
      if (row.columns[base] === column) count.right++;
    });
  }
  return counts;
}

export async function run() {
  const outputs = SETS.map((set) => {
    const output = scratch(`confidence-${set}.sto`);
    stemwise([
      'align',
      dataPath('bench', set, 'queries.fa'),
      '-r',
      dataPath('bench', set, 'reference.sto'),
      '-o',
      output,
    ]);
    return output;
  });
  const scores = SETS.map((set, at) => score('align', dataPath('bench', set), outputs[at]));
  printTable(
    'Bases with a PP under `*`',
    ['', ...SETS],
    [
      ['% of all bases', ...scores.map((found) => found.doubtful_bases.toFixed(1))],
      ['% of the misplaced', ...scores.map((found) => found.errors_in_doubtful.toFixed(1))],
    ],
  );

  const counts = await Promise.all(SETS.map((set, at) => calibration(set, outputs[at])));
  const pooled = (level: number, key: 'bases' | 'right') =>
    counts.slice(1).reduce((sum, set) => sum + set[level][key], 0);
  printTable(
    'Calibration: % of bases in their curated column',
    ['PP', ...SYMBOLS],
    [
      ['ssu', ...counts[0].map(({ right, bases }) => percent(right, bases))],
      ['ssu, bases', ...counts[0].map(({ bases }) => bases)],
      ['other sets', ...SYMBOLS.map((_, level) => percent(pooled(level, 'right'), pooled(level, 'bases')))],
    ],
  );
}
