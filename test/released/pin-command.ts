import { describe, expect, test } from 'vitest';
import { cellsOf, fixture, releasedSandbox } from './fixtures.ts';

/** Each flag is written `--switch`, `--flag VALUE`, or `--flag choice` for each of its choices. */
interface ReleasedFlags {
  /** The reference, the method and their settings, which every command that aligns takes. */
  readonly aligning: string[];
  readonly commands: Record<string, { readonly aligns: boolean; readonly flags: string[] }>;
}

const RELEASED: ReleasedFlags = JSON.parse(fixture('flags.json'));
const RELEASED_COLUMNS: Record<string, string> = JSON.parse(fixture('columns.json'));

export interface Result {
  readonly stdout: string;
  readonly stderr: string;
  readonly path: (name: string) => string;
  readonly read: (name: string) => string;
  /** The records of a table, which must begin with the columns that `columns.json` lists for its name. */
  readonly table: (name: string) => Record<string, string>[];
}

export interface Run {
  readonly title: string;
  readonly words: string;
  /** A folder of the fixtures whose files it finds beside it. */
  readonly folder?: string;
  readonly status?: number;
  readonly check: (result: Result) => void;
}

function recordsOf(name: string, table: string): Record<string, string>[] {
  const [header, ...lines] = cellsOf(table);
  const released = RELEASED_COLUMNS[name].split(' ');
  expect(header.slice(0, released.length)).toEqual(released);
  return lines.map((cells) => Object.fromEntries(header.map((column, at) => [column, cells[at]])));
}

function uses({ words }: Run, flag: string): boolean {
  return ` ${words.replace(/\s+/g, ' ')} `.includes(` ${flag.replace(' VALUE', '')} `);
}

/**
 * Tests a command's runs, which between them must use each of its released flags and choices.
 * The flags for aligning are run under `align`, and the other commands need only accept them.
 */
export function pinCommand(command: string, files: Record<string, string>, runs: readonly Run[]): void {
  const { aligns, flags } = RELEASED.commands[command];
  describe(command, () => {
    for (const { title, words, folder, status, check } of runs) {
      test(title, () => {
        const { stemwise, path, read } = releasedSandbox(files, folder);
        const { stdout, stderr } = stemwise(`${command} ${words}`, status);
        check({ stdout, stderr, path, read, table: (name) => recordsOf(name, read(name)) });
      });
    }

    test('no released flag or choice is left untried', () => {
      const wanted = command === 'align' ? [...flags, ...RELEASED.aligning] : flags;
      expect(wanted.filter((flag) => !runs.some((run) => uses(run, flag)))).toEqual([]);
    });

    if (!aligns || command === 'align') return;
    test('accepts every released flag for aligning', () => {
      // The parser names the first flag that it does not know, so it knew all that came before.
      const words = RELEASED.aligning.join(' ').replaceAll('VALUE', '1');
      const { stderr } = releasedSandbox().stemwise(`${command} input -o output ${words} --never-a-flag`, 2);
      expect(stderr).toContain("unknown option '--never-a-flag'");
    });
  });
}
