import { createReadStream } from 'node:fs';
import { crc32 } from 'node:zlib';

/** What shows that some bytes are whole and unchanged. */
export interface Checksum {
  readonly length: number;
  readonly crc: number;
}

export const NO_BYTES: Checksum = { length: 0, crc: 0 };

export function extended({ length, crc }: Checksum, bytes: Uint8Array): Checksum {
  // For an empty array, zlib returns its starting value and not the one given.
  return { length: length + bytes.length, crc: bytes.length > 0 ? crc32(bytes, crc) : crc };
}

export function sameChecksum(a: Checksum, b: Checksum): boolean {
  return a.length === b.length && a.crc === b.crc;
}

/** Whether a file exists and begins with the bytes that gave this checksum. */
export async function beginsWith(path: string, expected: Checksum): Promise<boolean> {
  let found = NO_BYTES;
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20, end: expected.length }))
      found = extended(found, (chunk as Buffer).subarray(0, expected.length - found.length));
  } catch {
    return false;
  }
  return sameChecksum(found, expected);
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}
