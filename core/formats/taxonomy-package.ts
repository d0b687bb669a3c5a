import { InputError, describePlace, locating } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import { counted } from '../model/wording.ts';
import { type TableLine, splitCells } from './taxonomy-cells.ts';
import { DEEPEST_LINEAGE, type LineageSource, cleanLineage } from './taxonomy-lineage.ts';
import { MAIN_RANKS } from './taxonomy-ncbi.ts';
import { lookupByName } from './taxonomy.ts';
import { type ReadOptions, type Source, readWholeText } from './text.ts';

/** The two tables of a pplacer reference package, as taxtastic writes them. */
export interface PackageTables {
  /** Each sequence's `seqname` and `tax_id`. */
  readonly seqInfo: Source;
  /** Each taxon's `tax_id`, `rank` and `tax_name`, with its `parent_id` or its ancestor at each rank. */
  readonly taxonomy: Source;
}

interface Taxon {
  readonly name: string;
  readonly rank: string;
}

interface Table {
  readonly headings: readonly string[];
  readonly body: readonly TableLine[];
  /** Empty where the table has no such column. */
  cell(line: TableLine, heading: string): string;
}

export async function readPackageTaxonomy(
  { seqInfo, taxonomy }: PackageTables,
  options: ReadOptions = {},
): Promise<LineageSource> {
  const lineageOf = lineagesIn(await readTable(taxonomy, ['tax_id', 'rank', 'tax_name'], options));
  const { body, cell } = await readTable(seqInfo, ['seqname', 'tax_id'], options);
  const warn = (message: string, line: number): void =>
    options.warn?.(describePlace({ file: seqInfo.name, line }) + message);
  const entries = body.map((entry) => {
    const id = cell(entry, 'tax_id');
    return { name: cell(entry, 'seqname'), id, lineage: lineageOf(id), line: entry.line };
  });
  const unknown = entries.filter(({ id, lineage }) => id && !lineage);
  if (unknown.length > 0) {
    const [{ id, line }] = unknown;
    warn(`${taxonomy.name} lacks the tax_id of ${counted(unknown.length, 'sequence')}, such as ${id}`, line);
  }
  return lookupByName(
    entries.map(({ name, lineage = [], line }) => ({ name, lineage, line })),
    warn,
  );
}

async function readTable(source: Source, needed: readonly string[], options: ReadOptions): Promise<Table> {
  const lines = (await readWholeText(source, options)).split('\n');
  const table = locating({ file: source.name }, () => splitCells(lines));
  const headingsOf = ({ cells }: TableLine): string[] => cells.map((cell) => cell.toLowerCase());
  const headerAt = table.findIndex((line) => needed.every((heading) => headingsOf(line).includes(heading)));
  if (headerAt < 0)
    throw new InputError(
      `this table of a reference package must have the columns ${needed.join(', ')}`,
      'give it the header that taxtastic writes',
      { file: source.name, line: table.at(0)?.line ?? 1 },
    );
  const headings = headingsOf(table[headerAt]);
  return {
    headings,
    body: table.slice(headerAt + 1).filter(({ cells }) => !cells[0].startsWith('#')),
    cell({ cells }, heading) {
      const text = cells[headings.indexOf(heading)] ?? '';
      // A program that reads a column with blanks as numbers writes 562 back as 562.0.
      return heading === 'seqname' ? text : text.replace(/^(\d+)\.0$/, '$1');
    },
  };
}

/** Gives a taxon's lineage by its number; undefined if the table lacks it. */
function lineagesIn({ headings, body, cell }: Table): (id: string) => Lineage | undefined {
  const lines = new Map(body.map((line) => [cell(line, 'tax_id'), line]));
  const taxonOn = (line: TableLine): Taxon => ({ name: cell(line, 'tax_name'), rank: cell(line, 'rank') });
  const ranks = new Set(body.map((line) => cell(line, 'rank')));
  const ancestry = (own: TableLine): TableLine[] => {
    if (!headings.includes('parent_id'))
      return headings.flatMap((heading) => (ranks.has(heading) && lines.get(cell(own, heading))) || []);
    const chain: TableLine[] = [];
    // The root is its own parent, or has none.
    let line: TableLine | undefined = own;
    while (line && !chain.includes(line) && chain.length < DEEPEST_LINEAGE) {
      chain.unshift(line);
      line = lines.get(cell(line, 'parent_id'));
    }
    return chain;
  };
  // A package of a protein or a virus may have ranks of its own, and one made by GraftM has kingdoms for domains.
  const hasMainRanks = [...ranks].some((rank) => MAIN_RANKS.has(rank));
  const hasDomains = ranks.has('domain') || ranks.has('superkingdom');
  const isKept = ({ rank }: Taxon): boolean =>
    hasMainRanks ? MAIN_RANKS.has(rank) || (rank === 'kingdom' && !hasDomains) : rank !== 'root';
  return (id) => {
    const line = lines.get(id);
    return (
      line &&
      cleanLineage(
        ancestry(line)
          .map(taxonOn)
          .filter(isKept)
          .map(({ name }) => name),
      )
    );
  };
}
