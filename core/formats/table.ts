export type Cell = string | number | undefined;

/** One line of a tab-separated table. Users' text cannot break the table or become a spreadsheet formula. */
export function tsvLine(cells: readonly Cell[]): string {
  return `${cells.map(cellText).join('\t')}\n`;
}

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return cell === undefined || Number.isNaN(cell) ? '' : String(cell);
  const flat = cell.replace(/\p{Cc}/gu, ' ');
  return /^\s*[=+\-@"]./.test(flat) ? `'${flat}` : flat;
}

export function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}
