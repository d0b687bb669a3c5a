import { createReadStream, statSync } from 'node:fs';
import { Readable, pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { type Source, readLines } from '../../core/formats/text.ts';
import { explainFileError } from './file-error.ts';

export const STANDARD_STREAM = '-';

export interface FileSource extends Source {
  /** The share of the file read so far; NaN for a pipe. */
  readonly fractionRead: number;
}

/** Reads a path, or standard input for `-`. Gzip is known by its content. */
export function openInput(path: string): FileSource {
  const name = path === STANDARD_STREAM ? 'standard input' : path;
  let [size, read] = [0, 0];

  async function* raw(): AsyncGenerator<Buffer> {
    if (path !== STANDARD_STREAM) size = statSync(path).size;
    for await (const chunk of (path === STANDARD_STREAM
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      read += chunk.length;
      yield chunk;
    }
  }

  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* uncompressed(raw());
    } catch (error) {
      throw explainFileError(error, name);
    }
  }

  return {
    name,
    chunks: chunks(),
    get fractionRead() {
      return size > 0 ? read / size : NaN;
    },
  };
}

async function* uncompressed(raw: AsyncGenerator<Buffer>): AsyncGenerator<Uint8Array> {
  const first = await raw.next();
  if (first.done) return;
  const head = first.value;
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* raw;
  }
  if (head[0] !== 0x1f) return yield* whole();
  // A failure on either side reaches the reader through the last stream.
  yield* pipeline(Readable.from(whole()), createGunzip({ chunkSize: 1 << 16 }), () => undefined);
}

/** A small text file whole, with `\n` line endings. */
export async function readText(path: string): Promise<string> {
  let text = '';
  for await (const lines of readLines(openInput(path))) text += lines.map((line) => `${line}\n`).join('');
  return text;
}
