import { readFileSync, readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { QUERIES } from './fixtures.ts';
import { type Run, pinCommand } from './pin-command.ts';

const ROW = 'tRNA-Ala-CGC';
const OTHER_ROW = 'tRNA-Arg-ACG';

const FILES = {
  // The last pair of the hairpin is A·A, and the brackets cross it.
  'knot.dbn': '>knot\nGGGAACCAAAACCCAAGG\n((((.[[...))))..]]\n',
  // Base 3 names base 7, which does not name it back.
  'faulty.bpseq': '1 G 9\n2 G 8\n3 G 7\n4 A 0\n5 A 0\n6 A 0\n7 C 0\n8 C 2\n9 C 1\n',
  'hairpins.fa': '>a\nGGGAAA-CCC\n>b\nGCGAAAACGC\n',
  'a.dbn': '>a\nGGGAAACCC\n(((...)))\n',
};

pinCommand('structure', FILES, [
  {
    title: 'a file a row, and the pairs of columns',
    words: `document.sto -o out --format bpseq --row ${ROW} --row ${OTHER_ROW} --column-pairs column-pairs.tsv`,
    check({ path, read, table }) {
      expect(readdirSync(path('out')).sort()).toEqual([`${ROW}.bpseq`, `${OTHER_ROW}.bpseq`]);
      expect(read(`out/${ROW}.bpseq`)).toMatch(/^10 G 24$/m);
      expect(table('column-pairs.tsv')).toHaveLength(21);
    },
  },
  {
    title: 'filters pairs',
    words: 'knot.dbn --output - --format dbn --without-pseudoknots --canonical-only',
    check: ({ stdout }) => expect(stdout).toContain('\n(((........)))....'),
  },
  {
    title: 'passes over a faulty pair',
    words: 'faulty.bpseq -o - --format ct --drop-disagreeing',
    check({ stdout }) {
      const partners = Array.from(stdout.matchAll(/^ *\d+\s+[ACGU]\s+\d+\s+\d+\s+(\d+)/gm), ([, to]) => to);
      expect(partners.join(' ')).toBe('9 8 0 0 0 0 0 2 1');
    },
  },
  {
    title: "takes the consensus from a row's file",
    words: 'hairpins.fa -o all.xml --format rnaml --one-file --structure a.dbn',
    check: ({ read }) => expect(read('all.xml').match(/<base-pair[ >]/g)).toHaveLength(6),
  },
  {
    title: 'lists the elements of a proposed consensus',
    words: 'reference.sto -o elements.tsv --format elements --one-file --covariation',
    check: ({ table }) => expect(table('elements.tsv').length).toBeGreaterThan(32),
  },
]);

const coloured = (mode: string, legend: RegExp, more = ''): Run => ({
  title: `colours by ${mode}`,
  words: `document.sto --row ${ROW} -o out --format svg --colour ${mode} ${more}`,
  check: ({ read }) => expect(read('out')).toMatch(legend),
});

pinCommand('draw', FILES, [
  coloured('compensation', /compensat/i),
  coloured('confidence', /confidence/i),
  coloured('conservation', /conserv/i),
  coloured('difference', new RegExp(OTHER_ROW), `--compare ${OTHER_ROW}`),
  {
    title: 'draws a proposed consensus',
    words: 'reference.sto -o out.svg --colour covariation --covariation',
    check: ({ read }) => expect(read('out.svg')).toMatch(/covar/i),
  },
  {
    title: 'writes a PNG',
    words: 'a.dbn --output out --format png --width 60 --colour base',
    check({ path }) {
      const png = readFileSync(path('out'));
      expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 60]);
    },
  },
  {
    title: 'writes a PDF',
    words: 'faulty.bpseq -o out --format pdf --drop-disagreeing --colour pair',
    check: ({ read }) => expect(read('out')).toMatch(/^%PDF/),
  },
  {
    title: 'writes coordinates',
    words: 'knot.dbn -o - --format json --without-pseudoknots --canonical-only --colour helix',
    check({ stdout }) {
      const { bases, pairs } = JSON.parse(stdout);
      expect(bases[0]).toMatchObject({ base: 'G', x: expect.any(Number), y: expect.any(Number) });
      expect(pairs.join(' ')).toBe('1,14 2,13 3,12');
    },
  },
  {
    title: 'leaves out the title',
    words: 'hairpins.fa --row b --structure a.dbn -o out.svg --colour none --bare',
    check({ read }) {
      expect(read('out.svg')).toMatch(/>G<\/text>/);
      expect(read('out.svg')).not.toMatch(/>b<\/text>/);
    },
  },
]);

pinCommand('descriptor build', {}, [
  {
    title: 'gives each taxon a section',
    words: 'reference.sto -o out.descr --taxonomy lineages.tsv',
    check: ({ read }) => expect(read('out.descr')).toContain("taxon 'tRNA;Class I;Leu'"),
  },
  {
    title: 'leaves out small taxa',
    words: 'reference.sto --output - --taxonomy lineages.tsv --taxon-rows 9',
    check({ stdout }) {
      expect(stdout).toContain("taxon 'tRNA;Class I'");
      expect(stdout).not.toContain('Leu');
    },
  },
]);

pinCommand('descriptor search', {}, [
  {
    title: 'finds whole genes with a released descriptor',
    words: 'trna.descr queries.fa -o hits.tsv --complete --forward',
    check({ table }) {
      const hits = table('hits.tsv');
      expect(hits.length).toBeGreaterThanOrEqual(11);
      for (const { name, ...hit } of hits)
        expect(hit).toMatchObject({ start: '1', strand: '+', elements: '15', sequence: QUERIES[name] });
      expect(hits.map(({ section }) => section)).toContain('tRNA;Class I;Leu');
    },
  },
  {
    title: 'keeps to its limits',
    words: 'trna.descr queries.fa --output hits.tsv --exceptions 0 --cutoff 50 --taxon Leu --max-hits 2',
    check({ table }) {
      const hits = table('hits.tsv');
      expect(hits).toMatchObject(Array(2).fill({ exceptions: '0', section: 'tRNA;Class I;Leu' }));
      expect(hits.filter(({ score }) => Number(score) < 50)).toEqual([]);
    },
  },
]);
