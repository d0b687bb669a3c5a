import type { WriteFormat } from '../../core/formats/format.ts';
import { WRITE_FORMATS } from '../../core/formats/sequence-formats.ts';
import { extensionOf } from '../files/file-names.ts';

export const STRUCTURE_EXTENSIONS = ['bpseq', 'ct', 'nopct', 'dbn', 'dp', 'rnaml', 'xml'];

/** What file dialogs bring forward. A file's format is known by its content, whatever its name. */
export const READABLE_EXTENSIONS = [
  ...WRITE_FORMATS.flatMap(({ extensions }) => extensions),
  ...['fastq', 'fq', 'gb', 'gbk', 'embl', 'arb', 'seq', 'txt'],
  ...STRUCTURE_EXTENSIONS,
];

export function formatOfName(name: string): WriteFormat | undefined {
  return WRITE_FORMATS.find(({ extensions }) => extensions.includes(extensionOf(name)));
}
