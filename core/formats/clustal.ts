import { makeAlignment } from '../model/alignment.ts';
import { InputError } from '../model/input-error.ts';
import { rowText } from '../model/row.ts';
import { BlockRows } from './block-rows.ts';
import type { LabelledWriter, LineParser, ReadFormat, Sink, WriteContext, WriteFormat } from './format.ts';
import { isComment, oneWord, splitWord, takeRecord } from './sequence-text.ts';

/** Other programs write the format under their own names. */
const HEADER = /^\s*(CLUSTAL|(MUSCLE|PROBCONS|MSAPROBS|Kalign|T-COFFEE|EASEL|HMMER)\b.{0,80}alignment)/i;
const CONSERVATION = /^[\s*:.]*$/;
const BLOCK_WIDTH = 60;
/** Blocks need every row at once. */
const MOST_CELLS = 200_000_000;

export const clustal: ReadFormat & WriteFormat = {
  name: 'Clustal',
  extensions: ['aln', 'clustal', 'clw'],
  start: (head) => head.findIndex((line) => HEADER.test(line)),
  parser,
  streams: false,
  keeps: 'nothing',
  spell: (name) => oneWord(name).replace(/^(?=[#;>@*:.]|\/\/|LOCUS$|ID$)/, '_'),
  writer,
};

function parser(sink: Sink): LineParser {
  let rows: BlockRows | undefined;
  function finish(): void {
    const found = rows?.finish() ?? [];
    const width = found[0]?.letters.width;
    for (const { name, line, letters } of found) sink.record(takeRecord(letters, line, name));
    if (width !== undefined) sink.frame(makeAlignment([], width));
  }
  return {
    line(text, number) {
      // A row may have a name that begins like the header.
      if (!rows || (HEADER.test(text) && /\salignment/i.test(text))) {
        finish();
        rows = new BlockRows(sink);
      } else if (CONSERVATION.test(text) || text.startsWith('//')) rows.endBlock();
      else if (!isComment(text)) rows.add(...splitWord(text), number);
    },
    end: finish,
  };
}

function writer({ frame: { width } }: WriteContext): LabelledWriter {
  const [labels, texts]: string[][] = [[], []];
  let field = 0;
  return {
    begin: () => 'CLUSTAL W multiple sequence alignment\n\n',
    row(row, label) {
      field = Math.max(field, label.length + 4);
      if ((texts.length + 1) * width * (1 + field / BLOCK_WIDTH) > MOST_CELLS)
        throw new InputError('the alignment is too large for Clustal', 'write FASTA or Stockholm');
      labels.push(label);
      texts.push(rowText(row, width));
      return '';
    },
    end() {
      const blocks = [];
      for (let from = 0; from < width; from += BLOCK_WIDTH) {
        const pieces = texts.map((text) => text.slice(from, from + BLOCK_WIDTH));
        const lines = pieces.map((piece, at) => `${labels[at].padEnd(field)}${piece}\n`);
        blocks.push(`\n${lines.join('')}${' '.repeat(field)}${conservation(pieces)}\n`);
      }
      return blocks.join('');
    },
  };
}

/** A star under each column that has the same base in every row. */
function conservation(pieces: readonly string[]): string {
  const mark = (symbol: string, column: number): string =>
    /[A-Z]/.test(symbol) && pieces.every((piece) => piece[column].toUpperCase() === symbol) ? '*' : ' ';
  return Array.from((pieces[0] ?? '').toUpperCase(), mark).join('');
}
