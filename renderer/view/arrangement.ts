import type { Row } from '../../core/model/row.ts';

/** Decides which rows are shown. It is asked again when rows come or go or their tags change, not at every edit. */
export interface RowFilter {
  /** Shown on the chip that removes it, such as `Taxon: Bacilli`. */
  readonly label: string;
  keeps(row: Row): boolean;
}

/** Gathers rows under headings, which may nest. */
export interface Grouping {
  readonly label: string;
  /** The headings above a row, outermost first. Empty leaves the row outside every group. */
  pathOf(row: Row): readonly string[];
}

export interface RowLine {
  readonly kind: 'row';
  readonly row: number;
  readonly depth: number;
  /** Shown after the name. */
  readonly note?: string;
}

export interface GroupLine {
  readonly kind: 'group';
  /** Names the group among all groups: see `groupKey`. */
  readonly key: string;
  readonly label: string;
  readonly depth: number;
  /** Its rows and those of the groups inside it. */
  readonly rows: readonly number[];
  readonly collapsed: boolean;
}

export type Line = RowLine | GroupLine;

/** Rows that stand right under another, while that is shown, whatever would hide them. */
export interface Companions {
  readonly of: string;
  readonly rows: readonly { readonly name: string; readonly note: string }[];
}

/** How to lay the rows out. Rows go by name here, which outlives edits and moves. */
export interface RowOrder {
  /** Rows that it does not rank follow the others, in the document's order. */
  readonly ranks: ReadonlyMap<string, number>;
  readonly pinned: readonly string[];
  readonly grouping: Grouping | undefined;
  readonly collapsed: ReadonlySet<string>;
  readonly companions: Companions | undefined;
}

/** The lines of the grid from top to bottom. */
export interface Arrangement {
  readonly lines: readonly Line[];
  /** So many lines come first and do not scroll. */
  readonly pinnedCount: number;
  /** Each row's line, or `HIDDEN`. */
  readonly lineOfRow: Int32Array;
}

export const HIDDEN = -1;

export function groupKey(path: readonly string[]): string {
  return path.join('\t');
}

/** The keys of the groups around a row with this path, outermost first. */
export function enclosingKeys(path: readonly string[]): string[] {
  return path.map((_, depth) => groupKey(path.slice(0, depth + 1)));
}

/** The indices `kept`, ordered by the rank of their rows. */
function inRankOrder(rows: readonly Row[], kept: readonly number[], ranks: RowOrder['ranks']): number[] {
  if (ranks.size === 0) return [...kept];
  const rank = rows.map(({ name }, row) => ranks.get(name) ?? Number.MAX_SAFE_INTEGER - rows.length + row);
  return kept.toSorted((a, b) => rank[a] - rank[b]);
}

/** Lays out the rows `kept`, below the pinned ones, which no filter hides. */
export function arrange(rows: readonly Row[], kept: readonly number[], layout: RowOrder): Arrangement {
  const { grouping, collapsed } = layout;
  const paths = grouping ? rows.map((row) => grouping.pathOf(row)) : [];
  const indexOf = (name: string | undefined): number => rows.findIndex((row) => row.name === name);
  const pinned = layout.pinned.map(indexOf).filter((row) => row >= 0);
  const host = layout.companions ? indexOf(layout.companions.of) : -1;
  const isFolded = enclosingKeys(paths[host] ?? []).some((key) => collapsed.has(key));
  const hostIsShown = host >= 0 && (pinned.includes(host) || (!isFolded && kept.includes(host)));
  const companions = (hostIsShown ? (layout.companions?.rows ?? []) : [])
    .map(({ name, note }) => ({ row: indexOf(name), note }))
    .filter(({ row }) => row >= 0 && !pinned.includes(row));
  const placed = new Set([...pinned, ...companions.map(({ row }) => row)]);

  const lines: Line[] = [];
  const addRow = (row: number, depth: number): void => {
    lines.push({ kind: 'row', row, depth });
    if (row === host) for (const other of companions) lines.push({ kind: 'row', depth: depth + 1, ...other });
  };
  for (const row of pinned) addRow(row, 0);
  const pinnedCount = lines.length;

  const scrolling = inRankOrder(rows, kept, layout.ranks).filter((row) => !placed.has(row));

  const addLines = (members: readonly number[], path: readonly string[]): void => {
    const depth = path.length;
    const groups = new Map<string, number[]>();
    for (const row of members) {
      const label = paths.at(row)?.at(depth);
      if (label === undefined) addRow(row, depth);
      else if (!groups.get(label)?.push(row)) groups.set(label, [row]);
    }
    for (const label of [...groups.keys()].sort(compareNames)) {
      const key = groupKey([...path, label]);
      const inside = groups.get(label) ?? [];
      lines.push({ kind: 'group', key, label, depth, rows: inside, collapsed: collapsed.has(key) });
      if (!collapsed.has(key)) addLines(inside, [...path, label]);
    }
  };
  addLines(scrolling, []);

  const lineOfRow = new Int32Array(rows.length).fill(HIDDEN);
  lines.forEach((line, index) => {
    if (line.kind === 'row') lineOfRow[line.row] = index;
  });
  return { lines, pinnedCount, lineOfRow };
}

/** Alphabetical, with `seq2` before `seq10`. */
export const compareNames = new Intl.Collator('en', { numeric: true }).compare;

/** The rows on the lines from one to another, both included, from top to bottom. */
export function rowsBetween({ lines }: Arrangement, first: number, last: number): number[] {
  return lines
    .slice(Math.min(first, last), Math.max(first, last) + 1)
    .flatMap((line) => (line.kind === 'row' ? line.row : []));
}

/** The row on `line`, or else the nearest, looking first in `direction`. Undefined if no row is shown. */
export function rowNear({ lines }: Arrangement, line: number, direction: 1 | -1): number | undefined {
  const start = Math.max(0, Math.min(lines.length - 1, line));
  for (const step of [direction, -direction]) {
    for (let at = start; at >= 0 && at < lines.length; at += step) {
      const candidate = lines[at];
      if (candidate.kind === 'row') return candidate.row;
    }
  }
  return undefined;
}

/** Every row that the filters keep, from top to bottom: those inside collapsed groups too. */
export function rowsInOrder({ lines }: Arrangement): number[] {
  return lines.flatMap((line) => (line.kind === 'row' ? line.row : line.collapsed ? line.rows : []));
}

/** The headings among these lines, leaving out any that is under `room` lines after the last one taken. */
export function spacedHeadings({ lines }: Arrangement, among: readonly number[], room: number): number[] {
  const taken: number[] = [];
  for (const line of among) {
    if (lines[line].kind === 'group' && line - (taken.at(-1) ?? -Infinity) >= room) taken.push(line);
  }
  return taken;
}

/** The rows' indices by rising `key`; ties stay in the document's order. */
export function orderBy(rows: readonly Row[], key: (row: Row) => number): number[] {
  const keys = rows.map(key);
  return Array.from(rows.keys()).sort((a, b) => keys[a] - keys[b]);
}
