import { InputError } from '../model/input-error.ts';
import { BASES, SparseLine } from '../model/sparse-line.ts';
import { splitHeader } from './fasta.ts';
import type { LineParser, ReadFormat, Sink } from './format.ts';
import { addLetters, isBlank, isComment, takeRecord } from './sequence-text.ts';

export const fastq: ReadFormat = {
  name: 'FASTQ',
  unaligned: true,
  unread: 'base qualities',
  start(head) {
    const first = head.findIndex((line) => /^\s*[@>]/.test(line));
    // SAM's header lines begin with @ too.
    return first >= 0 && /^\s*@(?!(HD|SQ|RG|PG)\t)/.test(head[first]) ? first : -1;
  },
  parser,
};

/** Bases and qualities may be wrapped. Qualities are counted, since a line of them can begin with `@`. */
function parser(sink: Sink): LineParser {
  const letters = new SparseLine(BASES);
  let part: 'header' | 'bases' | 'qualities' = 'header';
  let [name, description, line, count, qualities] = ['', '', 0, 0, 0];

  const damaged = (problem: string): InputError =>
    new InputError(problem, 'the file may be cut short or damaged, so fetch it again');

  return {
    line(given, number) {
      const text = given.trim();
      if (part === 'header') {
        if (isBlank(text) || isComment(text)) return;
        if (text[0] !== '@') throw damaged(`a header with '@' should follow the qualities of '${name}'`);
        [name, description] = splitHeader(text.slice(1), ++count, sink);
        [part, line, qualities] = ['bases', number, 0];
        return;
      }
      if (part === 'qualities') qualities += text.length;
      else if (text[0] === '+') part = 'qualities';
      else if (text[0] === '@') throw damaged(`'${name}' has no qualities`);
      else return addLetters(letters, text, name, sink);
      if (qualities > letters.width)
        throw damaged(`the qualities of '${name}' do not match its ${letters.width} bases`);
      if (qualities < letters.width) return;
      sink.record(takeRecord(letters, line, name, description));
      part = 'header';
    },
    end() {
      if (part !== 'header') throw damaged(`the file ends in the middle of '${name}'`);
    },
  };
}
