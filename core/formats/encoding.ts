import { InputError } from '../model/input-error.ts';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Bytes that an encoding or a binary format is known by. */
const HEAD_BYTES = 64;
const UNPACK = 'unpack it, or compress it with gzip';
const ARB_EXPORT = 'in ARB, choose File, Save whole database as, and the type ASCII; or export FASTA';

/** What files that are not text begin with, a character a byte. */
const BINARY_FORMATS: readonly (readonly [starts: readonly string[], what: string, remedy: string])[] = [
  [['VC\x01v', 'v\x01CV'], 'a binary ARB database', ARB_EXPORT],
  [['\x1f\x8b'], 'still compressed with gzip', 'unpack it once more'],
  [['BZh9', 'BZh1'], 'compressed with bzip2', UNPACK],
  [['\xfd7zXZ'], 'compressed with xz', UNPACK],
  [['\x28\xb5\x2f\xfd'], 'compressed with zstd', UNPACK],
  [['PK\x03\x04'], 'a zip archive, an Office document or a QIIME artifact', 'unpack it, or save it as text'],
  [['\xd0\xcf\x11\xe0'], 'an Office document', 'save it as text'],
  [['%PDF-'], 'a PDF document', 'give a text file'],
  [['BAM\x01'], 'a BAM file', 'convert it with samtools fastq'],
  [['ABIF'], 'a Sanger trace', 'export its bases as FASTA'],
  [['\xff\xfe\0\0', '\0\0\xfe\xff'], 'UTF-32 text', 'save it as UTF-8'],
];

/** Passes bytes on, with UTF-16 turned into UTF-8. Refuses the binary formats that it knows. */
export async function* withoutUtf16(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let head: Uint8Array = new Uint8Array(0);
  let convert: ((chunk: Uint8Array) => Uint8Array) | undefined;
  for await (const chunk of chunks) {
    if (convert) yield convert(chunk);
    else {
      head = joinBytes([head, chunk]);
      if (head.length < HEAD_BYTES) continue;
      convert = converterFor(head);
      yield convert(head);
    }
  }
  if (!convert) yield converterFor(head)(head);
}

function converterFor(bytes: Uint8Array): (chunk: Uint8Array) => Uint8Array {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  for (const [starts, what, remedy] of BINARY_FORMATS) {
    if (starts.some((start) => head.startsWith(start))) throw new InputError(`this is ${what}`, remedy);
  }
  const encoding = utf16Of(head);
  if (!encoding) return (chunk) => chunk;
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  return (chunk) => encoder.encode(decoder.decode(chunk, { stream: true }));
}

/** By the byte-order mark; without one, by the zero bytes beside ASCII letters. */
function utf16Of(head: string): string | undefined {
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === '\0') zeros[at % 2]++;
  const [even, odd] = zeros.map((count) => count > head.length / 4);
  return even === odd ? undefined : odd ? 'utf-16le' : 'utf-16be';
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const filled = pieces.filter(({ length }) => length > 0);
  if (filled.length === 1) return filled[0];
  const joined = new Uint8Array(filled.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of filled) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

export function inPieces(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Undefined where the bytes are not UTF-8. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Codes 128 to 159, where Windows-1252 differs from Latin-1. Some Node releases decode them as Latin-1. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function fromWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (symbol) => WINDOWS_EXTRAS[symbol.charCodeAt(0) - 0x80]);
}
