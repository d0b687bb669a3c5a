import fc from 'fast-check';
import { expect, test } from 'vitest';
import { excessMismatches, parsePattern } from '../../../core/descriptor/language/pattern.ts';
import { planSearch } from '../../../core/descriptor/search/plan.ts';
import { parseDescriptor } from '../../../core/descriptor/syntax/read.ts';
import { lettersOf, masksOf } from '../../../core/model/bases.ts';
import { randomBases, reverseComplement, searchText } from '../../support/descriptors.ts';

const spans = (text: string, bases: string, exceptions = 0) =>
  searchText(text, bases, { forward: true, exceptions }).hits.map(({ start, end }) => `${start + 1}-${end}`);
const stringOf = (letters: string, maxLength: number, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength, size: 'max' });

test('every span is found once, with its best structure', () => {
  const { hits } = searchText('descr h5(minlen=4, maxlen=5) ss(minlen=3, maxlen=5) h3', 'GGGGGAAACCCCC', {
    forward: true,
  });
  expect(hits.map(({ start, end, structure }) => `${start + 1}-${end} ${structure}`)).toEqual([
    '1-12 ((((....))))',
    '1-13 (((((...)))))',
    '2-12 ((((...))))',
    '2-13 ((((....))))',
  ]);
});

test('a hit on the reverse strand has the positions of the given one, and its own bases', () => {
  const text = 'descr h5(len=4) ss(seq="^uucg$") h3';
  const target = `AAAAA${reverseComplement('GGACUUCGGUCC')}AA`.replaceAll('U', 'T').toLowerCase();
  expect(searchText(text, target).hits).toMatchObject([
    { start: 5, end: 17, strand: '-', sequence: 'ggacttcggtcc' },
  ]);
  expect(searchText(`parms chk_both_strs = 0; ${text}`, target).hits).toEqual([]);
});

test.each([
  ['h5(len=4)', 'GGUCAAAAGGCC', 0],
  ['h5(len=4, pair+=gu)', 'GGUCAAAAGGCC', 1],
  ['h5(len=4, mispair=1)', 'GAGCAAAAGCCC', 1],
  ['h5(len=4, mispair=1)', 'AGGCAAAAGCCC', 0],
  ["h5(len=4, mispair=1, ends='mp')", 'AGGCAAAAGCCC', 1],
  ["h5(len=4, mispair=1, ends='pm')", 'AGGCAAAAGCCC', 0],
  ["h5(len=4, mispair=1, ends='pm')", 'GGGAAAAAGCCC', 1],
  ['h5(len=4, pairfrac=0.75)', 'GAGCAAAAGCCC', 1],
  ['h5(len=4, pairfrac=0.8)', 'GAGCAAAAGCCC', 0],
  ['h5(len=4, pair={"g:a"})', 'GGGGAAAAAAAA', 1],
  ['h5(len=4, pair={"a:g"})', 'GGGGAAAAAAAA', 0],
  ['h5(len=4)', 'GNGCAAAAGCNC', 0],
  ['h5(len=4, seq="^gc", mismatch=1)', 'GGGCAAAAGCCC', 1],
  ['h5(len=4, seq="^gc")', 'GGGCAAAAGCCC', 0],
  ['h5(len=4, seq="gc")', 'GGGCAAAAGCCC', 1],
  ['h5(len={3:1, 4:1}, bulge={1:1})', 'GGAGAAAACCC', 1],
])('%s on %s gives %i hits', (helix, bases, count) => {
  expect(spans(`descr ${helix} ss(len=4) h3`, bases)).toHaveLength(count);
});

test('a pseudoknot is found, and written with a second kind of bracket', () => {
  const text = "descr h5(tag='a', len=4) ss(len=1) h5(tag='b', len=3) h3(tag='a') ss(len=2) h3(tag='b')";
  expect(searchText(text, 'AAGGCGAUCUCGCCAAAGAAA').hits).toMatchObject([
    { start: 2, structure: '((((.[[[))))..]]]' },
  ]);
});

test('an exception buys one mispair, one mismatch or one base of length', () => {
  const text = 'descr h5(len=5) ss(tag="loop", len=4, seq="^gaa") h3';
  for (const flawed of ['GGAGCGAAAGCCCC', 'GGGGCGUAAGCCCC', 'GGGGCGAAAAGCCCC']) {
    expect(spans(text, flawed)).toEqual([]);
    expect(spans(text, flawed, 1)).toContain(`1-${flawed.length}`);
  }
  expect(spans(text, 'GGAGCGUAAGCCCC', 1)).toEqual([]);
  expect(searchText(text, 'GGAGCGUAAGCCCC', { exceptions: 2, forward: true }).hits[0].exceptions).toEqual([
    'loop',
    'h3#3',
  ]);
});

