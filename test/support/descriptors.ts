import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { type SearchSettings, Searcher } from '../../core/descriptor/search/searcher.ts';
import { parseDescriptor } from '../../core/descriptor/syntax/read.ts';
import { readAlignment } from '../../core/formats/read.ts';
import { lettersOf } from '../../core/model/bases.ts';
import { referencePath } from '../../engine/references.ts';

/** Every hit of a descriptor's text in a sequence, with what the search had to say. */
export function searchText(text: string, bases: string, settings: SearchSettings = {}) {
  const warnings: string[] = [];
  const searcher = new Searcher(parseDescriptor(text), settings, (warning) => warnings.push(warning));
  const steps = searcher.find({ name: 'target', description: '', bases: lettersOf(bases) });
  return { hits: Array.from(steps).flatMap(({ hits }) => hits), warnings };
}

export function bundledAlignment(name: string) {
  return readAlignment({ name, chunks: [gunzipSync(readFileSync(referencePath(name)))] });
}

/** The same bases for the same seed. */
export function randomBases(length: number, seed = 1) {
  let state = seed;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 30;
  return new TextDecoder().decode(Uint8Array.from({ length }, () => 'ACGU'.charCodeAt(next())));
}

export function reverseComplement(bases: string) {
  return Array.from(bases.toUpperCase(), (base) => 'UGCAA'['ACGUT'.indexOf(base)] ?? 'N')
    .reverse()
    .join('');
}
