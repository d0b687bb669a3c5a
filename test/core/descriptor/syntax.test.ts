import { describe, expect, test } from 'vitest';
import { WATSON_CRICK, WOBBLE, pairBit } from '../../../core/descriptor/language/descriptor.ts';
import { parseDescriptor } from '../../../core/descriptor/syntax/read.ts';
import { formatDescriptor } from '../../../core/descriptor/syntax/write.ts';
import { readWholeText } from '../../../core/formats/text.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { randomBases, searchText } from '../../support/descriptors.ts';
import { expectSurvivesMutation } from '../../support/mutations.ts';

const KNOT = `# A pseudoknot
parms
  wc += gu; stem = 3;
descr
  h5( tag='a', minlen=stem, maxlen=stem+1, mispair=1, ends='pm' )
    ss( len=2, seq="^ry$", mismatch=1 )
  h5( tag='b', len=3, pair+={"g:a"}, pairfrac=0.6 )
  h3( tag='a' )
    ss( minlen=1, maxlen=4, seq="a\\{1,2\\}[^c]" )
  h3( tag='b' )
`;

const WEIGHTED = `parms wc += gu; wc_ends = 'mm';
limits( cutoff=12.5, dropoff=20, exceptions=1 )
descr
  h5( tag='H1', cols=1..5, len={5:0.9, 4:0.1}, consensus={"GGcAs", "GGcs"}, mispair={0:0.8, 1:0.2}, bulge={0:1, 1:0.1} )
    ss( tag='S1', cols=6..9, len={4:1}, consensus="GNRA" )
  h3( tag='H1', cols=10..14, consensus="sUgCC" )
taxon 'Bacteria;O\\'Brien group' ( rows=12 )
  ss( tag='S1', len={4:1}, consensus="UUCG" )
`;

