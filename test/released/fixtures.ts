import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { sandbox } from '../support/cli.ts';

export const FIXTURES = join(import.meta.dirname, 'fixtures');

export const fixture = (name: string) => readFileSync(join(FIXTURES, name), 'utf8');

/** A sandbox that holds these files, the inputs of the fixtures, and what one of their folders holds. */
export function releasedSandbox(files: Record<string, string> = {}, folder?: string) {
  const inputs = ['reference.sto', 'lineages.tsv', 'tree.nwk', 'queries.fa', 'document.sto', 'trna.descr'];
  const box = sandbox({ ...Object.fromEntries(inputs.map((name) => [name, fixture(name)])), ...files });
  if (folder) cpSync(join(FIXTURES, folder), box.folder, { recursive: true });
  return {
    ...box,
    /** Runs a command line, which must end with this status. */
    stemwise(line: string, status = 0) {
      const result = box.run(line.trim().split(/\s+/));
      expect(result.status, result.stderr).toBe(status);
      return result;
    },
  };
}

export function cellsOf(table: string): string[][] {
  return table
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
}

/** The sequence lines of FASTA with one line a record, by name. */
export function fastaRows(fasta: string): Record<string, string> {
  return Object.fromEntries(Array.from(fasta.matchAll(/^>(\S+).*\n(.*)/gm), ([, name, row]) => [name, row]));
}

export const ungapped = (row: string) => row.replace(/[-.]/g, '');

export const QUERIES = fastaRows(fixture('queries.fa'));
/** The one query that is no tRNA. */
export const SET_ASIDE = 'poly-A';
