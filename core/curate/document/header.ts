import { splitWord } from '../../formats/sequence-text.ts';
import { withRowCount } from '../../formats/stockholm-writer.ts';
import { type Alignment, CONSENSUS_STRUCTURE, type Frame } from '../../model/alignment.ts';
import { InputError } from '../../model/input-error.ts';
import { type Tag, replaceKeyed } from '../../model/row.ts';
import { parseWuss } from '../../model/structure.ts';
import { counted } from '../../model/wording.ts';
import { foreignTags } from './plain.ts';

/** Rfam's layout: a value starts this many characters after its key does. */
const KEY_FIELD = 4;
/** Tags that Infernal reads as bit scores. */
const THRESHOLD_KEYS = ['GA', 'TC', 'NC'];
/** What WUSS allows in an unpaired column. */
const UNPAIRED_SYMBOLS = '.,:_-~';

/** The `#=GF` lines that a curator may edit, which are all but Stemwise's own. */
export function headerText(alignment: Alignment): string {
  return foreignTags(withRowCount(alignment))
    .map(({ key, value }) => `${`#=GF ${key.padEnd(KEY_FIELD)} ${value}`.trimEnd()}\n`)
    .join('');
}

/** Reads those lines. An error has the line's number. */
export function parseHeader(text: string): Tag[] {
  return text.split(/\r\n?|\n/).flatMap((written, index) => {
    const place = { line: index + 1 };
    const [marker, rest] = splitWord(written);
    if (!marker) return [];
    if (marker !== '#=GF')
      throw new InputError(
        "the line does not begin with '#=GF'",
        'write it as in: #=GF CC   some words',
        place,
      );
    const [key, value] = splitWord(rest);
    if (!key) throw new InputError('the line has no tag', 'name one, such as ID, DE or CC', place);
    if (foreignTags({ tags: [{ key, value }], width: 0 }).length === 0)
      throw new InputError(
        `Stemwise keeps the tag ${key} itself`,
        'remove the line, or use another tag',
        place,
      );
    if (/\p{Cc}/u.test(value.replaceAll('\t', '')))
      throw new InputError('the line holds a control character', 'remove it', place);
    if ((key === 'ID' || key === 'AC') && !/^\S+$/.test(value))
      throw new InputError(`Infernal wants ${key} to be one word`, 'join its words with _', place);
    if (THRESHOLD_KEYS.includes(key) && !/^(-?[\d.]+[\s;]*|undefined)+$/.test(value))
      throw new InputError(`${key} is not a score`, 'give a number, such as 40.00', place);
    return [{ key, value }];
  });
}

/** The alignment with these tags in place of the ones that `headerText` shows. Stemwise's own follow them. */
export function withHeader(alignment: Alignment, tags: readonly Tag[]): Alignment {
  const shown = new Set(foreignTags(alignment));
  return withRowCount({ ...alignment, tags: [...tags, ...alignment.tags.filter((tag) => !shown.has(tag))] });
}

/** `SS_cons` as it is written; empty if there is none. */
export function structureText({ tracks }: Frame): string {
  return tracks.find(({ key }) => key === CONSENSUS_STRUCTURE)?.symbols ?? '';
}

/** The frame with this `SS_cons`, or without one for an empty text. An error has the column at fault. */
export function withStructureText<Framed extends Frame>(frame: Framed, text: string): Framed {
  const symbols = text.trim();
  if (symbols === structureText(frame)) return frame;
  if (symbols) checkStructure(symbols, frame.width);
  const track = symbols ? { key: CONSENSUS_STRUCTURE, symbols } : undefined;
  return { ...frame, tracks: replaceKeyed(frame.tracks, CONSENSUS_STRUCTURE, track) };
}

function checkStructure(symbols: string, width: number): void {
  const stray = [...symbols].findIndex(
    (symbol) => !/[a-z<>()[\]{}]/i.test(symbol) && !UNPAIRED_SYMBOLS.includes(symbol),
  );
  if (stray >= 0) {
    const remedy = `use brackets or letters for pairs, and one of ${UNPAIRED_SYMBOLS} elsewhere`;
    throw new InputError(`'${[...symbols][stray]}' has no meaning in a structure`, remedy, {
      column: stray + 1,
    });
  }
  const surplus = symbols.length - width;
  if (surplus !== 0) {
    throw new InputError(
      `the line has ${counted(symbols.length, 'symbol')}, and the alignment ${counted(width, 'column')}`,
      `${surplus > 0 ? 'remove' : 'add'} ${Math.abs(surplus)}`,
      { column: Math.min(symbols.length, width + 1) },
    );
  }
  checkNesting(symbols);
}

/** Infernal refuses brackets that cross, though Stemwise could read them. */
function checkNesting(symbols: string): void {
  let pairs;
  try {
    pairs = parseWuss(symbols);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [position, column] = / at position (\d+)/.exec(error.problem) ?? [''];
    throw new InputError(error.problem.replace(position, ''), error.remedy, { column: Number(column) });
  }
  const open: number[] = [];
  pairs.forEach((partner, column) => {
    if (partner < 0 || /[a-z]/i.test(symbols[column])) return;
    if (partner > column) open.push(column);
    else if (open.pop() !== partner)
      throw new InputError('these brackets cross others', 'write a pseudoknot with letters, as AA…aa', {
        column: column + 1,
      });
  });
}
