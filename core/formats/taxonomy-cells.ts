import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { InputError } from '../model/input-error.ts';

/** Lines that the separator and the columns are judged by. */
export const SAMPLE_LINES = 200;
/** Lines that one quoted cell may run over. */
const LONGEST_CELL = 20;

export interface TableLine {
  readonly cells: readonly string[];
  readonly line: number;
}

/** The lines that are not blank, divided by whichever of tabs, commas, semicolons and spaces the table uses. */
export function splitCells(given: readonly string[]): TableLine[] {
  // Excel may open the file with a line that names the separator.
  const lines = given.map((text, at) => (at === 0 && /^sep=.$/.test(text) ? '' : text));
  const delimiter = separatorOf(lines);
  const table: TableLine[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = at + 1;
    let cells = splitLine(lines[at], delimiter);
    // Only a well-formed cell may run on, so that a stray quote cannot swallow the lines after it.
    while (!cells && at + 1 < Math.min(lines.length, line + LONGEST_CELL))
      cells = parseQuoted(lines.slice(line - 1, ++at + 1).join(' '), delimiter, false);
    if (!cells)
      throw new InputError('a quote on this line is never closed', 'close it or remove it', { line });
    const trimmed = cells.map((cell) => cell.trim());
    if (trimmed.some(Boolean)) table.push({ cells: trimmed, line });
  }
  return table;
}

function splitLine(text: string, delimiter: string): string[] | undefined {
  if (delimiter === ' ') return /^\s*(\S*)\s*(.*)$/s.exec(text)?.slice(1);
  const quoted = text.startsWith('"') || text.includes(`${delimiter}"`);
  return quoted ? parseQuoted(text, delimiter, true) : text.split(delimiter);
}

function parseQuoted(text: string, delimiter: string, lax: boolean): string[] | undefined {
  try {
    return parse(text, { delimiter, record_delimiter: '\n', relax_quotes: lax })[0];
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** A tab if most lines have one; otherwise whatever ends the first cell on most lines. */
function separatorOf(lines: readonly string[]): string {
  const sample = lines.filter((text) => text.trim() && !text.startsWith('#')).slice(0, SAMPLE_LINES);
  const votes = sample.map((text) => {
    if (text.includes('\t')) return '\t';
    const afterName = text.replace(/^"[^"]*"/, '');
    const spaced = /^[^\s,;]+ +(?:[dk]__|[dk]:|(?:Root|Bacteria|Archaea|Eukaryota)\b)/.test(afterName);
    return spaced ? ' ' : /[,;]/.exec(afterName)?.[0];
  });
  const count = (separator: string): number => votes.filter((vote) => vote === separator).length;
  return ['\t', ',', ';', ' '].reduce((best, separator) =>
    count(separator) > count(best) ? separator : best,
  );
}
