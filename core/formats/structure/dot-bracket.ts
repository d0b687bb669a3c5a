import { textOf } from '../../model/bases.ts';
import { InputError, locating } from '../../model/input-error.ts';
import { formatDotBracket } from '../../model/structure.ts';
import { bracketedStructure, lengthsDiffer } from './bracketed.ts';
import { type Structure, type StructureFormat, type Warn, checkLength, titleOf } from './format.ts';
import { titleInHeading } from './pair-list.ts';
import { isTrnascanStructure, parseTrnascan } from './trnascan.ts';

/** With gaps and strand breaks. */
const LETTERS = /^[a-zΨψ&+._~-]+$/i;
/** Letters mark deep pseudoknots, and `+` a G-quadruplex; the other punctuation is WUSS's for unpaired bases. */
const BRACKETS = /^[.()[\]{}<>a-z,:_~&+-]+$/i;
/** The free energy that folding programs put after a structure, and RNAsubopt after the sequence too. */
const ENERGY = /\s(?:[([{]\s{0,8})?[-+]?\d.{0,60}$/;
/** The line on which RNAfold -p shows how likely each base is to pair. It is no structure. */
const ENSEMBLE = /^[.,|(){}&+~]+\s+\[\s*[-+]?\d[^\]]*\]$/;
/** What ViennaRNA's programs say between structures, down to RNAcofold's table of energies. */
const REMARK =
  /^(?:frequency of mfe structure|ensemble diversity|free energy of ensemble|minimum free energy|Free Energies:|AB\s+AA\s+BB|-?\d+\.\d+(?:\s+-?\d+\.\d+)+$)/;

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
  reader: {
    recognises: (line) => hasBrackets(line) || isTrnascanStructure(line),
    parse: (lines, warn) =>
      (lines.some((line) => isTrnascanStructure(line.trim())) ? parseTrnascan : parse)(lines, warn),
  },
  writer: {
    structure(structure) {
      const { bases, pairs, strandStarts = [], numbering, circular } = structure;
      const inStrands = (line: string): string =>
        [0, ...strandStarts].map((start, at) => line.slice(start, strandStarts[at])).join('&');
      const title = titleOf(structure, { numbering, circular });
      return `>${title}\n${inStrands(textOf(bases))}\n${inStrands(formatDotBracket(pairs))}\n`;
    },
  },
};

function withoutEnergy(line: string): string {
  return line.replace(ENERGY, '').trim();
}

/** Dots alone do not tell: they could be gaps in an alignment. */
function hasBrackets(line: string): boolean {
  if (line.startsWith('>')) return false;
  const symbols = withoutEnergy(line);
  if (/^[.+&~]+$/.test(symbols) && /\.\+|\+\.|\.&\.|^\.+\s+-?\d+\.\d\d$/.test(line)) return true;
  return /[([{<][^a-z]|\.[([{<]/i.test(line) && BRACKETS.test(symbols);
}

/** The letters of a line that adds to the draft's sequence or begins another; undefined for any other line. */
function lettersOn(text: string, draft: Draft): string | undefined {
  const letters = text.replace(/(?:\s+-?[\d.]*\d){2}$/, '').replaceAll(' ', '');
  if (draft.brackets || !LETTERS.test(letters)) return undefined;
  if (!/[a-z]/i.test(letters)) return !draft.used && /^-+$/.test(letters) ? letters : undefined;
  // Among dots, the first letters of the alphabet are pseudoknots.
  return draft.letters && letters.includes('.') && !/[GTU]/i.test(letters) ? undefined : letters;
}

/** RNAfold -p gives further structures after that of least energy, and marks them by what it says of them. */
function titleFor({ title }: Draft, text: string): string {
  const kind = /\sd=\s*[\d.]+\}$/.test(text) ? 'centroid' : /\sMEA=\s*[\d.]+\}$/.test(text) ? 'MEA' : '';
  return title && kind ? `${title} ${kind}` : title;
}

function parse(lines: readonly string[], warn: Warn): Structure[] {
  const structures: Structure[] = [];
  const titled = lines.findIndex((line) => line.trimStart().startsWith('>'));
  const firstBrackets = lines.findIndex((line) => hasBrackets(line.trim()) || /^\s*\./.test(line));
  // Whatever stands above the first title is a heading.
  const start = titled >= 0 && titled < firstBrackets ? titled : 0;
  let draft = draftOf(titleInHeading(lines.slice(0, Math.max(0, firstBrackets))), start + 1);

  const take = (text: string, line: number): void => {
    if (draft.used && (ENSEMBLE.test(text) || REMARK.test(text))) return;
    const letters = lettersOn(text, draft);
    const wrapped = draft.brackets !== '' && draft.brackets.length + text.length <= draft.letters.length;
    if (text.startsWith('>') && !(wrapped && BRACKETS.test(text))) {
      requireFinished(draft);
      draft = draftOf(text.slice(1).trim(), line);
    } else if (letters !== undefined) {
      if (draft.used) draft = draftOf('', line);
      draft.letters += letters;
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
    structures.push(
      bracketedStructure(titleFor(draft, text), draft.letters, draft.brackets, (message) =>
        warn(message, { line }),
      ),
    );
    [draft.brackets, draft.used] = ['', true];
  };
  lines.forEach((untrimmed, index) => {
    const text = untrimmed.trim().replaceAll('\u00a0', ' ');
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
  const { letters, brackets, used, line } = draft;
  if (brackets || (letters && !used)) throw lengthsDiffer(letters, brackets).at({ line });
}
