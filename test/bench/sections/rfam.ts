// The default method on 392 families of Rfam, with whole seeds and with three rows as the reference, beside cmalign.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAligner } from '../../../core/align/aligner.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { writeAlignment } from '../../../core/formats/write.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { openInput } from '../../../engine/files/input.ts';
import { randomFor, shuffled } from '../../../resources/scripts/fit/random.ts';
import { unmarked } from '../../../resources/scripts/fit/trials.ts';
import { dataPath } from '../../support/shared-data.ts';
import { Calibration, SYMBOLS } from '../calibration.ts';
import { measure, printTable, scratch } from '../harness.ts';

const FIGURES = ['families', 'q_error', 'q_ratio', 'helix_ratio', 'worse_percent'];

/** The independent tool that splits and scores the families. */
const families = (...words: string[]) =>
  measure('python3', ['-B', dataPath('../tools/families.py'), ...words]).stdout;

/** All in one process: starting the command line for each family would take longer than aligning. */
async function alignFamilies(depth: 'whole' | 'thin', marks: 'marked' | 'unmarked') {
  const [sets, outputs] = [scratch(`rfam-${depth}-${marks}`), scratch(`rfam-${depth}-${marks}-aligned`)];
  const thin = depth === 'thin' ? ['thin'] : [];
  families('unpack', sets, ...thin);
  mkdirSync(outputs, { recursive: true });
  const calibration = new Calibration();
  let [queries, setAside, shufflesKept] = [0, 0, 0];
  for (const family of readdirSync(sets)) {
    const read = (name: string) => readAlignment(openInput(join(sets, family, name)));
    const [reference, truth] = [await read('reference.sto'), await read('truth.afa')];
    const aligner = await createAligner(
      prepareReference(marks === 'marked' ? reference : unmarked(reference)),
    );
    const rows = truth.rows
      .map(({ name, description, bases }) => aligner.align({ name, description, bases }))
      .flatMap((outcome) => (outcome.status === 'aligned' ? [outcome.row] : []));
    const random = randomFor(`shuffles of ${family}`);
    for (const { name, bases } of marks === 'marked' ? truth.rows : []) {
      const shuffle = { name, description: '', bases: Uint8Array.from(shuffled([...bases], random)) };
      if (aligner.align(shuffle).status === 'aligned') shufflesKept++;
    }
    queries += truth.rows.length;
    setAside += truth.rows.length - rows.length;
    calibration.add(reference, truth, rows);
    const output = join(outputs, `${family}.sto`);
    writeFileSync(output, [...writeAlignment({ ...reference, rows }, output)].join(''));
  }
  const scores: Record<string, number> = JSON.parse(families('score', sets, outputs, ...thin));
  const percent = (count: number) => ((100 * count) / queries).toFixed(2);
  return {
    figures: [
      ...FIGURES.map((name) => scores[name]),
      percent(setAside),
      marks === 'marked' ? percent(shufflesKept) : '',
    ],
    calibration,
  };
}

export async function run() {
  const results = {
    whole: await alignFamilies('whole', 'marked'),
    thin: await alignFamilies('thin', 'marked'),
    // Rfam's marks of the insert columns come from the whole seed, so these two show what they are worth.
    'whole, unmarked': await alignFamilies('whole', 'unmarked'),
    'thin, unmarked': await alignFamilies('thin', 'unmarked'),
  };
  printTable(
    'Rfam: errors, and their ratios to those of cmalign',
    ['', ...FIGURES, '% set aside', '% of shuffles kept'],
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
