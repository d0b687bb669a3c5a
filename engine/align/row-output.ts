import { Widener } from '../../core/align/widen.ts';
import type { WriterFactory } from '../../core/formats/write.ts';
import type { Frame } from '../../core/model/alignment.ts';
import { moveFrameColumns, moveRowColumns } from '../../core/model/move-columns.ts';
import type { Row } from '../../core/model/row.ts';
import type { Output } from '../files/output.ts';

export interface RowOutput {
  add(row: Row): Promise<void>;
  end(): Promise<void>;
}

export interface RowOutputOptions {
  readonly frame: Frame;
  /** Reference rows to write first. */
  readonly leading: readonly Row[];
  readonly widen: boolean;
  warn(message: string): void;
}

/** Writes aligned rows as they come; or, when they may add columns, once the last has been seen. */
export async function openRowOutput(
  output: Output,
  createWriter: WriterFactory,
  options: RowOutputOptions,
): Promise<RowOutput> {
  const { frame, leading, warn } = options;
  if (!options.widen) {
    const writer = createWriter({ frame, warn });
    await output.write(writer.begin());
    for (const row of leading) await output.write(writer.row(row));
    return { add: (row) => output.write(writer.row(row)), end: () => output.write(writer.end()) };
  }

  const widener = new Widener(frame.width);
  const held: Row[] = [];
  return {
    async add(row) {
      widener.measure(row.columns);
      held.push(row);
    },
    async end() {
      const wide = await openRowOutput(output, createWriter, {
        frame: moveFrameColumns(frame, widener.move),
        leading: leading.map((row) => moveRowColumns(row, widener.move)),
        widen: false,
        warn,
      });
      for (const row of held) await wide.add(widener.widen(row));
      await wide.end();
    },
  };
}
