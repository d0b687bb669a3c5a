import { InputError } from '../model/input-error.ts';
import { RowCompactor } from '../model/row-records.ts';
import { takeText } from '../model/row.ts';
import { BASES, SparseLine } from '../model/sparse-line.ts';
import type { Sink } from './format.ts';
import { addLetters } from './sequence-text.ts';
import { detached } from './text.ts';

export interface BlockRow {
  readonly name: string;
  readonly line: number;
  readonly letters: SparseLine;
}

interface Namesakes {
  readonly rows: BlockRow[];
  /** The block in which the name was last seen, and how often there. */
  block: number;
  seen: number;
}

/** Gathers rows that come in blocks of named lines. A name that repeats within a block is another row. */
export class BlockRows {
  private rows: BlockRow[] = [];
  private readonly byName = new Map<string, Namesakes>();
  private readonly sink: Sink;
  private readonly compactor = new RowCompactor();
  private block = 0;
  private spansBlocks = false;

  constructor(sink: Sink) {
    this.sink = sink;
  }

  add(given: string, text: string, line: number): void {
    const known = this.byName.get(given);
    const name = known?.rows[0].name ?? detached(given);
    const namesakes = known ?? { rows: [], block: this.block, seen: 0 };
    if (!known) this.byName.set(name, namesakes);
    if (namesakes.block !== this.block)
      [namesakes.block, namesakes.seen, this.spansBlocks] = [this.block, 0, true];
    if (namesakes.seen === namesakes.rows.length) {
      const row = { name, line, letters: new SparseLine(BASES) };
      namesakes.rows.push(row);
      this.rows.push(row);
    }
    const { letters } = namesakes.rows[namesakes.seen++];
    addLetters(letters, text, name, this.sink);
    if (this.sink.compact && !this.spansBlocks) letters.putAway(this.compactor);
  }

  endBlock(): void {
    this.block++;
  }

  /** Which of the rows of this name was met last in this block, counting from 0. */
  occurrence(name: string): number {
    const namesakes = this.byName.get(name);
    return namesakes?.block === this.block ? namesakes.seen - 1 : 0;
  }

  /** The rows, all of one width. `statedWidth` is that of any other line of the alignment. */
  finish(statedWidth?: number): readonly BlockRow[] {
    if (this.lacksBlankLines(statedWidth)) this.joinNamesakes();
    const [first] = this.rows;
    const ragged = this.rows.find(({ letters }) => letters.width !== first.letters.width);
    if (!ragged) return this.rows;
    throw new InputError(
      `'${ragged.name}' has ${ragged.letters.width} columns, but '${first.name}' has ${first.letters.width}`,
      'give every row the same length, and every name without spaces',
      { line: ragged.line },
    );
  }

  /** Whether all the names come round again and again with no blank line between. */
  private lacksBlankLines(statedWidth: number | undefined): boolean {
    const { rows } = this;
    const period = this.byName.size;
    if (this.spansBlocks || rows.length === period || rows.length % period !== 0) return false;
    if (rows.some(({ name }, at) => name !== rows[at % period].name)) return false;
    return statedWidth === undefined ? period > 1 : statedWidth !== rows[0].letters.width;
  }

  private joinNamesakes(): void {
    this.sink.warn('the names repeat with no blank line between, so they are read as further blocks', {
      line: this.rows[this.byName.size].line,
    });
    this.rows = Array.from(this.byName.values(), ({ rows: [first, ...others] }) => {
      for (const { letters } of others) first.letters.append(takeText(letters));
      return first;
    });
  }
}
