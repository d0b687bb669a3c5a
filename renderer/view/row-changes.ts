import { type Row, baseAt } from '../../core/model/row.ts';

/** Whether the rows have the same names and tags in the same order, wherever their bases are. */
export function sameRoster(before: readonly Row[], after: readonly Row[]): boolean {
  if (before.length !== after.length) return false;
  return before.every(
    (row, at) => row === after[at] || (row.name === after[at].name && row.tags === after[at].tags),
  );
}

/** The columns in which a row has a base that it did not have there before. A new row counts whole. */
export function enteredColumns(before: readonly Row[], after: readonly Row[]): number[] {
  const entered = new Set<number>();
  let byName: Map<string, Row> | undefined;
  after.forEach(({ name, columns }, at) => {
    if (before[at]?.columns === columns) return;
    const old =
      before[at]?.name === name
        ? before[at]
        : (byName ??= new Map(before.map((row) => [row.name, row]))).get(name);
    if (old?.columns === columns) return;
    for (const column of columns) if (!old || baseAt(old.columns, column) < 0) entered.add(column);
  });
  return [...entered];
}

/** The new name of each row that has one, where the rows are in the same order. */
export function renames(before: readonly Row[], after: readonly Row[]): Map<string, string> {
  const names = new Map<string, string>();
  before.forEach((row, at) => {
    if (row !== after[at] && at < after.length && row.name !== after[at].name)
      names.set(row.name, after[at].name);
  });
  return names;
}
