import { withRowCount } from '../formats/stockholm-writer.ts';
import type { Alignment } from '../model/alignment.ts';
import { REFERENCE_TAG, withTag } from '../model/document-tags.ts';
import { InputError } from '../model/input-error.ts';
import type { Row } from '../model/row.ts';

/** The alignment with `change` made to each of some rows. */
export function changeRows(
  alignment: Alignment,
  indexes: readonly number[],
  change: (row: Row, index: number) => Row,
): Alignment {
  const rows = alignment.rows.slice();
  for (const index of indexes) rows[index] = change(rows[index], index);
  return { ...alignment, rows };
}

export function renameRow(alignment: Alignment, index: number, name: string): Alignment {
  checkName(name);
  if (alignment.rows.some((row, other) => other !== index && row.name === name))
    throw new InputError(`there is already a row named '${name}'`, 'choose another name');
  return changeRows(alignment, [index], (row) => ({ ...row, name }));
}

/** Stockholm ends a name at a space, and gives `#` and `//` meanings of their own. */
export function checkName(name: string): void {
  if (!/^(?!#|\/\/)\S+$/.test(name))
    throw new InputError(`'${name}' cannot be a row's name`, 'use one word that does not start with # or //');
}

/** Puts rows before the one at `at`. A name that is taken gets a number. */
export function addRows(alignment: Alignment, at: number, added: readonly Row[]): Alignment {
  const taken = new Set(alignment.rows.map(({ name }) => name));
  const named = added.map((row) => {
    checkName(row.name);
    let { name } = row;
    for (let copy = 2; taken.has(name); copy++) name = `${row.name}_${copy}`;
    taken.add(name);
    return { ...row, name };
  });
  const rows = [...alignment.rows.slice(0, at), ...named, ...alignment.rows.slice(at)];
  return withRowCount({ ...alignment, rows });
}

export function removeRows(alignment: Alignment, indexes: readonly number[]): Alignment {
  const removed = new Set(indexes);
  const rows = alignment.rows.filter((_, index) => !removed.has(index));
  if (rows.length === 0) throw new InputError('an alignment needs a row', 'keep at least one');
  return withRowCount({ ...alignment, rows });
}

/** Gathers rows together, `steps` places below where the first of them was. */
export function moveRows(alignment: Alignment, indexes: readonly number[], steps: number): Alignment {
  const chosen = new Set(indexes);
  const moved = alignment.rows.filter((_, index) => chosen.has(index));
  const others = alignment.rows.filter((_, index) => !chosen.has(index));
  const at = Math.max(0, alignment.rows.indexOf(moved[0]) + steps);
  return { ...alignment, rows: [...others.slice(0, at), ...moved, ...others.slice(at)] };
}

export function asQueryRow(row: Row): Row {
  return { ...row, tags: withTag(row.tags, REFERENCE_TAG.key, undefined) };
}
