import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import '../support/isolate.ts';
import { dataPath } from '../support/shared-data.ts';

export const SETS = ['ssu', 'ssu-sparse', 'ssu-v4', 'lsu', '5s', 'trna', 'u5', 'rnasep'];

const CLI = join(import.meta.dirname, '../../dist/node/cli.js');
const SCRATCH = mkdtempSync(join(tmpdir(), 'stemwise-bench-'));
process.once('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export const scratch = (name: string) => join(SCRATCH, name);

/** Whether a peer is installed; if not, says which Debian package has it. */
export function hasProgram(program: string, debianPackage: string) {
  const found = spawnSync('which', [program]).status === 0;
  if (!found)
    console.log(`${program} is not installed, so its figures are left out (Debian: ${debianPackage}).`);
  return found;
}

/** Runs a program in the scratch folder under GNU time, start-up included. Throws if it fails. */
export function measure(program: string, words: string[]) {
  const usage = scratch('usage.txt');
  const start = performance.now();
  const run = spawnSync('/usr/bin/time', ['-o', usage, '-f', '%U %S %M', program, ...words], {
    cwd: SCRATCH,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${program} ${words.join(' ')} failed: ${run.error ?? run.stderr}`);
  const [user, system, kilobytes] = readFileSync(usage, 'utf8').trim().split(' ').map(Number);
  return {
    seconds,
    cpuSeconds: user + system,
    megabytes: kilobytes / 1024,
    stdout: run.stdout,
    stderr: run.stderr,
  };
}

export const stemwise = (words: string[]) => measure(process.execPath, [CLI, ...words]);

/** The independent scorer's verdict. */
export function score(kind: 'align' | 'pairs', truth: string, output: string): Record<string, number> {
  return JSON.parse(measure('python3', [dataPath('../tools/score.py'), kind, truth, output]).stdout);
}

export const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Prints a Markdown table under a heading. */
export function printTable(title: string, header: string[], rows: (string | number)[][]) {
  const cells = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row: string[]) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [
      `\n### ${title}\n`,
      line(cells[0]),
      line(widths.map((width) => '-'.repeat(width))),
      ...cells.slice(1).map(line),
    ].join('\n'),
  );
}
