import { makeAlignment } from '../model/alignment.ts';
import { InputError, locating } from '../model/input-error.ts';
import { rowText } from '../model/row.ts';
import { BASES, SparseLine } from '../model/sparse-line.ts';
import type {
  FileRecord,
  LabelledWriter,
  LineParser,
  ReadFormat,
  Sink,
  WriteContext,
  WriteFormat,
} from './format.ts';
import {
  addLetters,
  bareLetters,
  isBlank,
  isComment,
  oneWord,
  splitWord,
  takeRecord,
} from './sequence-text.ts';

/** The numbers of rows and of columns, and perhaps some option letters. */
const HEADER = /^\s*(\d+)\s+(\d+)(\s+[IS])?\s*$/i;
const STRICT_NAME_LENGTH = 10;
/** RAxML takes 255 bytes, of which some are left for telling namesakes apart. */
const LONGEST_NAME_BYTES = 240;

export const phylip: ReadFormat & WriteFormat = {
  name: 'PHYLIP',
  extensions: ['phy', 'phylip'],
  start: (head) => head.findIndex((line) => HEADER.test(line)),
  parser,
  streams: false,
  keeps: 'nothing',
  spell,
  writer,
};

interface Line {
  readonly text: string;
  readonly number: number;
}

interface DataSet {
  readonly count: number;
  readonly width: number;
  readonly line: number;
  readonly lines: Line[];
}

/** A row as one layout would have it. */
interface Reading {
  readonly name: string;
  readonly lines: Line[];
  width: number;
}

type NameRule = (text: string) => [name: string, rest: string];

const relaxedName: NameRule = splitWord;
const strictName: NameRule = (text) => [
  text.slice(0, STRICT_NAME_LENGTH).trim(),
  text.slice(STRICT_NAME_LENGTH),
];

function parser(sink: Sink): LineParser {
  let set: DataSet | undefined;
  return {
    line(text, number) {
      const header = HEADER.exec(text);
      if (header) {
        if (set) finish(set, sink);
        set = { count: Number(header[1]), width: Number(header[2]), line: number, lines: [] };
      } else if (!isBlank(text) && !isComment(text)) set?.lines.push({ text, number });
    },
    end: () => set && finish(set, sink),
  };
}

/** Nothing in a file says which of the four layouts it has, so the first that fits its header is taken. */
function finish(set: DataSet, sink: Sink): void {
  let fault: InputError | undefined;
  for (const layout of [interleaved, sequential]) {
    for (const rule of [relaxedName, strictName]) {
      const rows = layout(set, rule);
      if (rows.length !== set.count || rows.some(({ name, width }) => !name || width !== set.width)) continue;
      try {
        const records = rows.map((row) => recordOf(row, sink));
        for (const record of records) sink.record(record);
        if (rows.length > 1 && seemsDotted(rows[0], rows[1]))
          sink.warn("'.' is read as no data; if it means the first row's base, write the bases out", {
            line: set.line,
          });
        return sink.frame(makeAlignment([], set.width));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        fault ??= error;
      }
    }
  }
  throw (
    fault ??
    new InputError(
      `the header promises ${set.count} rows of ${set.width} columns, but the rows below it are fewer, more or of other lengths`,
      'pad every row with gaps to one length, and correct the header',
      { line: set.line },
    )
  );
}

function begin({ text, number }: Line, rule: NameRule): Reading {
  const [name, rest] = rule(text);
  return extend({ name, lines: [], width: 0 }, { text: rest, number });
}

function extend(row: Reading, { text, number }: Line): Reading {
  const letters = bareLetters(text);
  row.lines.push({ text: letters, number });
  row.width += letters.length;
  return row;
}

function interleaved({ count, lines }: DataSet, rule: NameRule): Reading[] {
  if (lines.length % count !== 0) return [];
  const rows = lines.slice(0, count).map((line) => begin(line, rule));
  // Some programs repeat the names in every block.
  const repeats =
    lines.length > count && rows.every(({ name }, at) => rule(lines[count + at].text)[0] === name);
  lines
    .slice(count)
    .forEach(({ text, number }, at) =>
      extend(rows[at % count], { text: repeats ? rule(text)[1] : text, number }),
    );
  return rows;
}

function sequential({ width, lines }: DataSet, rule: NameRule): Reading[] {
  const rows: Reading[] = [];
  for (const line of lines) {
    const last = rows.at(-1);
    if (last && last.width < width) extend(last, line);
    else rows.push(begin(line, rule));
  }
  return rows;
}

/** PHYLIP's `?` is our `.`: no data. */
function recordOf({ name, lines }: Reading, sink: Sink): FileRecord {
  const letters = new SparseLine(BASES);
  for (const { text, number } of lines)
    locating({ line: number }, () => addLetters(letters, text.replaceAll('?', '.'), name, sink));
  return takeRecord(letters, lines[0].number, name);
}

/** Old programs wrote `.` for a base that is the same as in the first row. */
function seemsDotted(first: Reading, second: Reading): boolean {
  const has = ({ lines }: Reading, pattern: RegExp): boolean => lines.some(({ text }) => pattern.test(text));
  return !has(first, /\./) && has(second, /\.[A-Z]\./i);
}

/** Without the symbols that mean something in a tree. */
function spell(name: string): string {
  const word = oneWord(name)
    .replace(/[:,();[\]']|^[#>@]/g, '_')
    .replace(/^(?=LOCUS$|ID$)/, '_');
  const { read } = new TextEncoder().encodeInto(word, new Uint8Array(LONGEST_NAME_BYTES));
  return word.slice(0, read);
}

/** Relaxed and sequential, a line a row. Tree builders refuse `.` and `~`, so no data is written as `?`. */
function writer({ frame, rows, count = rows?.length }: WriteContext): LabelledWriter {
  if (count === undefined) throw new Error('PHYLIP begins with the number of rows, which was not given');
  return {
    begin: () => `${count} ${frame.width}\n`,
    row(row, label) {
      const text = rowText(row, frame.width);
      const letters = row.gaps.length > 0 ? text.replace(/[.~]/g, '?').replaceAll('_', '-') : text;
      return `${label.padEnd(STRICT_NAME_LENGTH)} ${letters}\n`;
    },
    end: () => '',
  };
}
