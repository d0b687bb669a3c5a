import { InputError } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import { listed } from '../model/wording.ts';
import type { TableLine } from './taxonomy-cells.ts';
import { cleanLineage, parseLineage } from './taxonomy-lineage.ts';

export const NAME_HEADING = /^#?(?:(?:feature|seq|sequence|otu|asv)?[ _]?(?:id|name)|otu|asv|accession)$/i;
const LINEAGE_HEADING =
  /^(?:taxon|taxa|taxonomy|tax|tax_(?!id$|name$)\w+|(?:consensus ?)?lineage|classification)$/i;
const RANK_HEADING =
  /^(?:(?:sub|super)?(?:domain|kingdom|phylum|division|class|order|family|genus|species)|(?:rank|level|ta)[ _]?\d+)$/i;
const RANKS = ['domain', 'kingdom', 'phylum', 'class', 'order', 'family', 'genus', 'species'];
/** Headings of taxa that have no formal rank. */
const GROUP_HEADING = /^(?:(?:sub|super)?(?:group|clade|cluster|tribe)|organism|tax_name)$/i;
const TAXON_ID_HEADING = /^(?:ncbi[ _]?)?tax(?:on)?[ _]?id$/i;
/** Headings that are common in tables about samples and sequences. */
const METADATA_HEADING =
  /^(?:accession|description|notes?|comments?|country|location|site|host|(?:isolation[ _])?source|(?:collection[ _])?date|length|is_type)$/i;
/** Cells that are passed over: counts, confidence values and strands. */
const FIGURE = /^(?:[\d.,]+(?:e[-+]?\d+)?%?|\+)$/i;
/** Cells that show a column to be of something else: truth values, dates, addresses and accessions. */
const METADATA =
  /^(?:true|false|yes|no|\d{1,4}[-/]\d\d?[-/]\d{1,4}|https?:.*|[A-Z]{1,2}_?\d{6,}(?:\.\d+)?)$/i;
/** What a lineage begins with, whatever its heading. */
const TOP_TAXON =
  /^(?:[dk]__|D_0__|[dk]:|(?:Root|cellular organisms|Bacteria|Archaea|Eukary|Fungi|Viruses))/i;
const JOINED = /;|^[dk]:.*,/;
/** Headings that an error names. */
const MOST_LISTED = 12;

type LineageReader = (cells: readonly string[]) => Lineage;

export function isHeader(cells: readonly string[]): boolean {
  const headings = [LINEAGE_HEADING, RANK_HEADING, TAXON_ID_HEADING];
  return cells.length > 1 && cells.some((cell) => headings.some((heading) => heading.test(cell)));
}

/** Whether a table's first line is a header, though it names no column of taxa. */
export function isOtherHeader([first, ...others]: readonly string[]): boolean {
  return NAME_HEADING.test(first) || others.some((cell) => METADATA_HEADING.test(cell));
}

/** Finds the columns that hold the lineage, and refuses a table in which none clearly does. Column 0 has the names. */
export function lineageReader(header: TableLine | undefined, sample: readonly TableLine[]): LineageReader {
  const headings = header?.cells ?? [];
  const width = Math.max(headings.length, ...sample.map(({ cells }) => cells.length));
  const columns = Array.from({ length: Math.max(0, width - 1) }, (_, at) => at + 1);
  const valuesIn = (column: number): string[] => sample.map(({ cells }) => cells[column]).filter(Boolean);
  const headed = (heading: RegExp): number[] =>
    columns.filter((column) => heading.test(headings[column] ?? ''));
  const joined = columns.filter((column) => valuesIn(column).some((cell) => JOINED.test(cell)));
  const startsAtTop = (column: number): boolean => valuesIn(column).some((cell) => TOP_TAXON.test(cell));
  const inOneCell =
    (column: number): LineageReader =>
    (cells) =>
      parseLineage(cells[column] ?? '');

  const named = headed(LINEAGE_HEADING);
  const whole = named.find((column) => joined.includes(column)) ?? joined.find(startsAtTop);
  if (whole !== undefined) return inOneCell(whole);
  const ranks = fromTheTop(headed(RANK_HEADING), headings);
  if (ranks.length > 0) return (cells) => cleanLineage(ranks.map((column) => cells[column] ?? ''));
  const from =
    (first: number): LineageReader =>
    (cells) =>
      parseLineage(cells.filter((cell, column) => column >= first && !FIGURE.test(cell)).join(';'));
  // Where semicolons divide the table too, the lineage runs on past the last heading.
  if (named.length > 0) return named[0] === headings.length - 1 ? from(named[0]) : inOneCell(named[0]);
  const unnamed = joined.find((column) => !METADATA_HEADING.test(headings[column] ?? ''));
  if (unnamed !== undefined) return inOneCell(unnamed);

  const worded = columns.filter((column) => valuesIn(column).some((cell) => !FIGURE.test(cell)));
  const isMetadata = (column: number): boolean =>
    METADATA_HEADING.test(headings[column] ?? '') ||
    valuesIn(column).every((cell) => METADATA.test(cell) || FIGURE.test(cell));
  const areGroups =
    headed(TAXON_ID_HEADING).length === 0 && worded.every((column) => GROUP_HEADING.test(headings[column]));
  const areTaxa = !header || areGroups || startsAtTop(worded[0]);
  if (areTaxa && !worded.some(isMetadata)) return from(1);
  throw noLineages(header, sample, worded.find(isMetadata));
}

/** The columns in the order of their ranks, if all have one that says where it belongs; otherwise as they stand. */
function fromTheTop(columns: readonly number[], headings: readonly string[]): readonly number[] {
  const depthOf = (column: number): number => {
    const [, prefix, rank] = /^(sub|super)?(.*)$/s.exec(headings[column].toLowerCase()) ?? [];
    const shift = prefix === 'sub' ? 0.25 : prefix === 'super' ? -0.25 : 0;
    return RANKS.includes(rank) ? RANKS.indexOf(rank) + shift : NaN;
  };
  return columns.map(depthOf).some(Number.isNaN)
    ? columns
    : columns.toSorted((a, b) => depthOf(a) - depthOf(b));
}

function noLineages(header: TableLine | undefined, sample: readonly TableLine[], odd = 0): InputError {
  const remedy = "head the column of lineages 'taxonomy', or each rank's column 'phylum', 'genus' and so on";
  if (!header) {
    const example = sample.find(({ cells }) => cells[odd]);
    const problem = `column ${odd + 1} holds '${example?.cells[odd]}', which is not a taxon`;
    return new InputError(problem, remedy, { line: example?.line });
  }
  const isSeqInfo = header.cells.some((cell) => TAXON_ID_HEADING.test(cell));
  return new InputError(
    `no lineage can be made of the columns ${listed(header.cells.filter(Boolean), MOST_LISTED)}`,
    isSeqInfo
      ? `give the folder of the pplacer reference package that explains the taxon numbers, or ${remedy}`
      : remedy,
    { line: header.line },
  );
}
