import { BASES, SparseLine } from '../model/sparse-line.ts';
import type { LineParser, ReadFormat, Sink } from './format.ts';
import { addLetters, bareLetters, isBlank, isComment, looksLikeBases, takeRecord } from './sequence-text.ts';

const NAME = 'sequence';
/** Lines of title that may stand above the bases. With more, the file is something else that quotes a sequence. */
const MOST_TITLE_LINES = 3;
const END_MARKS = /^\s*5['′’]\s*-?|-? ?3['′’] ?$/g;
/** A line that can only be meant as a sequence, if only of protein. */
const LETTER_BLOCKS = /^[\s\d]*[A-Z]{10}[A-Z\s\d*]*$/;

/** One sequence with no header, as copied from a paper or a web page. */
export const bare: ReadFormat = {
  name: 'a bare sequence',
  start(head) {
    const lines = head.map((line) => (isComment(line) ? '' : line.replace(END_MARKS, '')));
    const filled = Array.from(lines.keys()).filter((at) => !isBlank(lines[at]));
    if (filled.length === 1 && /^[ACGTUN]+$/i.test(bareLetters(lines[filled[0]]))) return filled[0];
    const candidates = filled.slice(0, MOST_TITLE_LINES + 1);
    return (
      candidates.find((at) => looksLikeBases(lines[at])) ??
      candidates.find((at) => LETTER_BLOCKS.test(lines[at].slice(0, 100))) ??
      -1
    );
  },
  parser,
};

function parser(sink: Sink): LineParser {
  const letters = new SparseLine(BASES);
  let [line, firstLength, lastLength, uneven] = [0, 0, 0, false];
  return {
    line(text, number) {
      if (isBlank(text) || isComment(text)) return;
      line ||= number;
      const before = letters.width;
      addLetters(letters, text.replace(END_MARKS, ''), NAME, sink);
      uneven ||= lastLength !== firstLength;
      lastLength = letters.width - before;
      firstLength ||= lastLength;
    },
    end() {
      if (uneven || lastLength > firstLength)
        sink.warn("the lines are read as one sequence; if they are several, put a '>name' line above each", {
          line,
        });
      sink.record(takeRecord(letters, line, NAME));
    },
  };
}
