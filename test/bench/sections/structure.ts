import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { colourBases } from '../../../core/diagram/colouring.ts';
import { type Drawing, consensusRow, drawRow, sharedLayout } from '../../../core/diagram/drawing.ts';
import { sceneOf } from '../../../core/diagram/figure/scene.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { readStructures } from '../../../core/formats/structure/formats.ts';
import { consensusStructure } from '../../../core/model/alignment.ts';
import { makeRow, parseRow } from '../../../core/model/row.ts';
import { parseWuss } from '../../../core/model/structure.ts';
import { evenSample } from '../../../core/reference/sample.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { consensusHelices } from '../../../core/structure/names.ts';
import { RowModeller } from '../../../core/structure/row-model.ts';
import { openInput } from '../../../engine/files/input.ts';
import { readReferenceAlignment } from '../../../engine/references.ts';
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

const TEMPLATES = ['5s', '16s', '16s-archaea', '18s', '23s'];

function accuracy() {
  const twenty = dataPath('structure-16s');
  const runs = [
    ['Twenty 16S', '16s', twenty, '16s'],
    ['Twenty 16S', 'their own set', twenty, dataPath('structure-16s', 'reference.sto')],
    ['Twenty 16S', 'one structure', twenty, dataPath('templates', '16s', 'template.bpseq')],
    ...TEMPLATES.map((set) => [
      set,
      'one structure',
      dataPath('templates', set),
      dataPath('templates', set, 'template.bpseq'),
    ]),
  ];
  const lines = runs.map(([queries, title, folder, reference], run) => {
    const [fitted, carried] = [[], ['--consensus-only']].map((flags) => {
      const output = scratch(`pairs-${run}-${flags.length}`);
      stemwise(['structure', join(folder, 'queries.fa'), '-r', reference, '-o', output, ...flags]);
      return score('pairs', join(folder, 'truth'), output);
    });
    return [queries, title, fitted.precision, fitted.recall, fitted.f1, carried.f1];
  });
  printTable(
    'Base pairs, in percent',
    ['Queries', 'Reference', 'Precision', 'Recall', 'F1', 'F1 of the consensus alone'],
    lines,
  );
}

/** Each place from the centroid, in root-mean-square radii. */
function normalised(places: number[][]) {
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  const [left, top] = [0, 1].map((axis) => mean(places.map((place) => place[axis])));
  const radius = Math.sqrt(mean(places.map(([x, y]) => (x - left) ** 2 + (y - top) ** 2)));
  return places.flatMap(([x, y]) => [(x - left) / radius, (y - top) / radius]);
}

async function conventionalDrawing() {
  const reference = await readReferenceAlignment({ reference: '16s' });
  const statistics = new Statistics(reference);
  const [layout, modeller] = [sharedLayout(reference, statistics), new RowModeller(reference, statistics)];
  const drawings = reference.rows.map((row) => drawRow(row, modeller.fit(row), layout));
  const { x, y } = drawings.find(({ row }) => row.name === 'Escherichia_coli')!.points;
  const ours = normalised(Array.from(x, (value, base) => [value, y[base]]));
  const table = readFileSync(dataPath('conventions', 'e-coli-16s.tsv'), 'utf8').trim().split('\n').slice(1);
  const theirs = normalised(table.map((line) => line.split('\t').slice(-2).map(Number)));
  const away = Math.sqrt(ours.reduce((sum, value, at) => sum + (value - theirs[at]) ** 2, 0) / x.length);
  printTable(
    'The bundled 16S on its drawing',
    ['Drawn', 'Closest bases, steps', 'Crossings', 'Distance of E. coli from the traditional drawing'],
    [[...verdictOn(drawings), away.toFixed(3)]],
  );
}

function hugeStructures() {
  const shapes = {
    '400 hairpins': '(((...))).'.repeat(400),
    '3,000 hairpins': '(((...))).'.repeat(3000),
    '6,000 hairpins': '(...)'.repeat(6000),
    '9,000 bulges deep': `${'(.'.repeat(9000)}...${')'.repeat(9000)}`,
    '4,000 junctions deep': `${'((...)'.repeat(4000)}...${')'.repeat(4000)}`,
  };
  const lines = Object.entries(shapes).map(([shape, brackets]) => {
    const start = process.cpuUsage();
    drawRow(parseRow(shape, 'A'.repeat(brackets.length)), { pairs: parseWuss(brackets) }, undefined);
    return [shape, brackets.length, (process.cpuUsage(start).user / 1e6).toFixed(1)];
  });
  printTable('Layout of huge structures', ['Shape', 'Bases', 'CPU seconds'], lines);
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
  await conventionalDrawing();
  await singleStructures();
  await alignments();
  hugeStructures();
}
