import { CONSENSUS_STRUCTURE, type ColumnTrack, mergeStructureLines } from '../model/alignment.ts';
import { InputError, locating } from '../model/input-error.ts';
import { type Tag, parseTrack, takeText } from '../model/row.ts';
import { ANNOTATION, SparseLine } from '../model/sparse-line.ts';
import { parseWuss } from '../model/structure.ts';
import { type BlockRow, BlockRows } from './block-rows.ts';
import type { FileRecord, LineParser, Sink } from './format.ts';
import { isBlank, splitWord, takeRecord } from './sequence-text.ts';
import { detached } from './text.ts';

export const HEADER_PATTERN = /^\s*#\s*STOCKHOLM\s+\d/i;
/** `#=GS`: a row's description. */
export const DESCRIPTION_KEY = 'DE';
/** `#=GS`: a row's own name as a JSON string, where the file has to call it by another. */
export const NAME_KEY = 'ORIGINAL_NAME';

export function stockholmParser(sink: Sink): LineParser {
  let draft: Draft | undefined;
  const unterminated = (): InputError =>
    new InputError(
      "the alignment does not end with '//', so it may be cut short",
      "fetch it again, or add '//'",
    );
  return {
    line(text, number) {
      if (HEADER_PATTERN.test(text)) {
        if (draft) throw unterminated();
        draft = new Draft(sink);
      } else if (!draft) {
        if (!isBlank(text)) sink.warn("text after '//' is passed over");
      } else if (/^\s*\/\//.test(text)) {
        draft.finish();
        draft = undefined;
      } else draft.add(text, number);
    },
    end() {
      if (draft) throw unterminated();
    },
  };
}

/** An annotation line, gathered over the blocks. */
interface Gathered {
  readonly symbols: SparseLine;
  readonly line: number;
}

/** All that is said of one name. Rows that share a name share its tags, and each has its own tracks. */
interface Notes {
  readonly line: number;
  readonly tags: Tag[];
  readonly tracks: Map<string, Gathered>[];
  used: number;
}

/** One alignment, while it is read. */
class Draft {
  private readonly sink: Sink;
  private readonly rows: BlockRows;
  private readonly notes = new Map<string, Notes>();
  private readonly tracks = new Map<string, Gathered>();
  private readonly tags: Tag[] = [];
  private readonly comments: string[] = [];

  constructor(sink: Sink) {
    this.sink = sink;
    this.rows = new BlockRows(sink);
  }

  add(text: string, line: number): void {
    const [first, rest] = splitWord(text);
    if (!first) return this.rows.endBlock();
    if (first[0] !== '#') return this.rows.add(first, rest, line);
    // Not every program leaves a blank line after a block's last line.
    if (first === '#=GC') this.rows.endBlock();
    const [second, remainder] = splitWord(rest);
    if (first === '#=GF') this.tags.push(tagOf(rest));
    else if (first === '#=GS') this.notesOn(second, line).tags.push(tagOf(remainder));
    else if (first === '#=GC') gather(this.tracks, rest, line);
    else if (first === '#=GR')
      gather(
        (this.notesOn(second, line).tracks[this.rows.occurrence(second)] ??= new Map()),
        remainder,
        line,
      );
    else this.comments.push(detached(text.trim().slice(1)));
  }

  finish(): void {
    const statedWidth = this.tracks.values().next().value?.symbols.width;
    const rows = this.rows.finish(statedWidth);
    const width = rows[0]?.letters.width ?? statedWidth ?? 0;
    for (const row of rows) {
      this.sink.record(this.recordOf(row));
      row.letters.release();
    }
    for (const [name, notes] of this.notes) if (notes.used === 0) this.keepStray(name, notes);
    const tracks = Array.from(this.tracks, ([key, track]): ColumnTrack => {
      const symbols = textOfWidth(key, track, width);
      if (key === CONSENSUS_STRUCTURE) locating({ line: track.line }, () => parseWuss(symbols));
      return { key, symbols };
    });
    for (const { key, problem } of mergeStructureLines(tracks).faults)
      this.sink.warn(problem, { line: this.tracks.get(key)?.line });
    this.sink.frame({ width, tags: this.tags, tracks, comments: this.comments });
  }

  private notesOn(name: string, line: number): Notes {
    const notes = this.notes.get(name) ?? { line, tags: [], tracks: [], used: 0 };
    if (!this.notes.has(name)) this.notes.set(detached(name), notes);
    return notes;
  }

  private recordOf({ name: label, line, letters }: BlockRow): FileRecord {
    const notes = this.notes.get(label);
    if (!notes) return takeRecord(letters, line, label);
    const naming = notes.tags.find((tag) => originalName(tag) !== undefined);
    const descriptions = notes.tags.filter(({ key }) => key === DESCRIPTION_KEY).map(({ value }) => value);
    const tags = notes.tags.filter((tag) => tag !== naming && tag.key !== DESCRIPTION_KEY);
    const { row, width } = takeRecord(
      letters,
      line,
      (naming && originalName(naming)) ?? label,
      descriptions.join(' ').trim(),
    );
    const tracks = Array.from(notes.tracks[notes.used++] ?? [], ([key, track]) =>
      parseTrack(key, textOfWidth(`${key} of '${label}'`, track, width), row.columns),
    );
    const implied = row.tracks.filter(({ key }) => !tracks.some((track) => track.key === key));
    return { row: { ...row, tags, tracks: [...tracks, ...implied] }, width, line };
  }

  /** Deleting a row in a text editor often leaves its tags behind. */
  private keepStray(name: string, { line, tags, tracks }: Notes): void {
    const problem = `'${name}' is annotated, but there is no such row`;
    if (tracks.length > 0)
      throw new InputError(problem, "correct the name, or remove its '#=GR' lines", { line });
    this.sink.warn(`${problem}; its tags are kept as comments`, { line });
    for (const { key, value } of tags) this.comments.push(` GS ${name} ${key} ${value}`.trimEnd());
  }
}

function tagOf(text: string): Tag {
  const [key, value] = splitWord(detached(text));
  return { key, value };
}

function originalName({ key, value }: Tag): string | undefined {
  if (key !== NAME_KEY || !value.startsWith('"')) return undefined;
  try {
    return JSON.parse(value) as string;
  } catch {
    return undefined;
  }
}

function gather(tracks: Map<string, Gathered>, text: string, line: number): void {
  const [key, piece] = splitWord(text);
  const track = tracks.get(key) ?? { symbols: new SparseLine(ANNOTATION), line };
  if (!tracks.has(key)) tracks.set(detached(key), track);
  const stop = track.symbols.append(piece);
  if (stop < 0) return;
  const rest = piece.slice(stop).replace(/\s+/g, '');
  const fault = track.symbols.append(rest);
  if (fault >= 0)
    throw new InputError(`the line ${key} holds '${rest[fault]}'`, 'use one ASCII symbol a column');
}

function textOfWidth(what: string, { symbols, line }: Gathered, width: number): string {
  if (symbols.width === width) return takeText(symbols);
  const problem = `${what} has ${symbols.width} columns, but the rows have ${width}`;
  throw new InputError(problem, 'give every line of the alignment the same length', { line });
}
