import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { sandbox } from './cli.ts';

export const WIDTH = 160;

export const randomBases = (length: number, seed: number) =>
  fc.sample(fc.noBias(fc.constantFrom(...'ACGU')), { seed, numRuns: length }).join('');

/** A copy with about one base in twelve drawn anew. */
export function varied(bases: string, seed: number) {
  const draws = fc.sample(fc.noBias(fc.nat(47)), { seed, numRuns: bases.length });
  return Array.from(bases, (base, at) => 'ACGU'[draws[at]] ?? base).join('');
}

export const fastaOf = (records: readonly (readonly string[])[]) =>
  records.map(([name, text]) => `>${name}\n${text}\n`).join('');
export const recordsOf = (fasta: string) =>
  fasta
    .split(/^>/m)
    .slice(1)
    .map((record) => record.trimEnd().split('\n'));

export const ANCESTOR = randomBases(WIDTH, 1);

/** A tight reference: one row has a gap, and no column is spare. */
export const ROWS = Array.from({ length: 12 }, (_, at) => {
  const bases = varied(ANCESTOR, 10 + at);
  return [`ref${at}`, at === 3 ? `${bases.slice(0, 120)}---${bases.slice(123)}` : bases];
});

const STRUCTURE = '..<<<<<....>>>>>'.padEnd(WIDTH, '.');

export function stockholmOf(rows: readonly string[][]) {
  const lineage = (name: string) => `Bacteria;${name.length > 4 ? 'Late' : 'Early'}`;
  const lines = rows.map(([name, text]) => `#=GS ${name} LINEAGE ${lineage(name)}\n${name} ${text}\n`);
  return `# STOCKHOLM 1.0\n${lines.join('')}#=GC SS_cons ${STRUCTURE}\n//\n`;
}

/** Reads of part of the gene, among them some that are too short, and some names that repeat. */
export function reads(count: number) {
  const bases = Array.from({ length: 60 }, (_, at) =>
    varied(ANCESTOR, 100 + at).slice(at % 7, 120 + (at % 11)),
  );
  return Array.from({ length: count }, (_, at) => [
    `read${at % 97 === 96 ? 0 : at}`,
    at % 50 === 49 ? 'ACGU' : bases[at % 60],
  ]);
}

/** A folder with the reference and these queries, and the `align` command for them. */
export function toyRun(
  queries: readonly (readonly string[])[],
  files: Record<string, string | Uint8Array> = {},
) {
  const box = sandbox({ 'ref.sto': stockholmOf(ROWS), 'in.fa': fastaOf(queries), ...files });
  const given = readdirSync(box.folder);
  const words = (flags: string, input = 'in.fa') => [
    'align',
    input,
    '-r',
    'ref.sto',
    '--threads',
    '1',
    ...flags.split(' '),
  ];
  return {
    ...box,
    words,
    align: (flags: string, input?: string) => box.run(words(flags, input)),
    /** The files that runs have left. */
    made: () =>
      readdirSync(box.folder)
        .filter((name) => !given.includes(name))
        .sort(),
  };
}

/** The records of a tab-separated table, by its header's names. */
export function tableOf(text: string) {
  const [header, ...rows] = text
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(header.map((key, at) => [key, cells[at]])));
}
