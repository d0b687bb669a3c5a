import type { TableLine } from '../formats/taxonomy-cells.ts';
import { InputError, locating } from '../model/input-error.ts';
import { type PositionedName, checkedName } from './naming.ts';

/** What a table with a line for each base may have in place of a name. */
const NO_NAME = ['', '-', '.', 'NA'];
const SPAN_HEADINGS = ['kind', 'name', 'first', 'last'];

/**
 * Lines of `helix` or `region`, a name, and two positions, of which the first may be a header; or a line for
 * each base, under a header with `position`, and `helix` or `region`. Tabs, semicolons or commas separate the cells.
 */
export function parseNameTable(text: string): PositionedName[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: index + 1, cells: cellsOf(line) }))
    .filter(({ cells }) => cells.some(Boolean) && !cells[0].startsWith('#'));
  const header = lines[0]?.cells.map((cell) => cell.toLowerCase()) ?? [];
  const names =
    header.includes('position') && !lines[0].cells.some((cell) => /^\d+$/.test(cell))
      ? (['helix', 'region'] as const).flatMap((kind) => namesOfBases(kind, header, lines.slice(1)))
      : namesOfSpans(header, lines);
  if (names.length === 0) throw new InputError('the table holds no names', 'check that it is the right file');
  return names;
}

function cellsOf(line: string): string[] {
  const punctuation = line.split(';').length > line.split(',').length ? ';' : ',';
  return line
    .split(line.includes('\t') ? '\t' : punctuation)
    .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

function namesOfSpans(header: readonly string[], lines: readonly TableLine[]): PositionedName[] {
  const order = SPAN_HEADINGS.map((title) => header.indexOf(title));
  return lines
    .map(({ line, cells }) => ({
      line,
      cells: order.includes(-1) ? cells : order.map((at) => cells[at] ?? ''),
    }))
    .filter(({ cells: [kind] }) => kind.toLowerCase() !== 'kind')
    .map(({ line, cells }) => locating({ line }, () => nameOfCells(cells)));
}

/** Each run of positions that have the same name. */
function namesOfBases(
  kind: PositionedName['kind'],
  header: readonly string[],
  lines: readonly TableLine[],
): PositionedName[] {
  const runs: Required<PositionedName>[] = [];
  for (const { line, cells } of lines) {
    const [text, number, base] = [kind, 'position', 'base'].map(
      (title) => cells[header.indexOf(title)] ?? '',
    );
    if (NO_NAME.includes(text)) continue;
    const [name, position] = [locating({ line }, () => checkedName(text)), Number(number)];
    if (!Number.isInteger(position) || position < 1)
      throw new InputError(`'${number}' is not a position`, 'count the bases from 1', { line });
    const [run, letter] = [runs.at(-1), base.length === 1 ? base : '?'];
    if (run?.name === name && run.last === position - 1)
      runs[runs.length - 1] = { ...run, last: position, letters: run.letters + letter };
    else runs.push({ kind, name, first: position, last: position, letters: letter });
  }
  return runs;
}

function nameOfCells([word, text = '', ...positions]: readonly string[]): PositionedName {
  const [kind, name, [first, last]] = [word.toLowerCase(), checkedName(text), positions.map(Number)];
  const isRange = Number.isInteger(first) && Number.isInteger(last) && first >= 1 && last >= first;
  if ((kind === 'helix' || kind === 'region') && name && isRange) return { kind, name, first, last };
  throw new InputError(
    'this line is not a name with its positions',
    'give helix or region, the name, and the first and last position',
  );
}