test('weights rank the hits, and the cutoff drops the worst', () => {
  const [text, target] = ['descr ss(seq="^g$") ss(len={1:0.9, 3:0.1}) ss(seq="^c$")', 'GACAC'];
  expect(spans(text, target)).toEqual(['1-3', '1-5']);
  expect(spans(`limits(cutoff=3) ${text}`, target)).toEqual(['1-3']);
});

test('the search starts from the least probable element', () => {
  const { elements } = parseDescriptor('descr h5 ss(maxlen=9) h3 ss(maxlen=40) h5 ss(seq="^uucgaa$") h3');
  expect(planSearch(elements)[0]).toBe(5);
});

test('a seq means what the same regular expression means', () => {
  const CLASSES = { a: 'A', c: 'C', r: '[AG]', n: '[ACGU]', '.': '.', '[cu]': '[CU]', '[^a]': '[^A]' };
  const part = fc.tuple(
    fc.constantFrom(...Object.entries(CLASSES)),
    fc.constantFrom('', '', '*', '{2}', '{0,2}', '{1,}'),
  );
  const property = fc.property(
    fc.array(part, { maxLength: 4 }),
    fc.constantFrom('', '^'),
    fc.constantFrom('', '$'),
    stringOf('AACGUN', 7),
    (parts, start, end, bases) => {
      const ours = parts.map(([[letter], repeat]) => letter + repeat.replace(/[{}]/g, '\\$&')).join('');
      const theirs = new RegExp(
        start + parts.map(([[, letters], repeat]) => letters + repeat).join('') + end,
      );
      const masks = masksOf(lettersOf(`AA${bases}CC`));
      expect(excessMismatches(parsePattern(start + ours + end), masks, 2, 2 + bases.length, 0) === 0).toBe(
        theirs.test(bases),
      );
    },
  );
  fc.assert(property, { numRuns: 2000 });
});

test('the spans are those that trying every division of the sequence gives', () => {
  const shapes = ['a . A', '. a . A .', 'a b . B . A', 'a . b A . B', 'a . A b . B'];
  const range = fc.tuple(fc.integer({ min: 0, max: 2 }), fc.integer({ min: 0, max: 2 }));
  const property = fc.property(
    fc.constantFrom(...shapes),
    fc.array(range, { minLength: 6, maxLength: 6 }),
    stringOf('GCGCA', 18, 10),
    (shape, ranges, bases) => {
      const symbols = shape.split(' ');
      const text = symbols.map((symbol, at) => {
        const lengths = `minlen=${ranges[at][0]}, maxlen=${ranges[at][0] + ranges[at][1]}`;
        if (symbol === '.') return `ss(${lengths})`;
        return /[a-z]/.test(symbol) ? `h5(tag='${symbol}', ${lengths})` : `h3(tag='${symbol.toLowerCase()}')`;
      });
      const ends = (at: number, position: number, strands: Record<string, string>): number[] => {
        if (at === symbols.length) return [position];
        if (/[A-Z]/.test(symbols[at])) {
          const wanted = reverseComplement(strands[symbols[at].toLowerCase()]);
          return bases.startsWith(wanted, position) ? ends(at + 1, position + wanted.length, strands) : [];
        }
        return Array.from({ length: ranges[at][1] + 1 }, (_, more) => position + ranges[at][0] + more)
          .filter((end) => end <= bases.length)
          .flatMap((end) => ends(at + 1, end, { ...strands, [symbols[at]]: bases.slice(position, end) }));
      };
      const expected = Array.from(bases).flatMap((_, start) =>
        ends(0, start, {}).flatMap((end) => (end > start ? `${start + 1}-${end}` : [])),
      );
      expect(spans(`descr ${text.join(' ')}`, bases).sort()).toEqual([...new Set(expected)].sort());
    },
  );
  fc.assert(property, { numRuns: 300 });
});

test('a descriptor with astronomically many divisions is still searched in full', () => {
  const { hits, warnings } = searchText(
    `descr ss(seq="^g$") ${'ss(minlen=0, maxlen=9) '.repeat(30)} ss(seq="^c$")`,
    `G${'A'.repeat(150)}C`,
  );
  expect(hits.map(({ start, end, strand }) => [start, end, strand])).toEqual([
    [0, 152, '+'],
    [0, 152, '-'],
  ]);
  expect(warnings).toEqual([]);
});

test('one that no memory can tame is cut short, and says so', () => {
  const strands = (kind: string) =>
    Array.from('abcdefgh', (tag) => `${kind}(tag='${tag}', minlen=1) ss(minlen=0, maxlen=9)`).join(' ');
  const { warnings } = searchText(`descr ${strands('h5')} ${strands('h3')}`, randomBases(100), {
    forward: true,
  });
  expect(warnings).toEqual([expect.stringMatching(/cut short at \d+ positions/)]);
});
