import { type Alignment, type Frame, makeAlignment } from '../model/alignment.ts';
import { InputError, describePlace } from '../model/input-error.ts';
import type { Row } from '../model/row.ts';
import type { FileRecord, LineParser, Sink } from './format.ts';
import { SEQUENCE_FORMATS } from './sequence-formats.ts';
import { type Source, readLines } from './text.ts';

/** Lines that a format is recognised by. */
const HEAD_LINES = 50;

export interface ReadOptions {
  /** Hears of anything that was passed over or changed, with its place. */
  readonly warn?: (message: string) => void;
}

/** Streams the sequences of a file in any format, in batches. Gapped ones keep their columns. */
export async function* readSequences(source: Source, options: ReadOptions = {}): AsyncGenerator<Row[]> {
  for await (const records of readRecords(source, options, () => undefined))
    yield records.map(({ row }) => row);
}

/** Reads a whole alignment: the first, if the file has several. */
export async function readAlignment(source: Source, options: ReadOptions = {}): Promise<Alignment> {
  const records: FileRecord[] = [];
  let frame: Frame | undefined;
  let count = Infinity;
  const onFrame = (found: Frame, recordsBefore: number): void => {
    if (!frame) [frame, count] = [found, recordsBefore];
  };
  for await (const batch of readRecords(source, options, onFrame))
    for (const record of batch) records.push(record);

  const kept = records.slice(0, count);
  const ragged = kept.find(({ width }) => width !== kept[0].width);
  if (ragged) {
    throw new InputError(
      `this is not an alignment: '${ragged.row.name}' has ${ragged.width} columns, but '${kept[0].row.name}' has ${kept[0].width}`,
      'give aligned rows of one length',
      { file: source.name, line: ragged.line },
    );
  }
  const rows = kept.map(({ row }) => row);
  return frame ? { ...frame, rows } : makeAlignment(rows, kept[0].width);
}

async function* readRecords(
  source: Source,
  { warn }: ReadOptions,
  onFrame: (frame: Frame, recordsBefore: number) => void,
): AsyncGenerator<FileRecord[]> {
  const found: FileRecord[] = [];
  let total = 0;
  const sink: Sink = {
    record: (record) => void (found.push(record), total++),
    frame: (frame) => onFrame(frame, total),
    warn: (message, place) => warn?.(describePlace({ file: source.name, ...place }) + message),
  };
  let parser: LineParser | undefined;
  let waiting: string[] = [];
  let line = 0;
  const parseWaiting = (): LineParser => {
    parser ??= parserFor(waiting.slice(0, HEAD_LINES), sink);
    for (const text of waiting) parser.line(text, ++line);
    waiting = [];
    return parser;
  };
  try {
    for await (const lines of readLines(source)) {
      waiting = waiting.concat(lines);
      if (parser || waiting.length >= HEAD_LINES) parseWaiting();
      if (found.length > 0) yield found.splice(0);
    }
    parseWaiting().end();
    if (total === 0) throw new InputError('the file holds no sequences', 'check that it is the right one');
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: source.name, line }) : error;
  }
  if (found.length > 0) yield found;
}

function parserFor(head: readonly string[], sink: Sink): LineParser {
  if (head.every((line) => !line.trim()))
    throw new InputError('the file is empty', 'give one with sequences');
  const format = SEQUENCE_FORMATS.find((candidate) => candidate.recognises(head));
  if (format) return format.parser(sink);
  const names = SEQUENCE_FORMATS.map(({ name }) => name).join(', ');
  throw new InputError('the format is not one that Stemwise reads', `give one of ${names}`, { line: 1 });
}
