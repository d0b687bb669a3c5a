import { textOf } from '../model/bases.ts';
import { CLIPPED_KEY, clippedText } from '../model/clipped.ts';
import { type Row, type Sequence, rowText } from '../model/row.ts';
import { BASES, DASH, DOT, SparseLine } from '../model/sparse-line.ts';
import type { FileRecord, LineParser, ReadFormat, Sink, WriteFormat } from './format.ts';
import {
  addLetters,
  isComment,
  looksLikeBases,
  oneLine,
  oneWord,
  splitWord,
  takeRecord,
} from './sequence-text.ts';

const HEADER = /^\s*>/;
const CLIPPED_FIELD = / ?\[clipped=(\d+:[a-z][\da-z: ]*)\]/i;
const LETTER_A = 65;

export const fasta: ReadFormat & WriteFormat = {
  name: 'FASTA',
  extensions: ['fa', 'fasta', 'afa', 'fna', 'fas', 'fsa', 'mfa', 'align'],
  start(head) {
    const header = head.findIndex((line) => HEADER.test(line));
    // Bases above the first header are a record that lost its own, not a title.
    const bases = head.slice(0, Math.max(0, header)).findIndex(looksLikeBases);
    return bases >= 0 ? bases : header;
  },
  parser,
  streams: true,
  keeps: 'header',
  spell: oneWord,
  writer: ({ frame }) => ({
    begin: () => '',
    row: (row, label) => fastaRecord(label, fullDescription(row), rowText(row, frame.width)),
    end: () => '',
  }),
};

/** A row's description, then the record of its clipped bases. */
export function fullDescription(row: Row): string {
  const clipped = clippedText(row);
  return clipped ? `${row.description} [clipped=${clipped}]`.trimStart() : row.description;
}

function withClippedTag(record: FileRecord): FileRecord {
  const { row } = record;
  const field = row.description.includes('[clipped=') && CLIPPED_FIELD.exec(row.description);
  if (!field) return record;
  const description = row.description.replace(field[0], '').trimStart();
  return { ...record, row: { ...row, description, tags: [{ key: CLIPPED_KEY, value: field[1] }] } };
}

export function fastaRecord(name: string, description: string, letters: string): string {
  return `>${description ? `${name} ${oneLine(description)}` : name}\n${letters}\n`;
}

/** A query that was not aligned, with the reason after its description. */
export function setAsideRecord({ name, description, bases }: Sequence, reason: string): string {
  return fastaRecord(name, `${description} [${reason}]`, textOf(bases));
}

/** A header's name and description. A record without a name is called after its place in the file. */
export function splitHeader(
  header: string,
  ordinal: number,
  sink: Sink,
): [name: string, description: string] {
  const [name, description] = splitWord(header);
  if (name) return [name, description];
  sink.warn(`a record has no name, so it is called sequence_${ordinal}`);
  return [`sequence_${ordinal}`, ''];
}

function parser(sink: Sink): LineParser {
  const letters = new SparseLine(BASES);
  let [name, description, line, count] = ['', '', 0, 0];

  function finish(): void {
    if (count > 0) sink.record(withClippedTag(takeRecord(letters, line, name, description)));
  }

  function begin(header: string, number: number): void {
    finish();
    [name, description] = splitHeader(header, ++count, sink);
    line = number;
  }

  return {
    line(text, number) {
      const first = text.charCodeAt(0);
      const plain = first >= LETTER_A || first === DASH || first === DOT;
      if (!plain && HEADER.test(text)) return begin(text.slice(text.indexOf('>') + 1), number);
      if (!plain && isComment(text)) return;
      if (count === 0) begin('', number);
      addLetters(letters, text, name, sink);
    },
    end: finish,
  };
}
