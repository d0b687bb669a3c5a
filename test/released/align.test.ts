import { expect } from 'vitest';
import { QUERIES, SET_ASIDE, fastaRows, fixture, ungapped } from './fixtures.ts';
import { type Result, pinCommand } from './pin-command.ts';

const WIDTH = 119;
const PLAIN = QUERIES['tRNA-Ala-CGC'];
const COMPLEMENTS: Record<string, string> = { A: 'U', C: 'G', G: 'C', U: 'A' };
const [, FIRST_REFERENCE, firstReferenceRow] = /^([^#\s]\S*) +(\S+)$/m.exec(fixture('reference.sto'))!;
const reversed = (bases: string) => [...bases].reverse().join('');

const SEQUENCES = {
  plain: PLAIN,
  lowerDna: PLAIN.replaceAll('U', 'T').toLowerCase(),
  otherStrand: reversed(PLAIN).replace(/./g, (base) => COMPLEMENTS[base]),
  backwards: reversed(PLAIN),
  // More bases than the anticodon loop has free columns.
  inserted: `${PLAIN.slice(0, 34)}AAUAAUAA${PLAIN.slice(34)}`,
  tailed: `${PLAIN}UUUUUUUU`,
  known: ungapped(firstReferenceRow),
  [SET_ASIDE]: QUERIES[SET_ASIDE],
};

const FILES = {
  'in.fa': Object.entries(SEQUENCES)
    .map(([name, bases]) => `>${name}\n${bases}\n`)
    .join(''),
  'query-lineages.tsv': 'plain\ttRNA;Class I;Val\n',
  'scores.txt': '  A C G U\nA 2 -1 0 -1\nC -1 2 -1 0\nG 0 -1 2 -1\nU -1 0 -1 2\n',
};

/** A run of one method, whose report is named for its columns. */
function run(
  method: string,
  title: string,
  words: string,
  check: (
    report: Record<string, Record<string, string>>,
    rows: Record<string, string>,
    result: Result,
  ) => void,
) {
  const report = `report-${method}${words.includes('--classify') ? '-classified' : ''}.tsv`;
  return {
    title: `${method}: ${title}`,
    words: `in.fa -o out.fa -r reference.sto --taxonomy lineages.tsv --threads 1
      --method ${method} --report ${report} ${words}`,
    check(result: Result) {
      const records = result.table(report);
      expect(records.map(({ name }) => name)).toEqual(Object.keys(SEQUENCES));
      const byName = Object.fromEntries(records.map((record) => [record.name, record]));
      expect(byName.plain.status).toBe('aligned');
      check(byName, fastaRows(result.read('out.fa')), result);
    },
  };
}

pinCommand('align', FILES, [
  run(
    'combined',
    'the released defaults, spelt out',
    `--turn strand --overhang attach --insertions shift --case upper --alphabet reference
      --mothur-report mothur.tsv --resume`,
    (report, rows, { table }) => {
      expect([rows.lowerDna, rows.otherStrand].map(ungapped)).toEqual([PLAIN, PLAIN]);
      expect([ungapped(rows.inserted), rows.inserted.length]).toEqual([SEQUENCES.inserted, WIDTH]);
      expect([report.known.status, report.backwards.status]).toEqual(['copied', 'set-aside']);
      expect(table('mothur.tsv')[0]).toMatchObject({ QueryName: 'plain', QueryLength: `${PLAIN.length}` });
    },
  ),
  run(
    'combined',
    'without its parts, widening and classifying',
    `--ignore-structure --ignore-taxonomy --flat-weights --insertions widen --turn all --no-copy
      --classify --search-all --search-min-sim 0.5 --search-max-result 2 --lca-quorum 0.6 --lca-margin 0.3`,
    (report, rows) => {
      expect(rows.plain.length).toBeGreaterThan(WIDTH);
      expect(ungapped(rows.backwards)).toBe(PLAIN);
      expect(report.known.status).toBe('aligned');
      expect(report.plain.lineage).toBe('tRNA;Class II;Ala');
      expect(report.plain.hits.split(' ')).toHaveLength(2);
    },
  ),
  run(
    'poa',
    'the search for neighbours, and letters as given',
    `--kmer 5 --kmer-mismatches 1 --kmer-from 2 --kmer-to 110 --kmer-relative --fs-min 5 --fs-max 10
      --fs-msc 0.5 --fs-req-full 2 --fs-full-len 70 --fs-cover-gene 1 --gene-start 1 --gene-end 117
      --fs-weight 0.5 --template graph --column-weights none --match 3 --mismatch -2 --gap-open 6
      --gap-extend 1 --case keep --alphabet keep --turn none --overhang remove`,
    (report, rows) => {
      expect(ungapped(rows.lowerDna)).toBe(SEQUENCES.lowerDna);
      expect(report.otherStrand.status).toBe('set-aside');
      expect(ungapped(rows.tailed).length).toBeLessThan(SEQUENCES.tailed.length);
    },
  ),
  run(
    'poa',
    'a profile and a matrix, in DNA',
    `--kmer-fast --template profile --column-weights all --matrix scores.txt --tree tree.nwk --alphabet dna
      --insertions forbid --classify --search-kmer-candidates 20 --lca-plain`,
    (report, rows) => {
      expect(ungapped(rows.plain)).toBe(PLAIN.replaceAll('U', 'T'));
      expect(report.plain.lineage).toMatch(/^tRNA/);
    },
  ),
  {
    title: 'poa: weights by taxon, and one shard in a named format',
    words: `in.fa --output out --format sto --reference reference.sto --taxonomy lineages.tsv --threads 1
      --method poa --column-weights taxon --shard 1/2`,
    check({ read }) {
      expect(read('out')).toMatch(/^# STOCKHOLM[^]*^plain /m);
      expect(read('out')).not.toContain('lowerDna');
    },
  },
  run(
    'blocks',
    'its settings, and a known lineage',
    `--block-columns 10 --conservation 0.7 --taxon-rows 4 --leaf-level 3 --trial weighted --block-score 0.8
      --relax 0.3 --rounds 2 --query-taxonomy query-lineages.tsv --alphabet rna`,
    (report, rows) => {
      expect(report.plain.taxon).toBe('tRNA;Class I;Val');
      expect(ungapped(rows.lowerDna)).toBe(PLAIN);
    },
  ),
  run('blocks', 'after the reference', '--trial strict --with-reference --classify', (_, rows) => {
    expect(Object.keys(rows)[0]).toBe(FIRST_REFERENCE);
  }),
  run(
    'descriptor',
    'with a released descriptor',
    '--descriptor trna.descr --exceptions 0 --header-fields',
    (report, _, { read }) => {
      expect(report.plain).toMatchObject({ model: 'complete', elements: '15', exceptions: '0' });
      expect(read('out.fa')).toMatch(/^>plain .*\[identity=/);
    },
  ),
  run('descriptor', 'before its relatives', '--add-relatives 1 --classify', (_, rows) => {
    expect(Object.keys(rows)).toContain(FIRST_REFERENCE);
  }),
  run(
    'nast',
    'unaligned ends in lower case',
    '--template-search kmer --pairwise needleman --kmer 6 --case unaligned --overhang edge --insertions shift',
    (_, rows) => expect(rows.tailed).toMatch(/^GGGC.*u$/),
  ),
  run(
    'nast',
    'keeping every query',
    `--template-search suffix --pairwise gotoh --match 2 --mismatch -2 --gap-open 4 --gap-extend 1
      --keep-all --dots --classify --insertions shift`,
    (_, rows) => {
      expect(ungapped(rows[SET_ASIDE])).toHaveLength(QUERIES[SET_ASIDE].length);
      expect(rows[SET_ASIDE]).toMatch(/^\.|\.$/);
    },
  ),
  run(
    'parsimony',
    'placements on a given tree',
    '--tree tree.nwk --exhaustive --scoring paper --jplace out.jplace',
    (report, _, { read }) => {
      const { placements, tree } = JSON.parse(read('out.jplace'));
      expect(tree).toContain(FIRST_REFERENCE);
      expect(placements[0].p[0][0]).toBe(Number(report.plain.edge));
    },
  ),
  run(
    'parsimony',
    'its costs',
    `--edge-neighbours 5 --scoring fitch --insertion-cost 5 --cgap-cost 5 --mismatch -3 --gap-open 2
      --gap-extend 1 --insertions remove --classify`,
    (report, rows) => {
      expect(Number(report.plain.cost)).toBeGreaterThan(0);
      expect(ungapped(rows.inserted).length).toBeLessThan(SEQUENCES.inserted.length);
    },
  ),
]);
