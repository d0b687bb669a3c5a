import { InputError, locating } from '../../model/input-error.ts';
import { bracketedStructure } from './bracketed.ts';
import type { Structure, Warn } from './format.ts';

/** Such as `chr1.trna4 (100-172)  Length: 73 bp`. */
const TITLE = /^(\S.*?)\s+Length:\s*\d+\s*bp/;
const FINDING = /^(?:Type:|Possible )/;

export function isTrnascanStructure(line: string): boolean {
  return /^Str:\s+[<>.]+$/.test(line);
}

/** The file that tRNAscan-SE writes with `-f`. Its brackets face outwards: `>` opens a pair, and `<` closes it. */
export function parseTrnascan(lines: readonly string[], warn: Warn): Structure[] {
  const structures: Structure[] = [];
  let title = '';
  let sequence: { letters: string; line: number } | undefined;
  const requireFinished = (): void => {
    if (sequence)
      throw new InputError("this sequence has no 'Str:' line", 'check that the file is whole', {
        line: sequence.line,
      });
  };
  for (const [index, untrimmed] of lines.entries()) {
    const [text, line] = [untrimmed.trim().replace(/\s+/g, ' '), index + 1];
    const heading = TITLE.exec(text);
    if (heading || text.startsWith('Seq:')) requireFinished();
    if (heading) title = heading[1];
    else if (FINDING.test(text)) title += ` ${text}`;
    else if (text.startsWith('Seq:')) sequence = { letters: text.slice('Seq:'.length).trim(), line };
    else if (text.startsWith('Str:')) {
      const given = text.slice('Str:'.length).trim();
      const brackets = given.replaceAll('>', '(').replaceAll('<', ')');
      const letters = sequence?.letters ?? '';
      structures.push(
        locating({ line }, () =>
          bracketedStructure(title, letters, brackets, (note) => warn(note, { line })),
        ),
      );
      [title, sequence] = ['', undefined];
    }
  }
  requireFinished();
  return structures;
}
