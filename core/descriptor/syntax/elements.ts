import { MASK_OF } from '../../model/bases.ts';
import { InputError } from '../../model/input-error.ts';
import {
  DESCRIPTOR_LIMITS,
  type Element,
  type ElementStatistics,
  type Ends,
  type PairRules,
  type StrandKind,
} from '../language/descriptor.ts';
import { type Pattern, parsePattern } from '../language/pattern.ts';
import { type Token, unexpected } from './tokens.ts';
import { type Value, type Variables, countOf, numberOf, pairsOf, stringOf, weightsOf } from './values.ts';

export type Arguments = Readonly<Partial<Record<string, Value>>>;

/** An element as it was written. */
export interface Written {
  readonly kind: StrandKind;
  readonly token: Token;
  readonly given: Arguments;
}

const LONGEST = DESCRIPTOR_LIMITS.length;
/** RNAMotif's lengths where nothing else is said. */
const HELIX_LENGTHS = { least: 3, most: 30 };
const SHORTEST_STRETCH = 1;

const maybe = <T>(value: Value | undefined, read: (value: Value) => T): T | undefined => value && read(value);
const lengthOf = (value: Value): number => countOf(value, LONGEST);

/** Gives the written elements their meaning: partners, lengths and pairing rules. */
export function resolveElements(
  written: readonly Written[],
  variables: Variables,
  window: number,
): Element[] {
  const partners = matchStrands(written);
  const elements = new Array<Element>(written.length);
  written.forEach((element, index) => {
    if (element.kind === 'h3') return;
    const indexes = element.kind === 'ss' ? [index] : [index, partners[index]];
    const strands = indexes.map((at) => written[at]);
    const patterns = strands.map(({ given }) => patternOf(given));
    const pairing = element.kind === 'h5' ? pairingOf(strands, variables) : undefined;
    const { mispairs, bulges } = statisticsOf({
      mispair: shared(strands, 'mispair'),
      bulge: shared(strands, 'bulge'),
    });
    const own = strands.map(({ given }) => statisticsOf(given));
    const anyLengths = own[0].lengths ?? own[1]?.lengths;
    strands.forEach(({ kind, given }, side) => {
      const lengths = own[side].lengths ?? anyLengths;
      if (lengths) refuseTogether(given, 'len', ['minlen', 'maxlen']);
      const [minLength, maxLength] = lengths
        ? [Math.min(...lengths.keys()), Math.max(...lengths.keys())]
        : lengthRange(strands, patterns, variables, window);
      elements[indexes[side]] = {
        kind,
        tag: maybe(given.tag, stringOf),
        partner: partners[indexes[side]],
        minLength,
        maxLength,
        lengths,
        consensus: own[side].consensus,
        pattern: patterns[side],
        pairing,
        columns: maybe(given.cols, columnsOf),
        ...(kind === 'h5' && { mispairs, bulges }),
      };
    });
  });
  return elements;
}

/** Tagged strands match by tag, and the rest by nesting. */
function matchStrands(written: readonly Written[]): Int32Array {
  const partners = new Int32Array(written.length).fill(-1);
  const tagged = new Map<string, number>();
  const open: number[] = [];
  let depth = 0;
  written.forEach(({ kind, token, given }, index) => {
    const tag = maybe(given.tag, stringOf);
    const earlier = tag === undefined ? undefined : tagged.get(tag);
    const closes = kind === 'h3' && earlier !== undefined && written[earlier].kind === 'h5';
    if (given.tag && earlier !== undefined && (!closes || partners[earlier] >= 0))
      throw unexpected(given.tag.token, `a new tag: line ${written[earlier].token.place.line} has this one`);
    if (tag !== undefined && earlier === undefined) tagged.set(tag, index);
    if (kind === 'h5' && tag === undefined) open.push(index);
    if (kind === 'h5' && ++depth > DESCRIPTOR_LIMITS.nesting) {
      const problem = `helices are nested over ${DESCRIPTOR_LIMITS.nesting} deep`;
      throw new InputError(problem, 'join stacked helices, or split the descriptor', token.place);
    }
    if (kind !== 'h3') return;
    const five = tag === undefined ? open.pop() : earlier;
    if (five === undefined)
      throw new InputError('this h3 has no 5′ strand', `expected ${mate('h5', tag)} before it`, token.place);
    [partners[five], partners[index]] = [index, five];
    depth--;
  });
  const alone = written.findLast(({ kind }, index) => kind === 'h5' && partners[index] < 0);
  if (!alone) return partners;
  const wanted = mate('h3', maybe(alone.given.tag, stringOf));
  throw new InputError('this h5 has no 3′ strand', `expected ${wanted} after it`, alone.token.place);
}

function mate(kind: StrandKind, tag: string | undefined): string {
  return tag === undefined ? `an ${kind} without a tag` : `an ${kind} with the same tag`;
}

/** An argument of a helix may be given on either strand, or alike on both. */
function shared(strands: readonly Written[], name: string): Value | undefined {
  const [first, second] = strands.map(({ given }) => given[name]);
  if (first && second && contentOf(first) !== contentOf(second))
    throw unexpected(second.token, `the same ${name} as on line ${first.token.place.line}`);
  return first ?? second;
}

function contentOf(value: Value): string | number {
  if (value.kind === 'number') return value.number;
  if (value.kind === 'string') return value.text;
  return value.kind === 'weights' ? Array.from(value.weights).join() : pairsOf(value);
}

