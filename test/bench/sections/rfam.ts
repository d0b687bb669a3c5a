// The default method on 392 families of Rfam, with whole seeds and with three rows as the reference, beside cmalign.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAligner } from '../../../core/align/aligner.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { writeAlignment } from '../../../core/formats/write.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { openInput } from '../../../engine/files/input.ts';
import { dataPath } from '../../support/shared-data.ts';
import { Calibration, SYMBOLS } from '../calibration.ts';
import { measure, printTable, scratch } from '../harness.ts';

const FIGURES = ['families', 'q_error', 'q_ratio', 'helix_ratio', 'worse_percent'];

/** The independent tool that splits and scores the families. */
const families = (...words: string[]) =>
  measure('python3', ['-B', dataPath('../tools/families.py'), ...words]).stdout;

/** All in one process: starting the command line for each family would take longer than aligning. */
async function alignFamilies(depth: 'whole' | 'thin') {
  const [sets, outputs] = [scratch(`rfam-${depth}`), scratch(`rfam-${depth}-aligned`)];
  const thin = depth === 'thin' ? ['thin'] : [];
  families('unpack', sets, ...thin);
  mkdirSync(outputs, { recursive: true });
  const calibration = new Calibration();
  let [queries, setAside] = [0, 0];
  for (const family of readdirSync(sets)) {
    const read = (name: string) => readAlignment(openInput(join(sets, family, name)));
    const [reference, truth] = [await read('reference.sto'), await read('truth.afa')];
    const aligner = await createAligner(prepareReference(reference));
    const rows = truth.rows
      .map(({ name, description, bases }) => aligner.align({ name, description, bases }))
      .flatMap((outcome) => (outcome.status === 'aligned' ? [outcome.row] : []));
    queries += truth.rows.length;
    setAside += truth.rows.length - rows.length;
    calibration.add(reference, truth, rows);
    const output = join(outputs, `${family}.sto`);
    writeFileSync(output, [...writeAlignment({ ...reference, rows }, output)].join(''));
  }
  const scores: Record<string, number> = JSON.parse(families('score', sets, outputs, ...thin));
  return {
    figures: [...FIGURES.map((name) => scores[name]), ((100 * setAside) / queries).toFixed(2)],
    calibration,
  };
}

export async function run() {
  const results = { whole: await alignFamilies('whole'), thin: await alignFamilies('thin') };
  printTable(
    'Rfam: errors, and their ratios to those of cmalign',
    ['', ...FIGURES, '% set aside'],
    Object.entries(results).map(([depth, { figures }]) => [depth, ...figures]),
  );
  printTable(
    'Rfam: % of bases in their curated column',
    ['PP', ...SYMBOLS],
    Object.entries(results).flatMap(([depth, { calibration }]) => [
      [depth, ...calibration.percentsRight],
      [`${depth}, bases`, ...calibration.bases],
    ]),
  );
}
