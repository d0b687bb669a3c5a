// Whether the default method's confidence means what it says.
import { readAlignment } from '../../../core/formats/read.ts';
import { openInput } from '../../../engine/files/input.ts';
import { dataPath } from '../../support/shared-data.ts';
import { Calibration, SYMBOLS } from '../calibration.ts';
import { SETS, printTable, score, scratch, stemwise } from '../harness.ts';

const read = (path: string) => readAlignment(openInput(path));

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

  const [ssu, others] = [new Calibration(), new Calibration()];
  for (const [at, set] of SETS.entries()) {
    const [reference, truth] = [dataPath('bench', set, 'reference.sto'), dataPath('bench', set, 'truth.afa')];
    (set === 'ssu' ? ssu : others).add(
      await read(reference),
      await read(truth),
      (await read(outputs[at])).rows,
    );
  }
  printTable(
    'Calibration: % of bases in their curated column',
    ['PP', ...SYMBOLS],
    [
      ['ssu', ...ssu.percentsRight],
      ['ssu, bases', ...ssu.bases],
      ['other sets', ...others.percentsRight],
    ],
  );
}
