import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { QUERIES, SET_ASIDE, fixture, releasedSandbox, ungapped } from './fixtures.ts';

const ROOT = join(import.meta.dirname, '../..');

test('the library has every released export, types included', () => {
  const entry = join(ROOT, 'core/index.ts');
  // Only the entry is read, which is quick. The type check shows that its names lead somewhere.
  const program = ts.createProgram([entry], { noResolve: true, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!);
  const { values, types } = JSON.parse(fixture('exports.json'));
  expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining([...values, ...types]));
});

test('a program written against the release runs', () => {
  const box = releasedSandbox({ 'program.mjs': fixture('program.mjs') });
  mkdirSync(box.path('node_modules'));
  symlinkSync(ROOT, box.path('node_modules/stemwise'), 'junction');
  const printed = execFileSync(process.execPath, ['program.mjs'], { cwd: box.folder, encoding: 'utf8' });
  expect(JSON.parse(printed)).toMatchObject({
    aligned: ['aligned', 'tRNA-Ala-CGC', 'forward'],
    row: expect.toSatisfy((row: string) => ungapped(row) === QUERIES['tRNA-Ala-CGC']),
    setAside: ['set-aside', SET_ASIDE, expect.any(String)],
    fixedColumn: 4,
    placements: 1,
    classified: [['tRNA', 'Class II', 'Ala'], 1],
    evaluated: ['nast', 8, expect.toSatisfy((q: number) => q > 0 && q <= 1)],
    checked: [32, 'X05071.1/204-288', true],
    cut: [4, [1, 1, 1, 1, 0]],
    stretches: [{ from: 1, to: 2, moved: 1 }],
    written: '>a\nAC-GU\n',
    error: [true, 'string', 'string', 'ragged.fa'],
  });
});
