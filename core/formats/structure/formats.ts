import { InputError, describePlace, locating } from '../../model/input-error.ts';
import { type ReadOptions, type Source, readWholeText } from '../text.ts';
import { bpseq } from './bpseq.ts';
import { ct } from './ct.ts';
import { dotBracket } from './dot-bracket.ts';
import type { Leniency, Structure, StructureFormat } from './format.ts';
import { rnaml } from './rnaml.ts';

export const READABLE_STRUCTURE_FORMATS = { bpseq, ct, dbn: dotBracket, rnaml } as const;

/** The format of a structure file, by the first line that tells; undefined for any other kind of file. */
export function structureFormatOf(lines: readonly string[]): StructureFormat | undefined {
  const formats = Object.values(READABLE_STRUCTURE_FORMATS);
  // FASTQ's qualities can look like brackets.
  if (lines.find((line) => line.trim())?.startsWith('@') && lines.some((line) => line.startsWith('+')))
    return undefined;
  for (const line of lines) {
    if (/^#\s*STOCKHOLM|^CLUSTAL|^(LOCUS|ID) {3}/i.test(line)) return undefined;
    const format = formats.find(({ reader }) => reader?.recognises(line.trim()));
    if (format) return format;
  }
  // A structure with no pairs has no bracket to be known by.
  const [title = '', letters = '', dots = '', next = '>'] = lines.map((line) => line.trim()).filter(Boolean);
  const isUnpaired =
    title.startsWith('>') && /^[a-z]+$/i.test(letters) && dots === '.'.repeat(letters.length);
  return isUnpaired && next.startsWith('>') ? dotBracket : undefined;
}

/** Every structure of a bpseq, ct, dot-bracket or RNAML file. One without a name takes the file's. */
export async function readStructures(
  source: Source,
  options: ReadOptions & Leniency = {},
): Promise<Structure[]> {
  const lines = (await readWholeText(source, options)).split('\n');
  const file = source.name;
  const format = structureFormatOf(lines);
  const structures = locating({ file }, () =>
    format?.reader?.parse(
      lines,
      (message, place) => options.warn?.(describePlace({ file, ...place }) + message),
      options,
    ),
  );
  if (!structures?.length) {
    throw new InputError('the file holds no structure', 'give bpseq, ct, dot-bracket or RNAML', { file });
  }
  return namedAfterFile(structures, file);
}

/** Gives the file's name to the structures that have none. */
export function namedAfterFile(structures: readonly Structure[], file: string): Structure[] {
  const stem = file.replace(/^.*[\\/]|(\.[^.\\/]+)?(\.gz)?$/gi, '').replace(/\s/g, '_') || 'structure';
  return structures.map((structure) => (structure.name ? structure : { ...structure, name: stem }));
}
