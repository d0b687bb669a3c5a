import { InputError, describePlace } from '../model/input-error.ts';
import { fromUtf8, fromWindows1252, inPieces, joinBytes, withoutUtf16 } from './encoding.ts';
import { LIMITS, pastLimit } from './limits.ts';

/** Input on its way in: uncompressed bytes, and the name that messages call it by. */
export interface Source {
  readonly name: string;
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export interface ReadOptions {
  /** Hears of anything that was passed over or changed, with its place. */
  readonly warn?: (message: string) => void;
  /** Stores the rows of a very large alignment as they come, in a tenth of the memory. They are slower to read. */
  readonly compact?: boolean;
}

const [LF, CR] = [10, 13];
const BYTE_ORDER_MARK = '\ufeff';
const DOS_END_OF_FILE = 26;
/** Bytes decoded at a time: a batch of lines stays small, whatever the size of the chunks. */
export const PIECE_BYTES = 1 << 16;

export function textSource(text: string, name = 'text'): Source {
  return { name, chunks: [new TextEncoder().encode(text)] };
}

/**
 * The one place where bytes become lines. Yields them in batches, without their endings, from UTF-8,
 * UTF-16 or Windows-1252 with LF, CRLF or CR. How the bytes are cut into chunks makes no difference.
 */
export async function* readLines(source: Source, { warn }: ReadOptions = {}): AsyncGenerator<string[]> {
  let guessed = false;
  const splitter = new LineSplitter((line) => {
    const place = describePlace({ file: source.name, line });
    if (!guessed) warn?.(`${place}this is not UTF-8, so it is read as Windows-1252; check any accents`);
    guessed = true;
  });
  try {
    for await (const chunk of withoutUtf16(source.chunks)) {
      for (const piece of inPieces(chunk, PIECE_BYTES)) {
        const lines = splitter.push(piece);
        if (lines.length > 0) yield lines;
      }
    }
    const last = splitter.end();
    if (last.length > 0) yield last;
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: source.name }) : error;
  }
}

/** A tree, descriptor or other small file whole, each line ending in `\n`. */
export async function readWholeText(source: Source, options: ReadOptions = {}): Promise<string> {
  let text = '';
  for await (const lines of readLines(source, options)) {
    text += `${lines.join('\n')}\n`;
    if (text.length > LIMITS.wholeText) {
      const remedy = 'check that it is the right one';
      throw pastLimit('the file', LIMITS.wholeText, 'bytes', remedy).at({ file: source.name });
    }
  }
  return text;
}

/** A copy that is safe to keep. A piece cut from a line holds on to all the text that was decoded with it. */
export function detached(text: string): string {
  return text && ` ${text}`.slice(1);
}

class LineSplitter {
  private readonly onGuess: (line: number) => void;
  /** The line that has not ended yet. */
  private open: Uint8Array[] = [];
  private openBytes = 0;
  private count = 0;
  private afterCr = false;

  constructor(onGuess: (line: number) => void) {
    this.onGuess = onGuess;
  }

  push(given: Uint8Array): string[] {
    const piece = this.afterCr && given[0] === LF ? given.subarray(1) : given;
    this.afterCr = given[given.length - 1] === CR;
    let end = piece.length;
    while (end > 0 && piece[end - 1] !== LF && piece[end - 1] !== CR) end--;
    const lines = end > 0 ? this.close(piece.subarray(0, end)) : [];
    this.open.push(piece.subarray(end));
    this.openBytes += piece.length - end;
    if (this.openBytes > LIMITS.lineLength) {
      const remedy = 'check that this is the right file, or wrap its lines';
      throw pastLimit('the line', LIMITS.lineLength, 'bytes', remedy).at({ line: this.count + 1 });
    }
    return lines;
  }

  end(): string[] {
    const rest = joinBytes(this.open.splice(0));
    const last = rest[rest.length - 1] === DOS_END_OF_FILE ? rest.subarray(0, -1) : rest;
    return last.length > 0 ? this.close(joinBytes([last, Uint8Array.of(LF)])) : [];
  }

  /** `ending` finishes the open line, and may hold further whole lines. */
  private close(ending: Uint8Array): string[] {
    const bytes = joinBytes([...this.open.splice(0), ending]);
    this.openBytes = 0;
    const text = fromUtf8(bytes) ?? this.decodeEachLine(bytes);
    let lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    lines.pop();
    if (text.includes('\0')) {
      const line = this.count + lines.findIndex((candidate) => candidate.includes('\0')) + 1;
      const remedy = 'give a text file; unpack an archive first';
      throw new InputError('this is not text: it holds a zero byte', remedy, { line });
    }
    // Joined files have a mark in the middle too.
    if (text.includes(BYTE_ORDER_MARK)) lines = lines.map((line) => line.replaceAll(BYTE_ORDER_MARK, ''));
    this.count += lines.length;
    return lines;
  }

  /** Each line is judged on its own, as files are often joined from sources of both kinds. */
  private decodeEachLine(bytes: Uint8Array): string {
    let text = '';
    for (let start = 0, at = 0, line = this.count + 1; at < bytes.length; at++) {
      if (bytes[at] !== LF && (bytes[at] !== CR || bytes[at + 1] === LF)) continue;
      const own = bytes.subarray(start, at + 1);
      start = at + 1;
      const utf8 = fromUtf8(own);
      if (utf8 === undefined && !own.includes(0)) this.onGuess(line);
      text += utf8 ?? fromWindows1252(own);
      line++;
    }
    return text;
  }
}
