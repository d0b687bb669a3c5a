import type { Alignment } from '../model/alignment.ts';
import { InputError } from '../model/input-error.ts';
import type { AlignmentWriter, WriteContext } from './format.ts';
import { SEQUENCE_FORMATS } from './sequence-formats.ts';

export type WriterFactory = (context: WriteContext) => AlignmentWriter;

/** The writer that a file name or a bare extension asks for. `.gz` is looked through. */
export function writerFor(fileName: string): WriterFactory {
  const extension = fileName.toLowerCase().replace(/\.gz$/, '').split('.').pop() ?? '';
  const writer = SEQUENCE_FORMATS.find((format) => format.extensions.includes(extension))?.writer;
  if (writer) return writer;
  const known = SEQUENCE_FORMATS.filter((format) => format.writer).map(
    ({ extensions }) => `.${extensions[0]}`,
  );
  throw new InputError('the name does not say which format to write', `end it in ${known.join(', ')}`, {
    file: fileName,
  });
}

/** An alignment's text, in pieces, in the format that a file name or extension asks for. */
export function* writeAlignment(
  alignment: Alignment,
  fileName: string,
  warn: (message: string) => void = () => undefined,
): Generator<string> {
  const writer = writerFor(fileName)({ frame: alignment, rows: alignment.rows, warn });
  yield writer.begin();
  for (const row of alignment.rows) yield writer.row(row);
  yield writer.end();
}
