import { type Frame, consensusStructure } from '../model/alignment.ts';
import { HELIX_KEY, type NamedSpan, REGION_KEY, namedSpans } from '../model/column-tags.ts';
import type { Tag } from '../model/row.ts';
import { within } from '../model/span.ts';
import type { PairTable } from '../model/structure.ts';
import { type Helices, type Helix, helicesOf } from './helices.ts';

/** Begins the label of a helix without a name, which no literature's name does. */
export const UNNAMED_SIGN = '@';

export interface NamedHelix extends Helix {
  readonly name: string | undefined;
  /** The name; or else `@` and the helix's first column, which a pair elsewhere does not change. */
  readonly label: string;
}

/** The same helices, but one that carries two names is two. Both parts keep its number, and so its colour. */
export interface NamedHelices extends Helices {
  readonly list: readonly NamedHelix[];
  /** For each position, the number less one of the first helix that has its helix's label; −1 if it is unpaired. */
  readonly namesakeAt: Int32Array;
}

const known = new WeakMap<PairTable, { tags: readonly Tag[]; helices: NamedHelices }>();

/** The consensus's helices under the document's names. */
export function consensusHelices(frame: Frame): NamedHelices | undefined {
  const pairs = consensusStructure(frame);
  if (!pairs) return undefined;
  const last = known.get(pairs);
  const helices = last?.tags === frame.tags ? last.helices : nameHelices(pairs, namedSpans(frame, HELIX_KEY));
  known.set(pairs, { tags: frame.tags, helices });
  return helices;
}

/** A pair takes the narrowest name over its 5′ position, or else the name of the next pair of its helix that has one. */
export function nameHelices(pairs: PairTable, names: readonly NamedSpan[] = []): NamedHelices {
  const { list: plain, nested } = helicesOf(pairs);
  const nameAt = new Array<string | undefined>(pairs.length);
  for (const { from, to, name } of widestFirst(names)) nameAt.fill(name, from, to);
  const list = plain.flatMap((helix) => partsOf(helix, nameAt)).sort((a, b) => a.five[0] - b.five[0]);
  const indexAt = new Int32Array(pairs.length).fill(-1);
  const namesakeAt = indexAt.slice();
  const firsts = new Map<string, number>();
  list.forEach(({ five, label, number }, index) => {
    const first = firsts.get(label) ?? number - 1;
    firsts.set(label, first);
    for (const at of five) {
      indexAt[at] = indexAt[pairs[at]] = index;
      namesakeAt[at] = namesakeAt[pairs[at]] = first;
    }
  });
  return { list, indexAt, namesakeAt, nested };
}

function partsOf(helix: Helix, nameAt: readonly (string | undefined)[]): NamedHelix[] {
  const parts: NamedHelix[] = [];
  let [first, name]: [number, string | undefined] = [0, undefined];
  const close = (end: number): void => {
    const [five, three] = [helix.five.slice(first, end), helix.three.slice(first, end)];
    parts.push({ ...helix, five, three, name, label: name ?? `${UNNAMED_SIGN}${five[0] + 1}` });
    first = end;
  };
  helix.five.forEach((at, pair) => {
    if (name !== undefined && (nameAt[at] ?? name) !== name) close(pair);
    name = nameAt[at] ?? name;
  });
  close(helix.five.length);
  return parts;
}

export function helixAt(helices: NamedHelices | undefined, column: number): NamedHelix | undefined {
  return helices?.list[helices.indexAt[column]];
}

/** For a sentence: such as `h44`, or `helix @412`. */
export function helixTitle({ name, label }: NamedHelix): string {
  return name ?? `helix ${label}`;
}

export function regionsOf(frame: Frame): NamedSpan[] {
  return widestFirst(namedSpans(frame, REGION_KEY));
}

/** Such as `central domain, V4`; empty outside them all. */
export function regionNamesAt(regions: readonly NamedSpan[], column: number): string {
  return regions.flatMap((region) => (within(region, column) ? [region.name] : [])).join(', ');
}

function widestFirst(spans: readonly NamedSpan[]): NamedSpan[] {
  return spans.toSorted((a, b) => b.to - b.from - (a.to - a.from));
}
