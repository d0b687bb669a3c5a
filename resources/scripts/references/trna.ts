import { consensusStructure } from '../../../core/model/alignment.ts';
import { textOf } from '../../../core/model/bases.ts';
import { type Row, baseAtOrAfter } from '../../../core/model/row.ts';
import { type PairTable, UNPAIRED } from '../../../core/model/structure.ts';
import { orientLetters } from '../../../core/search/orientation.ts';
import { type Bundle, readInfernalExample, required, withoutExamples } from './bundle.ts';
import { withTransferRnaNames } from './names.ts';
import { withEndColumns } from './spare-columns.ts';

const ANTICODON_LOOP_BASES = 7;
/** The standard code, with the codons in the order UUU, UUC, UUA, UUG, UCU and so on. */
const AMINO_ACIDS = `Phe Phe Leu Leu Ser Ser Ser Ser Tyr Tyr - - Cys Cys - Trp
  Leu Leu Leu Leu Pro Pro Pro Pro His His Gln Gln Arg Arg Arg Arg
  Ile Ile Ile Met Thr Thr Thr Thr Asn Asn Lys Lys Ser Ser Arg Arg
  Val Val Val Val Ala Ala Ala Ala Asp Asp Glu Glu Gly Gly Gly Gly`.split(/\s+/);

/** One tRNA for each amino acid is taken out to serve as an example. */
export async function deriveTransferRna(): Promise<Bundle> {
  const source = await readInfernalExample('tRNA.sto');
  const [, anticodonLoop] = hairpinLoops(required(consensusStructure(source), 'a consensus structure'));
  const rows = source.rows.map((row) => ({ ...row, description: isotypeOf(row, anticodonLoop) }));
  const examples = Array.from(new Set(AMINO_ACIDS))
    .sort()
    .flatMap((acid) => rows.find(({ description }) => description.startsWith(`tRNA-${acid}-`)) ?? [])
    .map(({ name, description, bases }) => ({ name: description, description: name, bases }));
  const tags = source.tags.filter(({ key }) => key !== 'SQ');
  const reference = withEndColumns({ ...source, tags, rows: withoutExamples(rows, examples) });
  return { reference: withTransferRnaNames(reference), examples };
}

function hairpinLoops(pairs: PairTable): (readonly [number, number])[] {
  const paired = Array.from(pairs.keys()).filter((column) => pairs[column] !== UNPAIRED);
  return paired.flatMap((column, at) =>
    pairs[column] === paired[at + 1] ? [[column + 1, pairs[column]]] : [],
  );
}

/** Such as `tRNA-Phe-GAA`; empty where the loop is irregular or the anticodon reads a stop. */
function isotypeOf({ bases, columns }: Row, [from, to]: readonly [number, number]): string {
  const loop = bases.subarray(baseAtOrAfter(columns, from), baseAtOrAfter(columns, to));
  if (loop.length !== ANTICODON_LOOP_BASES) return '';
  const anticodon = loop.subarray(2, 5);
  const codon = textOf(orientLetters(anticodon, 'reverse-complement'));
  if (!/^[UCAG]+$/.test(codon)) return '';
  const acid = AMINO_ACIDS[Array.from(codon).reduce((sum, base) => 4 * sum + 'UCAG'.indexOf(base), 0)];
  return acid === '-' ? '' : `tRNA-${acid}-${textOf(anticodon)}`;
}