function refusalOf(text: string) {
  try {
    parseDescriptor(text, { file: 'x.descr' });
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return 'accepted';
}

const lengthsOf = (text: string) =>
  parseDescriptor(text).elements.map(({ minLength, maxLength }) => `${minLength}-${maxLength}`);

describe("RNAMotif's meaning", () => {
  test('strands match by tag, which may cross, and otherwise by nesting', () => {
    expect(parseDescriptor(KNOT).elements.map(({ partner }) => partner)).toEqual([3, -1, 5, 0, -1, 2]);
    expect(parseDescriptor('descr h5 h5 ss h3 h3').elements.map(({ partner }) => partner)).toEqual([
      4, 3, -1, 1, 0,
    ]);
  });

  test.each([
    ['descr h5 ss h3', ['3-30', '1-6000', '3-30']],
    ['descr h5 ss(seq="^uucg$") h3(len=5)', ['5-5', '4-4', '5-5']],
    ['descr h5(seq="g$") ss(seq="gaa", minlen=2, maxlen=9) h3(seq="^yy")', ['2-30', '3-9', '2-30']],
    ['descr h5(seq="^y*$") ss(minlen=0, maxlen=0) h3', ['3-30', '0-0', '3-30']],
    ['wc_minlen=5; wc_maxlen=7; windowsize=90; descr h5 ss h3', ['5-7', '1-90', '5-7']],
    ['parms wc_minlen=5; wc_maxlen=7; windowsize=90; descr h5 ss h3', ['5-7', '1-90', '5-7']],
  ])('the lengths of %s', (text, lengths) => expect(lengthsOf(text)).toEqual(lengths));

  test('pair sets start from wc', () => {
    const pairsOf = (text: string) => parseDescriptor(text).elements[0].pairing?.pairs;
    expect(pairsOf('descr h5 ss h3')).toBe(WATSON_CRICK);
    expect(pairsOf('descr h5 ss h3(pair+=gu)')).toBe(WATSON_CRICK | WOBBLE);
    expect(pairsOf('descr h5(pair={"G:A"}) ss h3')).toBe(pairBit(2, 0));
    expect(pairsOf('parms wc -= {"a:t", "u:a"}; descr h5 ss h3')).toBe(pairBit(1, 2) | pairBit(2, 1));
  });

  test('what is outside the language is named, never passed over in silence', () => {
    const warnings: string[] = [];
    const text = '#include more.descr\nparms wc_strict=1;\ndescr h5 ss h3\nsites h5(pos=$):x\nscore { if ("';
    parseDescriptor(text, { warn: (warning) => warnings.push(warning) });
    expect(warnings.join('\n')).toMatch(
      /line 1: #include.*\nline 2.*wc_strict.*\nline 4.*sites.*\nline 5.*score/,
    );
    expect(refusalOf('descr\n p5 ss p3')).toMatch(/line 2, column 2: p5 is a parallel helix/);
    expect(refusalOf("descr ss t1(tag='a')")).toMatch(/triple helix/);
    expect(refusalOf("descr q1(tag='a')")).toMatch(/quadruple helix/);
  });
});

test.each([
  ['', "line 1, column 1: found the end of the text; expected 'parms' or 'descr'"],
  ['dscr h5 ss h3', "line 1, column 1: found 'dscr'; expected 'parms' or 'descr'"],
  ['descr\n  h5( len=4 ss h3', "line 2, column 13: found 'ss'; expected ',' or ')'"],
  ['descr\r\n ss( lenn=4 )', "line 2, column 6: found 'lenn'; expected one of tag, len,"],
  ['descr ss( mispair=1 )', "line 1, column 11: found 'mispair'; expected one of"],
  ['descr ss( len=2.5 )', "line 1, column 15: found '2.5'; expected a whole number"],
  ['descr ss( seq="gn!a" )', "line 1, column 18: found '!' in a seq; expected an IUPAC letter"],
  [
    'descr ss( seq="gna )',
    'line 1, column 15: this string runs to the end of the line; expected a closing "',
  ],
  ['descr ss( seq="ga*", mismatch=1 )', 'column 15: found "ga*"; expected a seq of one length'],
  ['parms wc += gu\ndescr ss', "line 2, column 1: found 'descr'; expected ';'"],
  ['descr ss( len=size )', "column 15: found 'size'; expected a value, or a variable"],
  ['descr h5 ss', 'line 1, column 7: this h5 has no 3′ strand; expected an h3'],
  ["descr h5 ss h3(tag='a')", 'column 13: this h3 has no 5′ strand; expected an h5 with the same tag'],
  ['descr h5(len=3) ss h3(len=4)', "column 27: found '4'; expected the same len as on line 1"],
  ['descr ss(minlen=5, maxlen=4)', 'column 7: this element must have at least 5 bases and at most 4'],
  ['descr h5(ends="px") ss h3', "expected 'pp', 'pm', 'mp' or 'mm'"],
  ['descr ss(len={4:0})', "column 17: found '0'; expected a weight"],
  ['descr ss hairpin', "column 10: found 'hairpin'; expected ss, h5, h3"],
  [`${WEIGHTED}  ss( tag='S9' )`, 'line 9, column 11: found "S9"; expected the tag of an ss in descr'],
])('%j is refused with its place and what was expected', (text, message) => {
  expect(refusalOf(text)).toContain(message);
  expect(refusalOf(text)).toMatch(/^x\.descr, line/);
});

test('nesting and size have limits, and all below them works', () => {
  const nested = (depth: number) => `descr ${'h5(len=1) '.repeat(depth)} ss(len=3) ${'h3 '.repeat(depth)}`;
  expect(
    searchText(nested(500), `${'G'.repeat(500)}AAA${'C'.repeat(500)}`, { forward: true }).hits,
  ).toHaveLength(1);
  expect(refusalOf(nested(501))).toMatch(/column 5007: helices are nested over 500 deep/);
  expect(
    searchText(`descr ${'ss(len=1) '.repeat(2000)}`, 'A'.repeat(2000), { forward: true }).hits,
  ).toHaveLength(1);
  expect(refusalOf(`descr ${'ss '.repeat(2001)}`)).toMatch(/over 2000 elements/);
  expect(refusalOf(`parms a="gg"; ${'a += a; '.repeat(40)} descr ss`)).toMatch(/over 10000 characters/);
});

test.each([KNOT, WEIGHTED, 'parms chk_both_strs=0; windowsize=50; descr h5 ss h3'])(
  'reads back what it writes: %#',
  (text) => {
    const descriptor = parseDescriptor(text);
    expect(parseDescriptor(formatDescriptor(descriptor, ['two\nlines']))).toEqual(descriptor);
  },
);

test.each([KNOT, WEIGHTED])(
  'a mutated descriptor is refused with a place, or else searched: %#',
  async (fixture) => {
    const target = `${randomBases(30)}GGCAGGAAACUGCC${randomBases(20, 2)}`;
    await expectSurvivesMutation(fixture, async (source) => {
      for (const { score, sequence, structure } of searchText(await readWholeText(source), target).hits) {
        expect(score).not.toBeNaN();
        expect(structure).toHaveLength(sequence.length);
      }
    });
  },
);