function refuseTogether(given: Arguments, name: string, others: readonly string[]): void {
  const other = others.find((candidate) => given[candidate]);
  if (other && given[name])
    throw new InputError(
      `${name} and ${other} are both given`,
      'expected one of them',
      given[other]?.token.place,
    );
}

/** As in RNAMotif, a `seq` takes the place of the default lengths, and raises a given minimum. */
function lengthRange(
  strands: readonly Written[],
  patterns: readonly (Pattern | undefined)[],
  variables: Variables,
  window: number,
): [number, number] {
  const helix = strands.length > 1;
  const [exact, least, most] = ['len', 'minlen', 'maxlen'].map((name) =>
    maybe(shared(strands, name), lengthOf),
  );
  for (const { given } of strands) refuseTogether(given, 'len', ['minlen', 'maxlen']);
  const usual = (name: string): number | undefined =>
    maybe(variables.get(`${helix ? 'wc' : 'ss'}_${name}`), lengthOf);
  const floors = [exact, least, ...patterns.map((pattern) => pattern?.shortest || undefined)].filter(
    isNumber,
  );
  const ceilings = [exact, most, ...patterns.map(longestMatch)].filter(isNumber);
  const from =
    floors.length > 0
      ? Math.max(...floors)
      : (usual('minlen') ?? (helix ? HELIX_LENGTHS.least : SHORTEST_STRETCH));
  const to =
    ceilings.length > 0 ? Math.min(...ceilings) : (usual('maxlen') ?? (helix ? HELIX_LENGTHS.most : window));
  if (from <= Math.min(to, LONGEST)) return [from, Math.min(to, LONGEST)];
  throw new InputError(
    `this element must have at least ${from} bases and at most ${Math.min(to, LONGEST)}`,
    'expected minlen, maxlen and seq to agree',
    strands[0].token.place,
  );
}

function longestMatch(pattern: Pattern | undefined): number | undefined {
  return pattern?.fromStart && pattern.toEnd && pattern.longest < Infinity ? pattern.longest : undefined;
}

function isNumber(value: number | undefined): value is number {
  return value !== undefined;
}

function patternOf(given: Arguments): Pattern | undefined {
  const { seq, mismatch, matchfrac } = given;
  refuseTogether(given, 'mismatch', ['matchfrac']);
  if (!seq) return undefined;
  const source = stringOf(seq);
  let pattern: Pattern;
  try {
    pattern = parsePattern(source);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { line, column } = seq.token.place;
    const offset = seq.token.text === source ? (error.place.column ?? 0) : 0;
    throw new InputError(error.problem, error.remedy, { line, column: column + offset });
  }
  const mismatches = matchfrac
    ? Math.floor((1 - numberOf(matchfrac, 0, 1)) * pattern.shortest + 1e-6)
    : (maybe(mismatch, lengthOf) ?? 0);
  if (mismatches > 0 && pattern.shortest !== pattern.longest)
    throw unexpected(seq.token, 'a seq of one length, since mismatches are allowed');
  return { ...pattern, mismatches };
}

function pairingOf(strands: readonly Written[], variables: Variables): PairRules {
  const [mispair, pairfrac] = [shared(strands, 'mispair'), shared(strands, 'pairfrac')];
  refuseTogether({ mispair, pairfrac }, 'mispair', ['pairfrac']);
  const mostListed = (value: Value): number =>
    value.kind === 'weights' ? Math.max(...weightsOf(value, LONGEST).keys()) : lengthOf(value);
  return {
    pairs: maybe(shared(strands, 'pair') ?? variables.get('wc'), pairsOf) ?? 0,
    mostMispairs: maybe(mispair, mostListed) ?? (pairfrac ? LONGEST : 0),
    pairFraction: pairfrac ? numberOf(pairfrac, 0, 1) : 0,
    ends: maybe(shared(strands, 'ends') ?? variables.get('wc_ends'), endsOf) ?? 'pp',
  };
}

function endsOf(value: Value): Ends {
  const ends = stringOf(value).toLowerCase();
  if (/^[pm]{2}$/.test(ends)) return ends as Ends;
  throw unexpected(value.token, "'pp', 'pm', 'mp' or 'mm'");
}

function columnsOf(value: Value): [number, number] {
  if (value.kind === 'range' && Number.isInteger(value.first) && Number.isInteger(value.last)) {
    if (value.first >= 1 && value.last >= value.first) return [value.first - 1, value.last];
  }
  throw unexpected(value.token, 'a range of columns, such as 12..19');
}

/** The weighted arguments among those given. */
export function statisticsOf({ len, consensus, mispair, bulge }: Arguments): ElementStatistics {
  return {
    lengths: len?.kind === 'weights' ? weightsOf(len, LONGEST) : undefined,
    consensus: maybe(consensus, consensusOf),
    mispairs: mispair?.kind === 'weights' ? weightsOf(mispair, LONGEST) : undefined,
    bulges: bulge && weightsOf(bulge, LONGEST),
  };
}

function consensusOf(value: Value): string[] {
  const strings = value.kind === 'strings' ? value.strings : [{ ...value.token, text: stringOf(value) }];
  return strings.map((token) => {
    const { text } = token;
    const isLetter = (letter: string): boolean => MASK_OF[letter.charCodeAt(0)] > 0;
    if (text && text.length <= DESCRIPTOR_LIMITS.consensus && Array.from(text).every(isLetter)) return text;
    throw unexpected(token, `1 to ${DESCRIPTOR_LIMITS.consensus} IUPAC letters`);
  });
}
