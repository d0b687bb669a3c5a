import { type Cell, tableLineFor } from '../core/formats/table.ts';
import { STANDARD_STREAM } from '../engine/files/input.ts';
import { writeOutput } from '../engine/files/output.ts';
import { printable } from './terminal.ts';

/** Writes tab-separated lines, or CSV by the name; on a terminal, columns that line up. The first line is the header. */
export function writeTable(path: string, lines: readonly (readonly Cell[])[]): Promise<void> {
  const forEyes = path === STANDARD_STREAM && process.stdout.isTTY;
  return writeOutput(path, forEyes ? linedUp(lines) : lines.map(tableLineFor(path)));
}

function linedUp(lines: readonly (readonly Cell[])[]): string[] {
  const texts = lines.map((cells) =>
    cells.map((cell) => (Number.isNaN(cell) ? '' : printable(String(cell ?? '')))),
  );
  const widths = texts[0].map((_, at) => texts.reduce((most, cells) => Math.max(most, cells[at].length), 0));
  return texts.map(
    (cells) =>
      `${cells
        .map((text, at) => text.padEnd(widths[at]))
        .join('  ')
        .trimEnd()}\n`,
  );
}
