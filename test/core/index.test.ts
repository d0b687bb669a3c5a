import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';
import { writeLibraryExample } from '../support/library-example.ts';

test("the manual's example gives the rows that the command line gives", () => {
  const box = sandbox();
  mkdirSync(box.path('node_modules'));
  symlinkSync(join(import.meta.dirname, '../..'), box.path('node_modules/stemwise'), 'junction');
  const printed = execFileSync(process.execPath, writeLibraryExample(box.folder), {
    cwd: box.folder,
    encoding: 'utf8',
  });
  const { stdout } = box.run(['align', 'queries.fa', '-r', 'reference.sto', '-o', '-', '--threads', '1']);
  const rows = (fasta: string) => fasta.split(/^>.*\n/m).map((row) => row.replaceAll('\n', ''));
  expect(rows(printed).length).toBeGreaterThan(5);
  expect(rows(printed)).toEqual(rows(stdout));
});

test("the manual's second example gives the pairs and the figure that the command line gives", () => {
  const box = sandbox();
  mkdirSync(box.path('node_modules'));
  symlinkSync(join(import.meta.dirname, '../..'), box.path('node_modules/stemwise'), 'junction');
  execFileSync(process.execPath, writeLibraryExample(box.folder, 1), { cwd: box.folder });
  const [, name] = />(\S+)/.exec(box.read('queries.fa'))!;
  const words = ['queries.fa', '-r', 'reference.sto', '--row', name, '--threads', '1'];
  expect(box.read('query.svg')).toBe(box.run(['draw', ...words, '-o', '-']).stdout);
  expect(box.read('query.bpseq')).toMatch(/^1 [ACGU] [67]\d$/m);
});
