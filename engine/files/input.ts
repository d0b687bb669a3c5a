import { createReadStream, statSync } from 'node:fs';
import { Readable, pipeline } from 'node:stream';
import { type Gunzip, createGunzip } from 'node:zlib';
import { inPieces } from '../../core/formats/encoding.ts';
import { LIMITS } from '../../core/formats/limits.ts';
import { PIECE_BYTES, type ReadOptions, type Source, readWholeText } from '../../core/formats/text.ts';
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
  let fractionRead = NaN;

  async function* chunks(): AsyncGenerator<Uint8Array> {
    let stream: Readable | undefined;
    try {
      const size = path === STANDARD_STREAM ? 0 : statSync(path).size;
      stream =
        path === STANDARD_STREAM ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
      const { plain, gunzip } = await uncompressed(stream);
      let given = 0;
      for await (const chunk of plain) {
        // Bytes of text for each byte of the file.
        const growth = gunzip ? (given + chunk.length + gunzip.readableLength) / gunzip.bytesWritten : 1;
        if (given > LIMITS.gzipAllowance && growth > LIMITS.gzipExpansion) throw overExpanded(name);
        // The reader finishes each piece before it asks for the next, so progress is told by these.
        for (const piece of inPieces(chunk, PIECE_BYTES)) {
          given += piece.length;
          if (size > 0) fractionRead = given / growth / size;
          yield piece;
        }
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
      return fractionRead;
    },
  };
}

async function uncompressed(stream: Readable): Promise<{ plain: AsyncIterable<Buffer>; gunzip?: Gunzip }> {
  const raw = stream[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  const first = await raw.next();
  if (first.done) return { plain: raw };
  const whole = (async function* (): AsyncGenerator<Buffer> {
    yield first.value;
    yield* raw;
  })();
  if (first.value[0] !== GZIP_START) return { plain: whole };
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  // A failure on either side reaches the reader through the last stream.
  return { plain: pipeline(Readable.from(whole, { objectMode: false }), gunzip, () => undefined), gunzip };
}

function overExpanded(file: string): InputError {
  const problem = `the gzip data grows over ${LIMITS.gzipExpansion} times, which is Stemwise's limit`;
  return new InputError(problem, 'if you trust the file, unpack it first', { file });
}

/** A small text file whole, with `\n` line endings. */
export function readText(path: string, options: ReadOptions = {}): Promise<string> {
  return readWholeText(openInput(path), options);
}
