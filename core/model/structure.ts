import { InputError } from './input-error.ts';

/** Each position's partner, or −1. Positions are columns or bases. Pairs may cross: a pseudoknot. */
export type PairTable = Int32Array;

export const UNPAIRED = -1;

const LETTER_BRACKETS = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => letter + letter.toLowerCase());
const BRACKETS = ['()', '[]', '{}', '<>', ...LETTER_BRACKETS];
const CLOSER_OF = new Map(BRACKETS.map(([opener, closer]) => [opener, closer]));
const OPENER_OF = new Map(BRACKETS.map(([opener, closer]) => [closer, opener]));

export function noPairs(length: number): PairTable {
  return new Int32Array(length).fill(UNPAIRED);
}

/** Each pair once, as its 5′ and its 3′ position. */
export function pairList(pairs: PairTable): [five: number, three: number][] {
  return Array.from(pairs, (three, five): [number, number] => [five, three]).filter(
    ([five, three]) => three > five,
  );
}

/**
 * Reads WUSS or dot-bracket. Each kind of bracket and each letter is matched on its own, which gives
 * the same pairs whether the kinds nest (WUSS) or cross (dot-bracket).
 */
export function parseWuss(text: string): PairTable {
  const pairs = noPairs(text.length);
  const open = new Map<string, number[]>(BRACKETS.map(([opener]) => [opener, []]));
  for (let at = 0; at < text.length; at++) {
    open.get(text[at])?.push(at);
    const opener = OPENER_OF.get(text[at]);
    if (opener === undefined) continue;
    const partner = open.get(opener)?.pop();
    if (partner === undefined) throw unbalanced(text, at, opener);
    pairs[at] = partner;
    pairs[partner] = at;
  }
  for (const [opener, waiting] of open) {
    if (waiting.length > 0) throw unbalanced(text, waiting[0], CLOSER_OF.get(opener));
  }
  return pairs;
}

function unbalanced(text: string, at: number, missing: string | undefined): InputError {
  return new InputError(
    `the structure is unbalanced: '${text[at]}' at position ${at + 1} has no partner`,
    `add its '${missing}' or replace it with '.'`,
  );
}

/** Writes `<>` for the nested pairs and letters for pseudoknots. */
export function formatWuss(pairs: PairTable): string {
  return formatBrackets(pairs, ['<>', ...LETTER_BRACKETS]);
}

/** Writes `()` for the nested pairs, then `[]`, `{}`, `<>` and letters for pseudoknots. */
export function formatDotBracket(pairs: PairTable): string {
  return formatBrackets(pairs, BRACKETS);
}

function formatBrackets(pairs: PairTable, brackets: readonly string[]): string {
  const line = new Array<string>(pairs.length).fill('.');
  let rest = pairs;
  for (let level = 0; rest.some((partner) => partner !== UNPAIRED); level++) {
    if (level === brackets.length) {
      throw new InputError(`the structure has over ${level} levels of pseudoknot`, 'write it as bpseq or ct');
    }
    const nested = withoutPseudoknots(rest);
    nested.forEach((partner, at) => {
      if (partner !== UNPAIRED) line[at] = brackets[level][partner > at ? 0 : 1];
    });
    rest = rest.map((partner, at) => (nested[at] === UNPAIRED ? partner : UNPAIRED));
  }
  return line.join('');
}

/** The largest set of the pairs in which no two cross. */
export function withoutPseudoknots(pairs: PairTable): PairTable {
  const ends = Array.from(pairs.keys()).filter((at) => pairs[at] !== UNPAIRED);
  const rank = new Int32Array(pairs.length);
  ends.forEach((at, index) => (rank[at] = index));
  const mate = Int32Array.from(ends, (at) => rank[pairs[at]]);
  if (isNested(mate)) return pairs;

  // gain[i]: the most pairs that pair i and those inside it can keep. best[k]: the same for ends from..k-1.
  const gain = new Int32Array(ends.length);
  const best = new Int32Array(ends.length + 1);
  const solve = (from: number, to: number): void => {
    best[from] = 0;
    for (let end = from; end < to; end++) {
      const closes = mate[end] >= from && mate[end] < end;
      best[end + 1] = closes ? Math.max(best[end], best[mate[end]] + gain[mate[end]]) : best[end];
    }
  };
  mate.forEach((start, end) => {
    if (start > end) return;
    // A pair that spans a whole range crosses nothing in it, so a stack is solved only once.
    const isStacked = end - start > 2 && mate[start + 1] === end - 1;
    if (!isStacked) solve(start + 1, end);
    gain[start] = (isStacked ? gain[start + 1] : best[end]) + 1;
  });

  const nested = noPairs(pairs.length);
  const spans = [[0, ends.length]];
  for (let [from, to] of spans) {
    for (; from < to && mate[from] === to - 1; from++, to--)
      [nested[ends[from]], nested[ends[to - 1]]] = [ends[to - 1], ends[from]];
    solve(from, to);
    for (let end = to - 1; end >= from; end--) {
      if (best[end + 1] === best[end]) continue;
      nested[ends[end]] = ends[mate[end]];
      nested[ends[mate[end]]] = ends[end];
      spans.push([mate[end] + 1, end]);
      end = mate[end];
    }
  }
  return nested;
}

function isNested(mate: Int32Array): boolean {
  const open: number[] = [];
  return mate.every((partner, at) => (partner > at ? open.push(at) > 0 : open.pop() === partner));
}
