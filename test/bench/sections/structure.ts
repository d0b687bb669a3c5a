import { readdirSync } from 'node:fs';
import { colourBases } from '../../../core/diagram/colouring.ts';
import { type Drawing, consensusRow, drawRow, sharedLayout } from '../../../core/diagram/drawing.ts';
import { sceneOf } from '../../../core/diagram/figure/scene.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { readStructures } from '../../../core/formats/structure/formats.ts';
import { consensusStructure } from '../../../core/model/alignment.ts';
import { makeRow } from '../../../core/model/row.ts';
import { evenSample } from '../../../core/reference/sample.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { consensusHelices } from '../../../core/structure/names.ts';
import { RowModeller } from '../../../core/structure/row-model.ts';
import { openInput } from '../../../engine/files/input.ts';
import { instancesOf } from '../../../renderer/diagram/instances.ts';
import { overlapsOf } from '../../support/overlaps.ts';
import { dataPath } from '../../support/shared-data.ts';
import { printTable, score, scratch, stemwise } from '../harness.ts';

/** ssu-sparse and ssu-v4 have the consensus of ssu. */
const SETS = ['ssu', 'lsu', '5s', 'trna', 'u5', 'rnasep'];
const ROWS_DRAWN = 60;

function timed<Result>(action: () => Result) {
  const start = performance.now();
  return { result: action(), milliseconds: performance.now() - start };
}

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))].toFixed(1);

function verdictOn(drawings: Drawing[]) {
  const found = drawings.map(({ points }) => overlapsOf(points));
  return [
    found.length,
    Math.min(...found.map(({ closest }) => closest)).toFixed(2),
    found.reduce((sum, { crossings }) => sum + crossings, 0),
  ];
}

function accuracy() {
  const [queries, reference, truth] = ['queries.fa', 'reference.sto', 'truth'].map((name) =>
    dataPath('structure-16s', name),
  );
  stemwise(['structure', queries, '-r', reference, '--format', 'bpseq', '-o', scratch('pairs')]);
  const { precision, recall, f1 } = score('pairs', truth, scratch('pairs'));
  printTable(
    'Base pairs of twenty 16S, in percent',
    ['Precision', 'Recall', 'F1'],
    [[precision, recall, f1]],
  );
}

async function singleStructures() {
  const lines = [];
  for (const folder of ['structure-16s/truth', 'formats/bpseq']) {
    const laid = [];
    for (const name of readdirSync(dataPath(folder))) {
      // Three of the comparative structures have a line that their other lines contradict.
      const [structure] = await readStructures(openInput(dataPath(folder, name)), { dropDisagreeing: true });
      laid.push(
        timed(() =>
          drawRow(makeRow(structure, Int32Array.from(structure.bases.keys())), structure, undefined),
        ),
      );
    }
    const times = laid.map(({ milliseconds }) => milliseconds);
    lines.push([
      folder,
      ...verdictOn(laid.map(({ result }) => result)),
      quantile(times, 0.5),
      quantile(times, 1),
    ]);
  }
  printTable(
    'Layout of single structures',
    ['Files', 'Drawn', 'Closest bases, steps', 'Crossings', 'Median ms', 'Slowest ms'],
    lines,
  );
}

/** A switch is all that the app computes for a new row: pairs, places, colours, marks and the buffer for the GPU. */
async function alignments() {
  const lines = [];
  for (const set of SETS) {
    const alignment = await readAlignment(openInput(dataPath('bench', set, 'reference.sto')));
    const [statistics, consensus] = [new Statistics(alignment), consensusStructure(alignment)];
    const layout = timed(() => sharedLayout(alignment, statistics));
    const modeller = new RowModeller(alignment, statistics);
    const switches = [consensusRow(alignment, statistics), ...evenSample(alignment.rows, ROWS_DRAWN)].map(
      (row) =>
        timed(() => {
          const drawing = drawRow(row, modeller.fit(row), layout.result);
          const swatches = colourBases(row, 'helix', { consensus, statistics }, drawing.pairs);
          instancesOf(sceneOf(drawing, { theme: 'light', swatches, helices: consensusHelices(alignment) }));
          return drawing;
        }),
    );
    const [drawings, times] = [
      switches.map(({ result }) => result),
      switches.slice(1).map(({ milliseconds }) => milliseconds),
    ];
    const alone = drawings.slice(1).filter(({ isShared }) => !isShared).length;
    lines.push([
      set,
      ...verdictOn(drawings),
      alone,
      layout.milliseconds.toFixed(0),
      quantile(times, 0.5),
      quantile(times, 0.95),
    ]);
  }
  printTable(
    'Layout of alignments: the consensus and a sample of rows',
    [
      'Set',
      'Drawn',
      'Closest bases, steps',
      'Crossings',
      'Rows on their own layout',
      'Layout ms',
      'Row switch, median ms',
      '95th percentile',
    ],
    lines,
  );
}

export async function run() {
  accuracy();
  await singleStructures();
  await alignments();
}
