/** Input on its way in: uncompressed bytes, and the name that messages call it by. */
export interface Source {
  readonly name: string;
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export function textSource(text: string, name = 'text'): Source {
  return { name, chunks: [new TextEncoder().encode(text)] };
}

/** The one place where bytes become lines. Yields them in batches, without their endings. */
export async function* readLines(source: Source): AsyncGenerator<string[]> {
  const decoder = new TextDecoder();
  let partial = '';
  for await (const chunk of source.chunks) {
    const lines = decoder.decode(chunk, { stream: true }).split('\n');
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? '';
    yield lines.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line));
  }
  partial += decoder.decode();
  if (partial) yield [partial];
}
