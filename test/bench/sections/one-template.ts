// The default method with one known structure as its reference, judged by the base pairs that its columns carry over.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSequences } from '../../../core/formats/read.ts';
import { bpseq } from '../../../core/formats/structure/bpseq.ts';
import { readStructures } from '../../../core/formats/structure/formats.ts';
import { createCombinedPlacer } from '../../../core/methods/combined/placer.ts';
import { UNPLACED } from '../../../core/methods/method.ts';
import { CONSENSUS_STRUCTURE, makeAlignment } from '../../../core/model/alignment.ts';
import { masksOf } from '../../../core/model/bases.ts';
import { makeRow } from '../../../core/model/row.ts';
import { UNPAIRED, formatWuss } from '../../../core/model/structure.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { NeighbourSearch } from '../../../core/search/neighbours.ts';
import { openInput } from '../../../engine/files/input.ts';
import { dataPath } from '../../support/shared-data.ts';
import { printTable, score, scratch } from '../harness.ts';

async function carryPairs(set: string) {
  const file = (name: string) => dataPath('templates', set, name);
  const [template] = await readStructures(openInput(file('template.bpseq')), { dropDisagreeing: true });
  const reference = prepareReference({
    ...makeAlignment([makeRow(template, Int32Array.from(template.bases.keys()))], template.bases.length),
    tracks: [{ key: CONSENSUS_STRUCTURE, symbols: formatWuss(template.pairs) }],
  });
  const [placer, search] = [createCombinedPlacer(reference, {}), new NeighbourSearch(reference.index)];
  const output = scratch(`one-template-${set}`);
  mkdirSync(output);
  for await (const queries of readSequences(openInput(file('queries.fa')))) {
    for (const query of queries) {
      const masks = masksOf(query.bases);
      const { columns } = placer.place({ masks, lineage: [], neighbours: search.nearest(masks, 1) });
      const pairs = columns.map((column) =>
        column === UNPLACED || template.pairs[column] === UNPAIRED
          ? UNPAIRED
          : columns.indexOf(template.pairs[column]),
      );
      writeFileSync(join(output, `${query.name}.bpseq`), bpseq.writer.structure({ ...query, pairs }, 0));
    }
  }
  return score('pairs', file('truth'), output);
}

export async function run() {
  const [, ...peers] = readFileSync(dataPath('templates/PEERS.tsv'), 'utf8').trim().split('\n');
  const rows = [];
  for (const [set, cmalign] of peers.map((line) => line.split('\t'))) {
    const { precision, recall, f1 } = await carryPairs(set);
    rows.push([set, ...[precision, recall, f1].map((value) => value.toFixed(2)), cmalign]);
  }
  printTable(
    'Base pairs carried from one template, %',
    ['', 'precision', 'recall', 'F1', 'F1 of cmalign'],
    rows,
  );
}
