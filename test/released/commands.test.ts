import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { startHost } from '../support/host.ts';
import { fastaRows, fixture, releasedSandbox } from './fixtures.ts';
import { pinCommand } from './pin-command.ts';

const REFERENCE = 'reference.sto --taxonomy lineages.tsv --threads 1';
const ALIGNED = fixture('shards/own-reference/unbroken.sto');

pinCommand('classify', { 'aligned.sto': ALIGNED }, [
  {
    title: 'aligns and classifies',
    words: `queries.fa -r ${REFERENCE} --method nast -o classify.tsv --search-kmer-candidates 20
      --lca-quorum 0.6 --lca-margin 0.1`,
    check: ({ table }) =>
      expect(table('classify.tsv')[0]).toMatchObject({ name: 'tRNA-Ala-CGC', lineage: 'tRNA;Class II;Ala' }),
  },
  {
    title: 'classifies aligned rows',
    words: `aligned.sto --aligned -r ${REFERENCE} --output classify.tsv --search-all --search-min-sim 0.3
      --search-max-result 3 --lca-plain`,
    check: ({ table }) => expect(table('classify.tsv')[0].hits.split(' ')).toHaveLength(3),
  },
]);

pinCommand('evaluate', { 'aligned.sto': ALIGNED }, [
  {
    title: 'compares methods on a split',
    words: `${REFERENCE} --method nast --compare poa --split 0.25 --seed 2 -o evaluate.tsv
      --report evaluate-queries.tsv --plot plot.svg`,
    check({ table, read }) {
      expect(new Set(table('evaluate.tsv').map(({ method }) => method))).toEqual(new Set(['nast', 'poa']));
      expect(table('evaluate-queries.tsv')).toHaveLength(2 * 8);
      expect(read('plot.svg')).toContain('<svg');
    },
  },
  {
    title: 'scores a sample of trusted rows',
    words: `-r ${REFERENCE} --method nast --truth aligned.sto --sample 3 --max-identity 0.6
      --output evaluate.tsv --report evaluate-queries.tsv`,
    check({ table }) {
      const queries = table('evaluate-queries.tsv');
      expect(queries.map(({ name }) => name.slice(0, 5))).toEqual(Array(3).fill('tRNA-'));
      expect(queries.filter(({ identity }) => !(Number(identity) <= 60))).toEqual([]);
    },
  },
]);

const TWO_ALIGNMENTS = {
  'first.fa': '>a\nGGGAAAU-CCC\n',
  'second.fa': '>a\nGGGAAA-UCCC\n',
  'near.fa': '>nearest\nGGGAAAU-CCC\n>farthest\nCCCAAA-UGGG\n',
};

pinCommand('diff', TWO_ALIGNMENTS, [
  {
    title: 'lists the stretches',
    words: 'first.fa second.fa -r near.fa --relatives 1 --table diff.tsv -o out.txt --colour auto',
    check({ table, read }) {
      expect(table('diff.tsv')).toMatchObject([{ name: 'a', first_base: '7', last_base: '7', moved: '1' }]);
      expect(read('out.txt')).toContain('nearest');
      expect(read('out.txt')).not.toContain('farthest');
    },
  },
  {
    title: 'shows little context',
    words: 'first.fa second.fa --reference near.fa --context 1 --colour never',
    check: ({ stdout }) => expect(stdout).toMatch(/^ +AU-C +first$/m),
  },
  {
    title: 'colours a file',
    words: 'first.fa second.fa --output out.txt --colour always',
    check: ({ read }) => expect(read('out.txt')).toContain('\x1b['),
  },
]);

const ROWS = fixture('shards/bundled-reference/unbroken.fa');
const FIRST_RECORD = ROWS.slice(0, ROWS.indexOf('>', 1));

pinCommand('check', { 'rows.fa': ROWS, 'twice.fa': ROWS + FIRST_RECORD }, [
  {
    title: "counts the reference's pairs",
    words: 'rows.fa -r reference.sto -o check.tsv',
    check: ({ table }) =>
      expect(table('check.tsv')[0]).toMatchObject({
        name: 'tRNA-Ala-CGC',
        bases: '72',
        gapped: '0',
        broken: '0',
      }),
  },
  {
    title: 'fails on a fault',
    words: 'twice.fa --reference reference.sto --output check.tsv --strict',
    status: 1,
    check: ({ table }) => expect(table('check.tsv').at(-1)!.faults).toMatch(/./),
  },
]);

const TO_CUT = {
  'rows.fa': '>a\nAAGGCUC-ACUUGCAA\n>b\n--GGCUC-AGUUGCA-\n',
  'amplicon.fa': '>a\nAAGGCUCAGUACC-ACUUGCAACGUAGAA\n',
  'earlier.mask': '1111111111011111\n',
};

pinCommand('cut', TO_CUT, [
  {
    title: 'keeps what passes every rule',
    words:
      'rows.fa -o out --format fa --columns 1-12 --overlap --drop-empty --apply-mask earlier.mask --mask kept',
    check({ read }) {
      expect(fastaRows(read('out'))).toEqual({ a: 'GGCUCACU', b: 'GGCUCAGU' });
      expect(read('kept').trim()).toBe('0011111011010000');
    },
  },
  {
    title: 'cuts at primers and positions',
    words: `amplicon.fa --output out.fa --forward GGCUCAGUAC --reverse CUACGUUGCA --mismatches 0 --keep-primers
      --positions 5-28 --row a`,
    check: ({ read }) => expect(fastaRows(read('out.fa')).a).toBe('CUCAGUACC-ACUUGCAACGUAG'),
  },
]);

const stockholm = (row: string) => `# STOCKHOLM 1.0\na ${row}\n//\n`;

pinCommand('convert', { 'two.sto': stockholm('AC-GU') + stockholm('TT-GT') }, [
  {
    title: 'writes bare DNA',
    words: 'two.sto --alignment 1 --ungap --alphabet dna -o out.fa',
    check: ({ read }) => expect(read('out.fa')).toBe('>a\nACGT\n'),
  },
  {
    title: 'extracts an alignment as RNA',
    words: 'two.sto --alignment 2 --alphabet rna --output - --format fa',
    check: ({ stdout }) => expect(stdout).toBe('>a\nUU-GU\n'),
  },
]);

test('open listens on the port that it is given, without a browser', async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const { folder, path } = releasedSandbox();
  const host = await startHost(folder, path('.home'), ['document.sto', '--port', `${port}`]);
  onTestFinished(host.stop);
  expect(new URL(host.address).port).toBe(`${port}`);
});

test.each([
  ['-V', /^\d+\.\d+\.\d+/],
  ['--version', /^\d+\.\d+\.\d+/],
  ['-h', /^Usage: stemwise/],
  ['--help', /^Usage: stemwise/],
  ['help cut', /^Usage: stemwise cut/],
])('stemwise %s', (words, printed) => {
  expect(releasedSandbox().stemwise(words).stdout).toMatch(printed);
});
