import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const read = (path: string) => readFileSync(join(import.meta.dirname, '../..', path));

/** Puts one of the manual's examples and its input in a folder, and gives the words that run it. */
export function writeLibraryExample(folder: string, index = 0): string[] {
  const files = {
    'align.mjs': [...String(read('docs/library.md')).matchAll(/```js\n(.*?)```/gs)][index][1],
    'reference.sto': gunzipSync(read('resources/references/trna.sto.gz')),
    'queries.fa': read('resources/examples/trna.fa'),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return Object.keys(files);
}
