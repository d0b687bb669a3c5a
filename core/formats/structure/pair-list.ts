import { InputError, locating } from '../../model/input-error.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
import type { Chain } from './chain.ts';
import { type Leniency, type Structure, type Warn, checkLength, makeStructure } from './format.ts';

/** What sets bpseq and ct apart: both give a line to each base, under a few lines of heading. */
export interface PairListSyntax {
  /** Captures a base's number, letter and partner from a trimmed line. */
  readonly baseLine: RegExp;
  /** Such as `12 G 40`. */
  readonly example: string;
  /** Reads the lines above a structure's first base. */
  heading(lines: readonly string[]): { title: string; length?: number };
  /** Reads what else the bases' lines say. */
  chain?(lines: readonly string[]): Chain;
}

interface Block {
  readonly heading: string[];
  readonly letters: string[];
  /** Counting from 0, so that a file's 0 is `UNPAIRED`. */
  readonly partners: number[];
  readonly lines: number[];
  readonly texts: string[];
}

export function parsePairLists(
  lines: readonly string[],
  syntax: PairListSyntax,
  warn: Warn,
  leniency: Leniency,
): Structure[] {
  const blocks: Block[] = [];
  let pending: { text: string; line: number }[] = [];
  lines.forEach((untrimmed, index) => {
    const [text, line] = [untrimmed.trim(), index + 1];
    const found = syntax.baseLine.exec(text);
    if (!found) return void (text && pending.push({ text, line }));
    const number = Number(found[1]);
    if (number === 1)
      blocks.push({
        heading: pending.map(({ text }) => text),
        letters: [],
        partners: [],
        lines: [],
        texts: [],
      });
    else refuseStray(pending.find(({ text }) => !text.startsWith('#')));
    pending = [];
    const block = blocks.at(-1);
    const expected = (block?.lines.length ?? 0) + 1;
    if (!block || number !== expected) {
      throw new InputError(
        `base ${found[1]} stands where base ${expected} should`,
        'number the bases from 1, in order',
        { line },
      );
    }
    locating({ line }, () => checkLength(number));
    block.letters.push(found[2]);
    block.partners.push(Number(found[3]) - 1);
    block.lines.push(line);
    block.texts.push(text);
  });
  // A file that was cut short ends in part of a base's line.
  refuseStray(pending.find(({ text }) => /^\d/.test(text)));
  return blocks.map((block) => finish(block, syntax, warn, leniency));

  function refuseStray(stray: { line: number } | undefined): void {
    if (stray)
      throw new InputError('this line does not describe a base', `write it like '${syntax.example}'`, {
        line: stray.line,
      });
  }
}

function finish(block: Block, syntax: PairListSyntax, warn: Warn, leniency: Leniency): Structure {
  const { letters, lines } = block;
  const { title, length = letters.length } = syntax.heading(block.heading);
  if (length !== letters.length) {
    throw new InputError(
      `the heading promises ${length} bases, but ${letters.length} follow`,
      'check that the file is whole',
      { line: lines.at(-1) },
    );
  }
  const place = { line: lines[0] };
  const structure = locating(place, () =>
    makeStructure(title, letters.join(''), checkedPairs(block, warn, leniency), (message) =>
      warn(message, place),
    ),
  );
  return { ...structure, ...syntax.chain?.(block.texts) };
}

function checkedPairs({ partners, lines }: Block, warn: Warn, { dropDisagreeing }: Leniency): PairTable {
  const faultOf = (base: number, partner: number): string => {
    if (partner === base) return 'itself';
    if (partner >= partners.length) return `${partner + 1}, but there are only ${partners.length} bases`;
    const answer = partners[partner] === UNPAIRED ? 'is unpaired' : `names ${partners[partner] + 1}`;
    return `${partner + 1}, but base ${partner + 1} (line ${lines[partner]}) ${answer}`;
  };
  return Int32Array.from(partners, (partner, base) => {
    if (partner === UNPAIRED || (partner !== base && partners[partner] === base)) return partner;
    const [problem, place] = [
      `base ${base + 1} names as its partner ${faultOf(base, partner)}`,
      { line: lines[base] },
    ];
    if (!dropDisagreeing)
      throw new InputError(
        problem,
        'correct the line, or on the command line let --drop-disagreeing unpair that base',
        place,
      );
    warn(`${problem}, so it is left unpaired`, place);
    return UNPAIRED;
  });
}

/** The name that the CRW Site, RNA STRAND, bpRNA or Stemwise put in a heading; empty if there is none. */
export function titleInHeading(lines: readonly string[]): string {
  const field = (key: RegExp): string | undefined =>
    lines
      .find((line) => key.test(line))
      ?.replace(key, '')
      .trim();
  const file = field(/^#?\s*File(name:|\s)/i)?.replace(/\.(bpseq|ct|nopct|dp|dbn)$/i, '');
  return field(/^#\s*Name:/i) ?? (file ? `${file} ${field(/^Organism:/i) ?? ''}` : '');
}
