import { InputError } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import { SAMPLE_LINES, type TableLine, splitCells } from './taxonomy-cells.ts';
import { NAME_HEADING, isHeader, isOtherHeader, lineageReader } from './taxonomy-columns.ts';
import { parseLineage } from './taxonomy-lineage.ts';

const TAXMAP_HEADINGS = [/^primary[ _]?accession$/i, /^start$/i, /^stop$/i, /^(?:submitted[ _])?path$/i];
const REMEDY = 'give a name and a lineage on each line, such as: seq1<tab>Bacteria;Firmicutes;Bacilli';

export interface NamedLineage {
  readonly name: string;
  readonly lineage: Lineage;
  readonly line: number;
}

/**
 * Reads a table of names and lineages: mothur's, QIIME's, SINTAX's, SILVA's, or a spreadsheet's with tabs,
 * commas or semicolons. The lineage is one cell, or one cell a rank; a header is optional.
 */
export function parseTaxonomyTable(lines: readonly string[]): NamedLineage[] {
  const given = splitCells(lines);
  const head = given.slice(0, SAMPLE_LINES);
  const taxmapAt = head.findIndex((line) => !taxmapColumns(line).includes(-1));
  if (taxmapAt >= 0) return parseTaxmap(given.slice(taxmapAt + 1), taxmapColumns(head[taxmapAt]));
  const headerAt = headerIn(head);
  const table = withNamesFirst(given, given[headerAt]?.cells ?? []);
  const body = table.slice(headerAt + 1).filter(({ cells }) => !cells[0].startsWith('#'));
  const lineageIn = lineageReader(headerAt < 0 ? undefined : table[headerAt], body.slice(0, SAMPLE_LINES));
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

/** −1 if there is none. */
function headerIn(head: readonly TableLine[]): number {
  const ofTaxa = head.findIndex(({ cells }) => isHeader(cells));
  if (ofTaxa >= 0) return ofTaxa;
  const first = head.findIndex(({ cells }) => cells.slice(1).some(Boolean));
  return first >= 0 && isOtherHeader(head[first].cells) ? first : -1;
}

function taxmapColumns({ cells }: TableLine): number[] {
  return TAXMAP_HEADINGS.map((heading) => cells.findIndex((cell) => heading.test(cell)));
}

/** SILVA names a sequence `ACCESSION.start.stop`. The accession alone finds it too, if all its genes have one lineage. */
function parseTaxmap(body: readonly TableLine[], columns: readonly number[]): NamedLineage[] {
  const byAccession = new Map<string, NamedLineage>();
  // Thousands of sequences share each path.
  const lineages = new Map<string, Lineage>();
  const genes = body
    .filter(({ cells }) => !cells[0].startsWith('#'))
    .map(({ cells, line }) => {
      const [accession, start, stop, path] = columns.map((column) => cells[column]);
      if (cells.length <= Math.max(...columns) || !/^\d+ \d+$/.test(`${start} ${stop}`))
        throw new InputError(
          'this line has no accession, start, stop and path',
          "fetch SILVA's taxmap again",
          { line },
        );
      const lineage = lineages.get(path) ?? parseLineage(path);
      lineages.set(path, lineage);
      const agrees = (byAccession.get(accession)?.lineage ?? lineage) === lineage;
      byAccession.set(accession, { name: accession, lineage: agrees ? lineage : [], line });
      return { name: `${accession}.${start}.${stop}`, lineage, line };
    });
  return genes.concat(Array.from(byAccession.values()));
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
