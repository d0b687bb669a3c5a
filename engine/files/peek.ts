import { type Source, readLines } from '../../core/formats/text.ts';

/** Bytes by which a structure file is told from a file of sequences: room for the longest sequence line. */
const HEAD_BYTES = 1 << 18;

/** A source's first lines, and the source again from its start. */
export async function peek({ name, chunks }: Source): Promise<{ head: string[]; source: Source }> {
  const rest = (async function* (): AsyncGenerator<Uint8Array> {
    yield* chunks;
  })();
  const first: Uint8Array[] = [];
  for (let bytes = 0; bytes < HEAD_BYTES;) {
    const next = await rest.next();
    if (next.done) break;
    bytes += next.value.length;
    first.push(next.value);
  }
  let head: string[] = [];
  for await (const lines of readLines({ name, chunks: first })) head = head.concat(lines);
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield* first;
    yield* rest;
  }
  return { head, source: { name, chunks: whole() } };
}
