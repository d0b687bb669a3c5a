import { parseNameTable } from '../../core/curate/name-table.ts';
import { nameByPosition } from '../../core/curate/naming.ts';
import type { Structure } from '../../core/formats/structure/format.ts';
import type { ReadOptions } from '../../core/formats/text.ts';
import { type Alignment, makeAlignment } from '../../core/model/alignment.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { type Row, makeRow } from '../../core/model/row.ts';
import { listed } from '../../core/model/wording.ts';
import { withConsensus } from '../../core/structure/adopt.ts';
import { consensusHelices } from '../../core/structure/names.ts';
import { readText } from '../files/input.ts';

/** Names that a warning lists. */
const NAMES_LISTED = 5;

export interface NameTable {
  /** A table of the names of helices and regions, by position. */
  readonly names?: string;
  /** The row that its positions are counted in. */
  readonly namesRow?: string;
}

/** The alignment under the table's names, if there is a table. */
export async function withNameTable(
  alignment: Alignment,
  { names: file, namesRow }: NameTable,
  options: ReadOptions = {},
): Promise<Alignment> {
  if (file === undefined) return alignment;
  const text = await readText(file, options);
  return locating({ file }, () => {
    const names = parseNameTable(text);
    const named = nameByPosition(alignment, numberingRow(alignment, namesRow), names);
    const given = new Set(consensusHelices(named)?.list.map(({ name }) => name));
    const unused = new Set(
      names.flatMap(({ kind, name }) => (kind === 'helix' && !given.has(name) ? [name] : [])),
    );
    if (unused.size > 0)
      options.warn?.(
        `${file}: no helix has its 5′ strand at the positions of ${listed([...unused], NAMES_LISTED)}`,
      );
    return named;
  });
}

/** One structure as an alignment of one row, under the table's names. */
export function namedStructure(
  structures: readonly Structure[],
  table: NameTable,
  options: ReadOptions = {},
): Promise<Alignment> {
  if (structures.length !== 1)
    throw new InputError('a table of names fits one structure', 'choose it with --row', {
      file: table.names,
    });
  const [structure] = structures;
  const row = makeRow(structure, Int32Array.from(structure.bases.keys()));
  return withNameTable(
    withConsensus(makeAlignment([row], row.bases.length), structure.pairs),
    table,
    options,
  );
}

function numberingRow({ rows }: Alignment, wanted: string | undefined): Row {
  if (wanted === undefined && rows.length === 1) return rows[0];
  const row = rows.find(({ name }) => name === wanted);
  if (row) return row;
  throw new InputError(
    wanted === undefined
      ? 'the table does not say which row its positions are counted in'
      : `there is no row named '${wanted}' to count the positions in`,
    'name a row of the alignment or the reference with --names-row',
  );
}
