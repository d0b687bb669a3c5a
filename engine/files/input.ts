import { createReadStream, statSync } from 'node:fs';
import { Readable, pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { LIMITS } from '../../core/formats/limits.ts';
import { type ReadOptions, type Source, readWholeText } from '../../core/formats/text.ts';
import { InputError } from '../../core/model/input-error.ts';
import { explainFileError } from './file-error.ts';

export const STANDARD_STREAM = '-';

/** Bytes asked for at a time. Each request is a round trip to another thread. */
const CHUNK_BYTES = 1 << 18;
/** Gzip's first byte, with which no text begins. A pipe may deliver it alone. */
const GZIP_START = 0x1f;

export interface FileSource extends Source {
  /** The share of the file read so far; NaN for a pipe. */
  readonly fractionRead: number;
}

/** Reads a path, or standard input for `-`. Gzip is known by its content. */
export function openInput(path: string): FileSource {
  const name = path === STANDARD_STREAM ? 'standard input' : path;
  let [size, consumed] = [0, (): number => 0];

  async function* chunks(): AsyncGenerator<Uint8Array> {
    let stream: Readable | undefined;
    try {
      if (path !== STANDARD_STREAM) size = statSync(path).size;
      stream =
        path === STANDARD_STREAM ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
      const raw = stream[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
      const first = await raw.next();
      if (first.done) return;
      const whole = (async function* (): AsyncGenerator<Buffer> {
        yield first.value;
        yield* raw;
      })();
      const gunzip = first.value[0] === GZIP_START ? createGunzip({ chunkSize: CHUNK_BYTES }) : undefined;
      let given = 0;
      consumed = () => gunzip?.bytesWritten ?? given;
      // A failure on either side reaches the reader through the last stream.
      const plain = gunzip
        ? pipeline(Readable.from(whole, { objectMode: false }), gunzip, () => undefined)
        : whole;
      for await (const chunk of plain as AsyncIterable<Buffer>) {
        given += chunk.length;
        if (given > LIMITS.gzipAllowance && given > LIMITS.gzipExpansion * consumed())
          throw overExpanded(name);
        yield chunk;
      }
    } catch (error) {
      throw explainFileError(error, name);
    } finally {
      stream?.destroy();
    }
  }

  return {
    name,
    chunks: chunks(),
    get fractionRead() {
      return size > 0 ? consumed() / size : NaN;
    },
  };
}

function overExpanded(file: string): InputError {
  const problem = `the gzip data grows over ${LIMITS.gzipExpansion} times, which is Stemwise's limit`;
  return new InputError(problem, 'if you trust the file, unpack it first', { file });
}

/** A small text file whole, with `\n` line endings. */
export function readText(path: string, options: ReadOptions = {}): Promise<string> {
  return readWholeText(openInput(path), options);
}
