import { InputError } from '../model/input-error.ts';
import { type Tree, childrenOf } from '../model/tree.ts';

/** Far beyond any real tree: a file that nests deeper is damaged. */
export const DEEPEST_NESTING = 100_000;

/** Typed without quotes, a name may hold spaces and apostrophes, and be wrapped over lines. */
const BARE_WORD = /[^\s()[\]:;,'"][^()[\]:;,]*/y;
const SPACE = /\s*/y;
const NEEDS_QUOTES = /[\s()[\]{}:;,'"]/;

/**
 * Reads the first tree of a Newick text. An inner node's label, such as a support value, is kept as
 * written, and so are underscores; comments are passed over.
 */
export function parseNewick(text: string, warn?: (message: string) => void): Tree {
  const scanner = new Scanner(text);
  if (scanner.peek() === undefined) throw scanner.error('the tree is empty', 'give one in Newick');
  if (scanner.peek() !== '(') {
    const remedy = /^\s*#NEXUS/i.test(text) ? 'export this NEXUS file as Newick' : "begin it with '('";
    throw scanner.error('this is not a Newick tree', remedy);
  }

  const [parents, lengths, labels]: [number[], number[], string[]] = [[], [], []];
  const open: number[] = [];
  const addNode = (): number => {
    lengths.push(NaN);
    labels.push('');
    return parents.push(open.at(-1) ?? -1) - 1;
  };
  do {
    while (scanner.take('(')) {
      if (open.push(addNode()) > DEEPEST_NESTING)
        throw scanner.error(`the tree nests over ${DEEPEST_NESTING} levels deep`, 'check its brackets');
    }
    for (let node: number | undefined = addNode(); node !== undefined;) {
      labels[node] = scanner.label();
      if (scanner.take(':')) lengths[node] = scanner.length();
      node = open.length > 0 && scanner.take(')') ? open.pop() : undefined;
    }
  } while (open.length > 0 && scanner.take(','));

  if (open.length > 0) throw scanner.unexpected("',' or ')'");
  if (!scanner.take(';') && scanner.peek() !== undefined) throw scanner.unexpected("';'");
  if (scanner.peek() === '(') warn?.('only the first tree is read');
  else if (scanner.peek() !== undefined) throw scanner.unexpected('the end of the tree');
  return { parents: Int32Array.from(parents), lengths: Float64Array.from(lengths), labels };
}

class Scanner {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The next symbol that is neither space nor comment. */
  peek(): string | undefined {
    for (this.match(SPACE); this.text[this.at] === '['; this.match(SPACE)) this.skipComment();
    return this.text[this.at];
  }

  take(symbol: string): boolean {
    if (this.peek() !== symbol) return false;
    this.at++;
    return true;
  }

  label(): string {
    const quote = this.peek();
    if (quote !== "'" && quote !== '"') return this.bareWord();
    // Inside quotes, a doubled quote stands for itself.
    let end = this.text.indexOf(quote, this.at + 1);
    while (end >= 0 && this.text[end + 1] === quote) end = this.text.indexOf(quote, end + 2);
    if (end < 0) throw this.error('this quote is never closed', `add its ${quote}`);
    const label = this.text.slice(this.at + 1, end).replaceAll(quote + quote, quote);
    this.at = end + 1;
    return label;
  }

  length(): number {
    this.peek();
    const start = this.at;
    const length = Number(this.bareWord() || NaN);
    if (Number.isFinite(length)) return length;
    this.at = start;
    throw this.error("a branch length must follow ':'", "give a number, or quote a name that holds ':'");
  }

  unexpected(wanted: string): InputError {
    const found = this.peek();
    return found === undefined
      ? this.error('the tree ends before its brackets close', 'check that the file is whole')
      : this.error(`found '${found}' in place of ${wanted}`, 'check the brackets, and quote odd names');
  }

  error(problem: string, remedy: string): InputError {
    const lines = this.text.slice(0, this.at).split('\n');
    const place = { line: lines.length, column: lines[lines.length - 1].length + 1 };
    return new InputError(problem, remedy, place);
  }

  private bareWord(): string {
    return this.match(BARE_WORD)
      .replace(/[\r\n]/g, '')
      .trimEnd();
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  /** ARB nests comments. */
  private skipComment(): void {
    for (let [at, depth] = [this.at, 0]; at < this.text.length; at++) {
      if (this.text[at] === '[') depth++;
      if (this.text[at] === ']' && --depth === 0) return void (this.at = at + 1);
    }
    throw this.error('this comment is never closed', "add its ']'");
  }
}

/** One line, ending in `;`. `suffix` gives text to follow a node's length, as jplace's edge numbers do. */
export function formatNewick(tree: Tree, suffix: (node: number) => string = () => ''): string {
  const children = childrenOf(tree);
  const pieces: string[] = [];
  const waiting: (number | string)[] = [';', 0];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    if (typeof next === 'string') {
      pieces.push(next);
      continue;
    }
    const [label, length] = [tree.labels[next], tree.lengths[next]];
    const quoted = NEEDS_QUOTES.test(label) ? `'${label.replaceAll("'", "''")}'` : label;
    waiting.push(`${quoted}${Number.isNaN(length) ? '' : `:${length}`}${suffix(next)}`);
    if (children[next].length === 0) continue;
    children[next].toReversed().forEach((child, at) => waiting.push(at === 0 ? ')' : ',', child));
    pieces.push('(');
  }
  return pieces.join('');
}
