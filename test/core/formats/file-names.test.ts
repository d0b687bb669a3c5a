import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileNamer, safeStem } from '../../../core/formats/file-names.ts';

test.each([
  ['d.16.b.E.coli', 'd.16.b.E.coli'],
  ['gi|12|AB1.1/3-90', 'gi_12_AB1.1_3-90'],
  ['../up', '_.._up'],
  ['aux.1', '_aux.1'],
  ['-rf', '_-rf'],
  ['bactérie\u202e', 'bactérie_'],
])('%s becomes %s', (name, stem) => {
  expect(safeStem(name)).toBe(stem);
});

test('names are short, safe and distinct whatever their case, also from files that are there', () => {
  const name = fc.oneof(
    fc.constantFrom('a', 'A', 'a-2', 'é', 'e\u0301', 'é'.repeat(500)),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(name), (names) => {
      const namer = new FileNamer(['A.ct']);
      const files = ['A.ct', ...names.map((each) => namer.next(each, 'ct'))];
      expect(new Set(files.map((file) => file.normalize().toLowerCase())).size).toBe(files.length);
      expect(
        files.filter((file) => Buffer.byteLength(file) > 200 || /[<>:"/\\|?*\p{Cc}]/u.test(file)),
      ).toEqual([]);
    }),
  );
});
