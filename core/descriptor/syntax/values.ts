import { INDEX_OF_MASK, MASK_OF } from '../../model/bases.ts';
import { InputError } from '../../model/input-error.ts';
import { WATSON_CRICK, WOBBLE, type Weights, pairBit } from '../language/descriptor.ts';
import { type Token, type Tokens, unexpected } from './tokens.ts';

type Content =
  | { readonly kind: 'number'; readonly number: number }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'range'; readonly first: number; readonly last: number }
  | { readonly kind: 'pairs'; readonly pairs: number }
  | { readonly kind: 'strings'; readonly strings: readonly Token[] }
  | { readonly kind: 'weights'; readonly weights: Weights };

/** A value, with the token at which it was written. */
export type Value = Content & { readonly token: Token };

/** Characters in a string that `+` makes: a few doublings would otherwise fill the memory. */
const LONGEST_JOINED = 10_000;

export function pairsValue(pairs: number, token: Token): Value {
  return { kind: 'pairs', pairs, token };
}

/** The variables of `parms`, and the expressions that use them. */
export class Variables {
  private readonly tokens: Tokens;
  private readonly values = new Map<string, Value>();

  constructor(tokens: Tokens) {
    this.tokens = tokens;
    this.values.set('wc', pairsValue(WATSON_CRICK, tokens.peek()));
    this.values.set('gu', pairsValue(WOBBLE, tokens.peek()));
  }

  get(name: string): Value | undefined {
    return this.values.get(name);
  }

  /** Reads the rest of `name = value`, `name += value` or `name -= value`. */
  assign(name: string): void {
    this.values.set(name, this.readAssigned(this.get(name)));
  }

  /** Reads `= value`; or `+= value` or `-= value`, where there is a value to change. */
  readAssigned(before: Value | undefined): Value {
    const { tokens } = this;
    if (before && (tokens.sees('+=') || tokens.sees('-=')))
      return combine(before, tokens.take(), this.readExpression());
    tokens.expect('=');
    return this.readExpression();
  }

  private readExpression(): Value {
    const { tokens } = this;
    let value = this.readTerm();
    while (tokens.sees('+') || tokens.sees('-')) value = combine(value, tokens.take(), this.readTerm());
    return value;
  }

  private readTerm(): Value {
    const { tokens } = this;
    const token = tokens.peek();
    if (tokens.skip('{')) return { ...this.readSet(), token };
    if (tokens.skip('-')) return { kind: 'number', number: -this.readNumber('a number'), token };
    if (token.kind === 'string') return { kind: 'string', text: tokens.take().text, token };
    if (token.kind === 'word') {
      const value = this.get(tokens.take().text);
      if (!value) throw unexpected(token, 'a value, or a variable that parms has set');
      return { ...value, token };
    }
    const number = this.readNumber('a value');
    return tokens.skip('..')
      ? { kind: 'range', first: number, last: this.readNumber('the last column'), token }
      : { kind: 'number', number, token };
  }

  private readNumber(expected: string): number {
    const token = this.tokens.takeKind('number', expected);
    if (!Number.isFinite(Number(token.text))) throw unexpected(token, 'a smaller number');
    return Number(token.text);
  }

  private readSet(): Content {
    const { tokens } = this;
    const strings: Token[] = [];
    const weights = new Map<number, number>();
    const weighted = tokens.peek().kind === 'number';
    do {
      if (weighted) this.readWeight(weights);
      else strings.push(tokens.takeKind('string', 'a quoted string, or count:weight'));
    } while (tokens.skip(','));
    tokens.expect('}', "',' or '}'");
    return weighted ? { kind: 'weights', weights } : { kind: 'strings', strings };
  }

  private readWeight(weights: Map<number, number>): void {
    const { tokens } = this;
    const countToken = tokens.peek();
    const count = this.readNumber('count:weight');
    if (!Number.isInteger(count) || weights.has(count))
      throw unexpected(countToken, 'a whole number that the list does not have yet');
    tokens.expect(':', "':' and a weight");
    const weightToken = tokens.peek();
    const weight = this.readNumber('a weight');
    if (weight < 1e-9 || weight > 1e9) throw unexpected(weightToken, 'a weight from 1e-9 to 1e9');
    weights.set(count, weight);
  }
}

function combine(left: Value, operator: Token, right: Value): Value {
  const adds = operator.text.startsWith('+');
  const { token } = right;
  if (left.kind === 'number')
    return { ...left, number: left.number + (adds ? 1 : -1) * numberOf(right, -Infinity, Infinity) };
  if (left.kind === 'string' && adds) {
    const text = left.text + stringOf(right);
    if (text.length > LONGEST_JOINED)
      throw new InputError(
        `this makes a string of over ${LONGEST_JOINED} characters`,
        'shorten it',
        token.place,
      );
    return { ...left, text };
  }
  return pairsValue(adds ? pairsOf(left) | pairsOf(right) : pairsOf(left) & ~pairsOf(right), token);
}

export function numberOf(value: Value, least: number, most: number): number {
  if (value.kind === 'number' && value.number >= least && value.number <= most) return value.number;
  throw unexpected(value.token, Number.isFinite(least) ? `a number from ${least} to ${most}` : 'a number');
}

export function countOf(value: Value, most: number): number {
  if (value.kind === 'number' && Number.isInteger(value.number) && value.number >= 0 && value.number <= most)
    return value.number;
  throw unexpected(value.token, `a whole number from 0 to ${most}`);
}

export function stringOf(value: Value): string {
  if (value.kind === 'string') return value.text;
  throw unexpected(value.token, 'a quoted string');
}

export function weightsOf(value: Value, most: number): Weights {
  if (value.kind === 'weights' && Array.from(value.weights.keys()).every((count) => count <= most))
    return value.weights;
  throw unexpected(value.token, `weights such as {0:0.9, 1:0.1}, for counts up to ${most}`);
}

export function pairsOf(value: Value): number {
  if (value.kind === 'pairs') return value.pairs;
  if (value.kind !== 'strings') throw unexpected(value.token, 'pairs such as {"g:a", "a:g"}');
  return value.strings.reduce((pairs, token) => {
    if (!/^[acgtu]:[acgtu]$/i.test(token.text)) throw unexpected(token, 'a pair of two bases, such as "g:a"');
    const [five, three] = [0, 2].map((at) => INDEX_OF_MASK[MASK_OF[token.text.charCodeAt(at)]]);
    return pairs | pairBit(five, three);
  }, 0);
}
