import { type FileHandle, open } from 'node:fs/promises';
import { Deserializer, Serializer } from 'node:v8';
import { inPieces } from '../../core/formats/encoding.ts';
import { sharedBytes } from '../../core/model/shared-memory.ts';
import { type Checksum, NO_BYTES, bytesOf, extended } from '../files/checksum.ts';
import { writeOutput } from '../files/output.ts';

/*
 * A snapshot holds any plain data. Its typed arrays lie in the file as they do in memory, and are read
 * straight into shared memory; V8's serialiser takes the rest. The layout is the length of the table of
 * contents, that table in JSON, the serialised rest, the arrays, and a CRC-32 of all that.
 */

const ARRAY_TYPES = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};
type ArrayName = keyof typeof ARRAY_TYPES;

/** Bytes read at a time: one piece is checked while the next arrives. */
const PIECE_BYTES = 1 << 23;
const WORD = 4;

interface Contents {
  readonly stamp: string;
  readonly restBytes: number;
  readonly arrays: readonly (readonly [type: ArrayName, bytes: number])[];
}

/** Node documents these methods, but its type definitions lack them. */
interface ViewHooks {
  _setTreatArrayBufferViewsAsHostObjects(flag: boolean): void;
  _writeHostObject(view: ArrayBufferView): void;
  _readHostObject(): ArrayBufferView;
}

function word(value: number): Uint8Array {
  return bytesOf(Uint32Array.of(value));
}

/** `stamp` says what the value was made from. */
export async function writeSnapshot(path: string, stamp: string, value: unknown): Promise<void> {
  const views: ArrayBufferView[] = [];
  const serializer = new Serializer() as Serializer & ViewHooks;
  serializer._setTreatArrayBufferViewsAsHostObjects(true);
  serializer._writeHostObject = (view) => serializer.writeUint32(views.push(view) - 1);
  serializer.writeHeader();
  serializer.writeValue(value);
  const rest = serializer.releaseBuffer();
  const typeOf = (view: ArrayBufferView): ArrayName => (view as Uint8Array)[Symbol.toStringTag];
  const contents: Contents = {
    stamp,
    restBytes: rest.length,
    arrays: views.map((view) => [typeOf(view), view.byteLength]),
  };
  const table = Buffer.from(JSON.stringify(contents));
  const pieces = [word(table.length), table, rest, ...views.map(bytesOf)].flatMap((bytes) =>
    inPieces(bytes, PIECE_BYTES),
  );
  await writeOutput(path, [...pieces, word(pieces.reduce(extended, NO_BYTES).crc)]);
}

/** Undefined if the file is missing or damaged, or has another stamp. */
export async function readSnapshot(path: string, stamp: string): Promise<unknown> {
  const file = await open(path).catch(() => undefined);
  try {
    return file && (await readChecked(file, stamp));
  } catch {
    return undefined;
  } finally {
    await file?.close();
  }
}

async function readChecked(file: FileHandle, stamp: string): Promise<unknown> {
  const { size } = await file.stat();
  let sum: Checksum = NO_BYTES;
  async function take(length: number): Promise<ArrayBufferLike> {
    const start = sum.length;
    if (!(start + length <= size)) throw new RangeError('the snapshot is cut short');
    const buffer = sharedBytes(length);
    const pieces = inPieces(new Uint8Array(buffer), PIECE_BYTES);
    const read = (at: number): Promise<unknown> | undefined =>
      pieces[at] && file.read(pieces[at], 0, pieces[at].length, start + at * PIECE_BYTES);
    for (let at = 0, reading = read(0); at < pieces.length; at++) {
      await reading;
      reading = read(at + 1);
      sum = extended(sum, pieces[at]);
    }
    return buffer;
  }

  const [tableBytes] = new Uint32Array(await take(WORD));
  const contents = JSON.parse(Buffer.from(await take(tableBytes)).toString()) as Contents;
  if (contents.stamp !== stamp) return undefined;
  const rest = Buffer.from(await take(contents.restBytes));
  const views: ArrayBufferView[] = [];
  for (const [type, bytes] of contents.arrays)
    views.push(new ARRAY_TYPES[type]((await take(bytes)) as ArrayBuffer));
  const { crc } = sum;
  if (new Uint32Array(await take(WORD))[0] !== crc) return undefined;
  const deserializer = new Deserializer(rest) as Deserializer & ViewHooks;
  deserializer._readHostObject = () => views[deserializer.readUint32()];
  deserializer.readHeader();
  return deserializer.readValue();
}
