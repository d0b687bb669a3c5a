import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { readAlignment } from '../../core/formats/read.ts';
import { consensusStructure } from '../../core/model/alignment.ts';
import { lettersOf, textOf } from '../../core/model/bases.ts';
import { NO_GAP_RUNS, type Row, rowText, trackText } from '../../core/model/row.ts';
import { formatWuss } from '../../core/model/structure.ts';
import { carriedPairs, pairsInColumns } from '../../core/structure/row-pairs.ts';
import { openInput } from '../../engine/files/input.ts';
import { dataPath } from '../support/shared-data.ts';
import { scratch, stemwise } from './harness.ts';

/** Each copy of a row has another base in one of so many places. */
const BASES_PER_CHANGE = 50;
/** One row in so many has confidence, as newly aligned rows do. */
const ROWS_PER_TRACK = 10;

/** SILVA's file has no structure, so it borrows the bundled reference's by way of its longest row. */
async function structureFor(rows: readonly Row[], width: number) {
  const longest = rows.reduce((a, b) => (b.bases.length > a.bases.length ? b : a));
  writeFileSync(scratch('longest.fa'), `>longest\n${textOf(longest.bases)}\n`);
  stemwise(['align', 'longest.fa', '-o', 'longest.sto', '--method', 'poa', '--threads', '1']);
  const aligned = await readAlignment(openInput(scratch('longest.sto')));
  const pairs = carriedPairs(aligned.rows[0].columns, consensusStructure(aligned)!);
  return formatWuss(pairsInColumns(longest.columns, pairs, width));
}

/** Writes `count` 16S rows in SILVA's 50,000 columns as Stockholm: its sample, copied with changes. */
export async function writeLargeAlignment(path: string, count: number) {
  const { rows, width } = await readAlignment(
    openInput(dataPath('formats/fasta/silva-50000-columns.fasta.gz')),
  );
  const file = openSync(path, 'w');
  const line = (label: string, text: string) => writeSync(file, `${label.padEnd(24)} ${text}\n`);
  const [letters, digits] = [lettersOf('ACGT'), lettersOf('**********98765')];
  let seed = 1;
  const random = (below: number) => (seed = (seed * 48271) % 2147483647) % below;

  writeSync(file, '# STOCKHOLM 1.0\n');
  for (let index = 0; index < count; index++) {
    const source = rows[index % rows.length];
    const bases = source.bases.map((letter) =>
      random(BASES_PER_CHANGE) === 0 ? letters[random(4)] : letter,
    );
    line(`row${index + 1}`, rowText({ ...source, bases }, width));
    if (index % ROWS_PER_TRACK !== 0) continue;
    const track = { key: 'PP', symbols: bases.map(() => digits[random(digits.length)]), gaps: NO_GAP_RUNS };
    line(`#=GR row${index + 1} PP`, trackText(source, track, width));
  }
  line('#=GC SS_cons', await structureFor(rows, width));
  writeSync(file, '//\n');
  closeSync(file);
}
