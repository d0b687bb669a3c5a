import { textOf } from '../../model/bases.ts';
import { InputError, locating } from '../../model/input-error.ts';
import { formatDotBracket, parseWuss } from '../../model/structure.ts';
import {
  type Structure,
  type StructureFormat,
  type Warn,
  checkLength,
  makeStructure,
  titleOf,
} from './format.ts';
import { titleInHeading } from './pair-list.ts';

const LETTERS = /^[a-z]+$/i;
/** Letters mark deep pseudoknots; the other punctuation is WUSS's for unpaired bases. */
const BRACKETS = /^[.()[\]{}<>a-z,:_~-]+$/i;
/** The free energy that folding programs put after a structure. */
const ENERGY = /\s[([{]\s{0,8}[-+]?\d.{0,40}$/;

interface Draft {
  readonly title: string;
  letters: string;
  brackets: string;
  /** Whether a structure has been given for the letters. More may follow. */
  used: boolean;
  /** The last line that added to it. */
  line: number;
}

/** A title, the sequence and its brackets, either of which may be wrapped. */
export const dotBracket: StructureFormat = {
  title: 'Dot-bracket',
  extension: 'dbn',
  reader: { recognises: hasBrackets, parse },
  writer: {
    structure: (structure) =>
      `>${titleOf(structure)}\n${textOf(structure.bases)}\n${formatDotBracket(structure.pairs)}\n`,
  },
};

function withoutEnergy(line: string): string {
  return line.replace(ENERGY, '').trim();
}

/** Dots alone do not tell: they could be gaps in an alignment. */
function hasBrackets(line: string): boolean {
  return !line.startsWith('>') && /[([{<][^a-z]|\.[([{<]/i.test(line) && BRACKETS.test(withoutEnergy(line));
}

function parse(lines: readonly string[], warn: Warn): Structure[] {
  const structures: Structure[] = [];
  const titled = lines.findIndex((line) => line.trimStart().startsWith('>'));
  const firstBrackets = lines.findIndex((line) => hasBrackets(line.trim()) || /^\s*\./.test(line));
  // Whatever stands above the first title is a heading.
  const start = titled >= 0 && titled < firstBrackets ? titled : 0;
  let draft = draftOf(titleInHeading(lines.slice(0, Math.max(0, firstBrackets))), start + 1);

  const take = (text: string, line: number): void => {
    const wrapped = draft.brackets !== '' && draft.brackets.length + text.length <= draft.letters.length;
    if (text.startsWith('>') && !(wrapped && BRACKETS.test(text))) {
      requireFinished(draft);
      draft = draftOf(text.slice(1).trim(), line);
    } else if (!draft.brackets && LETTERS.test(text.replaceAll(' ', ''))) {
      if (draft.used) draft = draftOf('', line);
      draft.letters += text.replaceAll(' ', '');
      checkLength(draft.letters.length);
    } else if (draft.letters && BRACKETS.test(withoutEnergy(text))) {
      draft.brackets += withoutEnergy(text);
    } else if (draft.letters || draft.title || structures.length > 0 || line > firstBrackets) {
      throw new InputError(
        'this line is neither a sequence nor its brackets',
        'give a title after >, then letters, then brackets',
      );
    }
    draft.line = line;
    if (!draft.brackets || draft.brackets.length < draft.letters.length) return;
    if (draft.brackets.length > draft.letters.length) throw lengthsDiffer(draft);
    structures.push(
      makeStructure(draft.title, draft.letters, parseWuss(draft.brackets), (message) =>
        warn(message, { line }),
      ),
    );
    [draft.brackets, draft.used] = ['', true];
  };
  lines.forEach((untrimmed, index) => {
    const text = untrimmed.trim();
    if (index >= start && text && !/^[#;]/.test(text))
      locating({ line: index + 1 }, () => take(text, index + 1));
  });
  requireFinished(draft);
  return structures;
}

function draftOf(title: string, line: number): Draft {
  return { title, letters: '', brackets: '', used: false, line };
}

function requireFinished(draft: Draft): void {
  if (draft.brackets || (draft.letters && !draft.used)) throw lengthsDiffer(draft);
}

function lengthsDiffer({ letters, brackets, line }: Draft): InputError {
  return new InputError(
    `the sequence has ${letters.length} bases, but its structure has ${brackets.length} symbols`,
    'give one dot or bracket for each base',
    { line },
  );
}
