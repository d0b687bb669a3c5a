import { type Alignment, CONSENSUS_STRUCTURE } from '../model/alignment.ts';
import { CLIPPED_KEY, clippedText } from '../model/clipped.ts';
import { InputError } from '../model/input-error.ts';
import type { AlignmentWriter, WriteContext, WriteFormat } from './format.ts';
import { Labeller } from './labels.ts';
import { WRITE_FORMATS } from './sequence-formats.ts';

export type WriterFactory = (context: WriteContext) => AlignmentWriter;

/** The format that a file name or a bare extension asks for. `.gz` is looked through. */
export function formatFor(fileName: string): WriteFormat {
  const extension = fileName.toLowerCase().replace(/\.gz$/, '').split('.').pop() ?? '';
  const format = WRITE_FORMATS.find(({ extensions }) => extensions.includes(extension));
  if (format) return format;
  const known = WRITE_FORMATS.map(({ extensions }) => `.${extensions[0]}`).join(', ');
  throw new InputError('the name does not say which format to write', `end it in one of ${known}`, {
    file: fileName,
  });
}

/** The writer that a file name or a bare extension asks for. It makes names distinct and valid, and says so. */
export function writerFor(fileName: string): WriterFactory {
  const format = formatFor(fileName);
  return (context) => {
    const [writer, labeller] = [format.writer(context), new Labeller(format)];
    return {
      begin: () => writer.begin(),
      row: (row) => writer.row(row, labeller.label(row)),
      end() {
        labeller.report(context.warn);
        return writer.end();
      },
    };
  };
}

/** An alignment's text, in pieces, in the format that a file name or extension asks for. */
export function* writeAlignment(
  alignment: Alignment,
  fileName: string,
  warn: (message: string) => void = () => undefined,
): Generator<string> {
  warnOfLosses(alignment, formatFor(fileName), warn);
  const writer = writerFor(fileName)({ frame: alignment, rows: alignment.rows, warn });
  yield writer.begin();
  for (const row of alignment.rows) yield writer.row(row);
  yield writer.end();
}

/** Says what the alignment holds that the format has no place for. */
export function warnOfLosses(
  { rows, tags, tracks, comments }: Alignment,
  format: WriteFormat,
  warn: (message: string) => void,
): void {
  if (format.keeps === 'everything') return;
  const held = {
    'the consensus structure': tracks.some(({ key }) => key === CONSENSUS_STRUCTURE),
    'annotation lines':
      tracks.some(({ key }) => key !== CONSENSUS_STRUCTURE) || rows.some((row) => row.tracks.length > 0),
    tags: tags.length > 0 || rows.some((row) => row.tags.some(({ key }) => key !== CLIPPED_KEY)),
    'clipped bases': format.keeps === 'nothing' && rows.some(clippedText),
    comments: comments.length > 0,
    descriptions: format.keeps === 'nothing' && rows.some((row) => row.description),
  };
  const lost = Object.entries(held).flatMap(([what, isHeld]) => (isHeld ? [what] : []));
  if (lost.length > 0)
    warn(`${format.name} has no place for ${lost.join(', ')}; Stockholm (.sto) keeps everything`);
}
