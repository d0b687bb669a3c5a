import type { Structure } from '../formats/structure/format.ts';
import { READABLE_STRUCTURE_FORMATS } from '../formats/structure/formats.ts';
import { elements } from './element-table.ts';

/** What a structure can be written as. */
export const STRUCTURE_FORMATS = { ...READABLE_STRUCTURE_FORMATS, elements } as const;

export type StructureFormatName = keyof typeof STRUCTURE_FORMATS;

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
