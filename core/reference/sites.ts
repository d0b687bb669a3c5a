/** The columns in which some row has a base, numbered from 0. Methods work in these, since most of a wide alignment is empty. */
export interface Sites {
  readonly count: number;
  /** Each site's column. */
  readonly columnOf: Int32Array;
  /** For each column, its site; for an empty column, the next site. */
  readonly siteOf: Int32Array;
}

/** `depths` counts the rows with a base in each column. */
export function sitesOf(depths: Int32Array): Sites {
  const columns: number[] = [];
  const siteOf = new Int32Array(depths.length);
  for (let column = 0; column < depths.length; column++) {
    siteOf[column] = columns.length;
    if (depths[column] > 0) columns.push(column);
  }
  return { count: columns.length, columnOf: Int32Array.from(columns), siteOf };
}

/** Every column as a site of its own, for counts that are wanted by column. */
export function allColumns(width: number): Sites {
  return sitesOf(new Int32Array(width).fill(1));
}

/** A column's site, or −1 if it is empty. */
export function siteAt({ columnOf, siteOf }: Sites, column: number): number {
  return columnOf[siteOf[column]] === column ? siteOf[column] : -1;
}
