/** How a structure's bases are joined and numbered, where they are not one open strand counted from 1. */
export interface Chain {
  /** The first base of each strand but the first, ascending. */
  readonly strandStarts?: readonly number[];
  /** Each base's number in its source, such as a crystal structure or the whole gene. */
  readonly numbering?: Int32Array;
  /** Whether the last base is joined to the first. */
  readonly circular?: boolean;
}

const NOTE = / \[(?:strands from: 1((?: \d+)+)|numbering:((?: -?\d+(?:\.\.-?\d+)?)+)|circular strand)\]/g;

/** The chain alone, of anything that has one. */
export function chainOf({ strandStarts, numbering, circular }: Chain): Chain {
  return {
    ...(strandStarts && { strandStarts }),
    ...(numbering && { numbering }),
    ...(circular && { circular }),
  };
}

/** What follows the title in a format that has no other place for the chain. */
export function chainNotes({ strandStarts, numbering, circular }: Chain): string {
  return [
    strandStarts && ` [strands from: 1 ${strandStarts.map((base) => base + 1).join(' ')}]`,
    numbering && ` [numbering: ${runsOf(numbering).join(' ')}]`,
    circular && ' [circular strand]',
  ]
    .filter(Boolean)
    .join('');
}

/** The reverse of `chainNotes`. A note that does not fit this many bases stays in the title. */
export function takeChainNotes(noted: string, length: number): { title: string; chain: Chain } {
  let chain: Chain = {};
  const title = noted.replace(NOTE, (note, strands?: string, runs?: string) => {
    if (strands) {
      const strandStarts = strands
        .trim()
        .split(' ')
        .map((number) => Number(number) - 1);
      if (strandStarts.some((base, at) => base >= length || base <= (strandStarts[at - 1] ?? 0))) return note;
      chain = { ...chain, strandStarts };
    } else if (runs) {
      const numbering = numbersOf(runs.trim().split(' '), length);
      if (!numbering) return note;
      chain = { ...chain, numbering };
    } else chain = { ...chain, circular: true };
    return '';
  });
  return { title, chain };
}

/** Such as `101..104` for each run of consecutive numbers. */
function runsOf(numbering: Int32Array): string[] {
  const runs: string[] = [];
  for (let first = 0, last = 0; last < numbering.length; last++) {
    if (numbering[last + 1] === numbering[last] + 1) continue;
    runs.push(first === last ? String(numbering[last]) : `${numbering[first]}..${numbering[last]}`);
    first = last + 1;
  }
  return runs;
}

function numbersOf(runs: readonly string[], length: number): Int32Array | undefined {
  const numbers: number[] = [];
  for (const run of runs) {
    const [first, last = first] = run.split('..').map(Number);
    for (let number = first; number <= last && numbers.length <= length; number++) numbers.push(number);
  }
  return numbers.length === length ? Int32Array.from(numbers) : undefined;
}
