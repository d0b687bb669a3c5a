export type Cell = string | number | undefined;

/** One line of a tab-separated table. Users' text cannot break the table or become a spreadsheet formula. */
export function tsvLine(cells: readonly Cell[]): string {
  return `${cells.map(cellText).join('\t')}\n`;
}

/** The same, separated by commas. Semicolons are quoted too, as spreadsheets in many countries split at them. */
export function csvLine(cells: readonly Cell[]): string {
  const quoted = (text: string): string => (/[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return `${cells.map(cellText).map(quoted).join(',')}\n`;
}

/** Commas for a name that ends in `.csv`, and tabs for any other. */
export function tableLineFor(fileName: string): (cells: readonly Cell[]) => string {
  return /\.csv(\.gz)?$/i.test(fileName) ? csvLine : tsvLine;
}

/** A sign on its own, as for a strand, is no formula. */
function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return cell === undefined || Number.isNaN(cell) ? '' : String(cell);
  const flat = cell.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
  return /^\s*([=+\-@].|")/.test(flat) ? `'${flat}` : flat;
}
