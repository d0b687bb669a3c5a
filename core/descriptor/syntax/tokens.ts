import { InputError, type Place } from '../../model/input-error.ts';

export interface Token {
  readonly kind: 'word' | 'number' | 'string' | 'symbol' | 'end';
  /** A string's is without its quotes. */
  readonly text: string;
  readonly place: Required<Omit<Place, 'file'>>;
}

const BLANK = /[^\S\n]+|\n|#[^\n]*/y;
const SHAPES = [
  ['word', /[A-Za-z_]\w*/y],
  ['number', /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y],
  ['symbol', /\+=|-=|\.\.|[-+(){},;:=]/y],
] as const;
/** Characters of a token that a message quotes. */
const QUOTED = 30;

/** A descriptor's text, one token at a time. What lies past the last token asked for is never read. */
export class Tokens {
  private readonly text: string;
  private readonly onComment: (comment: string, place: Place) => void;
  private at = 0;
  private line = 1;
  private lineStart = 0;
  private ahead: Token | undefined;

  constructor(text: string, onComment: Tokens['onComment']) {
    this.text = text.replace(/\r\n?/g, '\n');
    this.onComment = onComment;
  }

  peek(): Token {
    return (this.ahead ??= this.scan());
  }

  take(): Token {
    const token = this.peek();
    this.ahead = undefined;
    return token;
  }

  /** Whether the next token is this word or symbol. */
  sees(text: string): boolean {
    return this.peek().kind !== 'string' && this.peek().text === text;
  }

  skip(text: string): boolean {
    const found = this.sees(text);
    if (found) this.take();
    return found;
  }

  expect(text: string, expected = `'${text}'`): void {
    if (!this.skip(text)) throw unexpected(this.peek(), expected);
  }

  takeKind(kind: Token['kind'], expected: string): Token {
    if (this.peek().kind !== kind) throw unexpected(this.peek(), expected);
    return this.take();
  }

  /** Passes over all text, unread, up to the next line that starts with one of these words. */
  skipTo(words: readonly string[]): void {
    this.ahead = undefined;
    const opening = new RegExp(`[ \\t]*(?:${words.join('|')})\\b`, 'y');
    do {
      const lineEnd = this.text.indexOf('\n', this.at);
      if (lineEnd < 0) return void (this.at = this.text.length);
      this.at = this.lineStart = opening.lastIndex = lineEnd + 1;
      this.line++;
    } while (!opening.test(this.text));
  }

  private match(shape: RegExp): string | undefined {
    shape.lastIndex = this.at;
    const found = shape.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private scan(): Token {
    for (let blank = this.match(BLANK); blank; blank = this.match(BLANK)) {
      if (blank === '\n') [this.line, this.lineStart] = [this.line + 1, this.at];
      else if (blank[0] === '#') this.onComment(blank, { line: this.line });
    }
    const place = { line: this.line, column: this.at - this.lineStart + 1 };
    if (this.at === this.text.length) return { kind: 'end', text: '', place };
    for (const [kind, shape] of SHAPES) {
      const text = this.match(shape);
      if (text) return { kind, text, place };
    }
    const quote = this.text[this.at];
    if (quote !== '"' && quote !== "'") return { kind: 'symbol', text: this.text[this.at++], place };
    return { kind: 'string', text: this.scanString(quote, place), place };
  }

  /** A backslash escapes the quote and itself. Any other stays, as in a pattern's `\{`. */
  private scanString(quote: string, place: Place): string {
    const { text } = this;
    let end = this.at + 1;
    for (; text[end] !== quote; end += text[end] === '\\' && text[end + 1] !== '\n' ? 2 : 1) {
      if (end >= text.length || text[end] === '\n')
        throw new InputError('this string runs to the end of the line', `expected a closing ${quote}`, place);
    }
    const body = text.slice(this.at + 1, end);
    this.at = end + 1;
    return body.replace(/\\(["'\\])/g, '$1');
  }
}

export function unexpected({ kind, text, place }: Token, expected: string): InputError {
  const shown = text.length > QUOTED ? `${text.slice(0, QUOTED)}…` : text;
  const found = kind === 'end' ? 'the end of the text' : kind === 'string' ? `"${shown}"` : `'${shown}'`;
  return new InputError(`found ${found}`, `expected ${expected}`, place);
}
