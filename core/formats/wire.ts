import { Packr } from 'msgpackr';

/** Messages between engine and window. Typed arrays, maps, sets and shared parts all survive. */
const packr = new Packr({ structuredClone: true, copyBuffers: true });

/** The space kept between messages. The packer makes it, as it needs its own platform's kind of buffer. */
const scratch = packr.pack(new Uint8Array(1 << 16));

export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  // A copy of its own, since a message port would send the whole buffer under a view.
  const bytes = new Uint8Array(packr.pack(message));
  if (bytes.length > scratch.length) packr.useBuffer(scratch);
  return bytes;
}

export function decodeMessage(bytes: Uint8Array): unknown {
  // From a Node buffer, bases would come out as buffers too, whose slice() makes no copy.
  return packr.unpack(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
}
