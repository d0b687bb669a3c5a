import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { METHODS } from '../../core/methods/methods.ts';
import { flagOf } from '../../core/model/settings.ts';
import { drawBases, reverseComplement, seeded } from '../support/families.ts';
import { FAMILIES, librarySandbox } from '../support/library.ts';

const [alpha, beta] = FAMILIES;
const QUERIES = {
  a1: alpha.member(),
  junk: drawBases(120, seeded(5)),
  b1: reverseComplement(beta.member()),
  a2: alpha.member(),
};
const fasta = (...names: (keyof typeof QUERIES)[]) =>
  names.map((name) => `>${name} as given\n${QUERIES[name]}\n`).join('');
const FILES = {
  'seeds.sto': alpha.seed + beta.seed,
  'mixed.fa': fasta('a1', 'junk', 'b1', 'a2'),
  'junk.fa': fasta('junk'),
};
const headers = (text: string) => text.match(/^>.*/gm);

test('identify names each query of a file, or none', () => {
  const { stdout } = librarySandbox(FILES).run(['identify', 'mixed.fa', '--library', 'seeds.sto']);
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => line.split('\t').slice(0, 5).join()),
  ).toEqual([
    'name,family,family_name,title,strand',
    'a1,RF90000,alpha,The alpha RNA,+',
    'junk,,,,',
    'b1,RF90001,beta,The beta RNA,-',
    'a2,RF90000,alpha,The alpha RNA,+',
  ]);
});

test('-r auto gives each family its files and loses no query, and a wrong reference is told the right one', () => {
  const { run, read, path } = librarySandbox(FILES);
  expect(run(['library', 'add', 'seeds.sto']).stderr).toContain('Added 2 references');
  expect(run(['align', 'mixed.fa', '-r', 'auto', '-o', 'out.fa', '--report', 'out.tsv']).status).toBe(0);
  expect(headers(read('out.RF90000.fa'))).toEqual(['>a1 as given', '>a2 as given']);
  expect(read('out.RF90001.tsv')).toMatch(/^b1\t/m);
  expect(read('out.fa.unaligned.fa')).toMatch(
    new RegExp(`^>junk as given \\[no family.*\\]\n${QUERIES.junk}\n$`),
  );

  const piped = run(['align', '-', '-r', 'auto', '-o', '-'], fasta('a1', 'a2'));
  expect(piped.stdout).toBe(read('out.RF90000.fa'));
  expect(run(['align', 'mixed.fa', '-r', 'auto', '-o', '-']).stderr).toContain('2 of RF90000, 1 of RF90001');
  expect(run(['align', 'junk.fa', '-r', 'auto', '-o', 'none.fa'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('library fetch'),
  });
  expect([existsSync(path('none.fa')), headers(read('none.fa.unaligned.fa'))?.length]).toEqual([false, 1]);

  expect(run(['structure', 'mixed.fa', '-r', 'auto', '--format', 'ct', '-o', 'ct']).stderr).toContain(
    '2 sequences of The alpha RNA',
  );
  expect(readdirSync(path('ct'))).toEqual(['a1.ct', 'a2.ct', 'b1.ct', 'unaligned.fa']);
  expect(run(['draw', 'mixed.fa', '-r', 'auto', '--row', 'b1', '-o', 'b.json']).stderr).toContain(
    'The family of b1 is The beta RNA',
  );
  expect(run(['align', 'mixed.fa', '-r', 'beta', '-o', 'beta.fa']).stderr).toContain(
    'fits 2 of the 3 that were looked at: use -r RF90000',
  );
});

test("the help of align is short, and the methods' help has every setting", () => {
  const { run } = librarySandbox();
  const [help, methods] = ['--help', '--help-methods'].map((flag) => run(['align', flag]));
  expect(help.stdout.split('\n').length).toBeLessThan(75);
  expect(methods.status).toBe(0);
  for (const key of METHODS.flatMap(({ parameters }) => Object.keys(parameters)))
    expect(methods.stdout).toContain(`  ${flagOf(key)} `);
});
