import { InputError, describePlace, locating } from '../../model/input-error.ts';
import { type ReadOptions, type Source, readWholeText } from '../text.ts';
import { bpseq } from './bpseq.ts';
import { ct } from './ct.ts';
import { dotBracket } from './dot-bracket.ts';
import { elements } from './elements.ts';
import type { Leniency, Structure, StructureFormat } from './format.ts';
import { rnaml } from './rnaml.ts';

export const STRUCTURE_FORMATS = { bpseq, ct, dbn: dotBracket, rnaml, elements } as const;

export type StructureFormatName = keyof typeof STRUCTURE_FORMATS;

/** The format of a structure file, by the first line that tells; undefined for any other kind of file. */
export function structureFormatOf(lines: readonly string[]): StructureFormat | undefined {
  const formats = Object.values(STRUCTURE_FORMATS);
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
  const stem = file.replace(/^.*[\\/]|(\.[^.\\/]+)?(\.gz)?$/gi, '').replace(/\s/g, '_') || 'structure';
  return structures.map((structure) => (structure.name ? structure : { ...structure, name: stem }));
}

/** The text of one file that holds these structures, in pieces. */
export async function* writeStructures(
  structures: Iterable<Structure> | AsyncIterable<Structure>,
  format: StructureFormatName,
): AsyncGenerator<string> {
  const { writer } = STRUCTURE_FORMATS[format];
  yield writer.begin ?? '';
  let index = 0;
  for await (const structure of structures) yield writer.structure(structure, index++);
  yield writer.end ?? '';
}
