import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { InputError } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import { cleanLineage, parseLineage } from './taxonomy-lineage.ts';

/** Lines that the separator and the columns are judged by. */
const SAMPLE_LINES = 200;
/** Lines that one quoted cell may run over. */
const LONGEST_CELL = 20;
const LINEAGE_HEADING = /^(?:taxon|taxa|taxonomy|tax|tax_\w+|(?:consensus ?)?lineage|classification)$/i;
const NAME_HEADING = /^#?(?:(?:feature|seq|sequence|otu|asv)?[ _]?(?:id|name)|otu|asv|accession)$/i;
const RANK_HEADING =
  /^(?:(?:sub|super)?(?:domain|kingdom|phylum|division|class|order|family|genus|species)|(?:rank|level|ta)[ _]?\d+)$/i;
/** Cells that are no taxon: counts, confidence values and strands. */
const NOT_A_TAXON = /^(?:[\d.,]+(?:e[-+]?\d+)?%?|\+)$/i;
const REMEDY = 'give a name and a lineage on each line, such as: seq1<tab>Bacteria;Firmicutes;Bacilli';

export interface NamedLineage {
  readonly name: string;
  readonly lineage: Lineage;
  readonly line: number;
}

interface TableLine {
  readonly cells: readonly string[];
  readonly line: number;
}

/**
 * Reads a table of names and lineages: mothur's, QIIME's, SINTAX's, or a spreadsheet's with tabs,
 * commas or semicolons. The lineage is one cell, or one cell a rank; a header is optional.
 */
export function parseTaxonomyTable(lines: readonly string[]): NamedLineage[] {
  const given = splitCells(lines);
  const headerAt = given.slice(0, SAMPLE_LINES).findIndex(({ cells }) => isHeader(cells));
  const table = withNamesFirst(given, given[headerAt]?.cells ?? []);
  const body = table.slice(headerAt + 1).filter(({ cells }) => !cells[0].startsWith('#'));
  const lineageIn = lineageReader(table[headerAt]?.cells ?? [], body.slice(0, SAMPLE_LINES));
  // Lines of one cell above the first entry are a title.
  const first = body.findIndex(({ cells }) => cells.slice(1).some(Boolean));
  if (first < 0) throw new InputError('the table holds no lineages', REMEDY, { line: body[0]?.line ?? 1 });
  return body.slice(first).map(({ cells, line }) => {
    if (!cells[0]) throw new InputError('this line has no name', REMEDY, { line });
    if (cells.length < 2 && cells[0].includes(';'))
      throw new InputError('this line is not divided like the others', REMEDY, { line });
    return { name: cells[0], lineage: lineageIn(cells), line };
  });
}

function isHeader(cells: readonly string[]): boolean {
  return cells.length > 1 && cells.some((cell) => LINEAGE_HEADING.test(cell) || RANK_HEADING.test(cell));
}

/** The names are in the first column, unless the header puts them in another. R leaves theirs without a heading. */
function withNamesFirst(table: TableLine[], header: readonly string[]): TableLine[] {
  const column = header.findIndex((cell) => NAME_HEADING.test(cell));
  if (column <= 0 || !header[0]) return table;
  return table.map(({ cells, line }) =>
    cells.length > 1
      ? { cells: [cells[column] ?? '', ...cells.toSpliced(column, 1)], line }
      : { cells, line },
  );
}

function lineageReader(
  header: readonly string[],
  sample: readonly TableLine[],
): (cells: readonly string[]) => Lineage {
  const headed = (heading: RegExp): number[] =>
    Array.from(header.keys()).filter((column) => column > 0 && heading.test(header[column]));
  const ranks = headed(RANK_HEADING);
  const joined = sample
    .map(({ cells }) => cells.findIndex((cell, column) => column > 0 && /;|^[dk]:.*,/.test(cell)))
    .find((column) => column > 0);
  if (joined !== undefined) {
    const column = headed(LINEAGE_HEADING)[0] ?? joined;
    return (cells) => parseLineage(cells[column] ?? '');
  }
  if (ranks.length > 0) return (cells) => cleanLineage(ranks.map((column) => cells[column] ?? ''));
  return (cells) =>
    parseLineage(cells.filter((cell, column) => column > 0 && !NOT_A_TAXON.test(cell)).join(';'));
}

function splitCells(given: readonly string[]): TableLine[] {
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
