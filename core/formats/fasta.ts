import { locating } from '../model/input-error.ts';
import { parseRow, rowText } from '../model/row.ts';
import type { LineParser, SequenceFormat, Sink } from './format.ts';

export const fasta: SequenceFormat = {
  name: 'FASTA',
  extensions: ['fa', 'fasta', 'afa', 'fna', 'fas', 'align'],
  recognises: (head) => head.some((line) => line.startsWith('>')),
  parser,
  writer: ({ frame }) => ({
    begin: () => '',
    row: (row) => fastaRecord(row.name, row.description, rowText(row, frame.width)),
    end: () => '',
  }),
};

export function fastaRecord(name: string, description: string, letters: string): string {
  return `>${description ? `${name} ${description}` : name}\n${letters}\n`;
}

function parser(sink: Sink): LineParser {
  let header: string | undefined;
  let line = 0;
  let pieces: string[] = [];

  function finishRecord(): void {
    if (header === undefined) return;
    const [name] = header.split(/\s/, 1);
    const description = header.slice(name.length).trim();
    const text = pieces.join('');
    sink.record({
      row: locating({ line }, () => parseRow(name, text, description)),
      width: text.length,
      line,
    });
  }

  return {
    line(text, number) {
      if (!text.startsWith('>')) return void pieces.push(text.trim());
      finishRecord();
      [header, line, pieces] = [text.slice(1).trim(), number, []];
    },
    end: finishRecord,
  };
}
