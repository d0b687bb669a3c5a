import { InputError } from '../model/input-error.ts';
import { a2m } from './a2m.ts';
import { arb } from './arb.ts';
import { bare } from './bare.ts';
import { clustal } from './clustal.ts';
import { fasta } from './fasta.ts';
import { fastq } from './fastq.ts';
import { embl, genbank } from './flat-file.ts';
import type { ReadFormat, WriteFormat } from './format.ts';
import { phylip } from './phylip.ts';
import { isBlank } from './sequence-text.ts';
import { stockholm } from './stockholm.ts';
import { structureRows } from './structure-rows.ts';

/** Detection tries them in this order, so the ones with the surest signature come first. */
export const READ_FORMATS: readonly ReadFormat[] = [
  stockholm,
  arb,
  genbank,
  embl,
  fastq,
  structureRows,
  fasta,
  phylip,
  clustal,
  bare,
];
export const WRITE_FORMATS: readonly WriteFormat[] = [stockholm, fasta, a2m, clustal, phylip];

const AS_FASTA = 'export it as FASTA';

/** Text that users mistake for sequences, by how it begins. */
const LOOKALIKES: readonly (readonly [start: RegExp, what: string, remedy: string])[] = [
  [/^<(!doctype html|html)/i, 'a web page', 'download the file itself'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'run git lfs pull'],
  [/^\{\\rtf/, 'rich text', 'save it as plain text'],
  [/^#NEXUS/i, 'NEXUS', AS_FASTA],
  [/^#mega\b/i, "MEGA's format", AS_FASTA],
  [/^(!![NA]A_|PileUp)/, "GCG's format", AS_FASTA],
  [/^@(HD|SQ|RG|PG)\t/, 'SAM', 'convert it with samtools fastq'],
  [/^(INFERNAL|HMMER)\d\//, 'a profile model', 'give the alignment that it was built from'],
  [/^#=G[FSCR] /, 'Stockholm without its first line', "put '# STOCKHOLM 1.0' on top"],
];

/** Lines that show what a file is, once no format has taken it. */
const TELLTALES: typeof LOOKALIKES = [
  [/^(\[.*\])?\((.*[,:(]|$)/, 'a tree', 'give sequences here'],
  [/^<\?xml/i, 'XML', AS_FASTA],
];

/** The format of a file that begins with these lines, and the line that it starts at, counting from 0. */
export function detectFormat(head: readonly string[]): { format: ReadFormat; start: number } {
  const first = head.findIndex((line) => !isBlank(line));
  if (first < 0) throw new InputError('the file is empty', 'give one with sequences');
  const refuseAny = (kinds: typeof LOOKALIKES, at: number): void => {
    for (const [pattern, what, remedy] of kinds)
      if (pattern.test(head[at].trimStart().slice(0, 200)))
        throw new InputError(`this is ${what}`, remedy, { line: at + 1 });
  };
  refuseAny(LOOKALIKES, first);
  for (const format of READ_FORMATS) {
    const start = format.start(head);
    if (start >= 0) return { format, start };
  }
  for (const at of head.keys()) refuseAny(TELLTALES, at);
  const names = READ_FORMATS.map(({ name }) => name).join(', ');
  throw new InputError(
    'the format is not one that Stemwise reads',
    `give ${names.replace(/, (?=[^,]*$)/, ' or ')}`,
    {
      line: first + 1,
    },
  );
}
