import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BUNDLED_REFERENCES } from '../../engine/references.ts';
import { sandbox } from '../support/cli.ts';
import { changedAt, seededBases } from '../support/taxa.ts';

const GENE = seededBases(120, 3);
const OTHER = changedAt(GENE, [10, 20, 30, 40, 50, 60]);
const FILES = {
  'ref.fa': `>a\n${GENE}--\n>b\n${OTHER}--\n`,
  'ref.csv': 'a,Bacteria;Left one\nb,Bacteria;Right\n',
  'q.fa': `>q1\n${changedAt(GENE, [5])}--\n>q2\n${OTHER}--\n>q3\n${'A'.repeat(120)}--\n`,
};
const OWN = ['-r', 'ref.fa', '--taxonomy', 'ref.csv', '--threads', '1'];
const cellsOf = (text: string) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'));

test('classifies the examples by the bundled reference, and names no genus that is far off', () => {
  const input = readFileSync(BUNDLED_REFERENCES[0].examplePath, 'utf8');
  const { stdout, stderr } = sandbox().run(
    ['classify', '-', '--threads', '1'],
    `${input}>junk\n${seededBases(900, 5)}\n`,
  );
  const [header, ...lines] = cellsOf(stdout);
  const byName = Object.fromEntries(lines.map(([name, ...cells]) => [name, cells]));
  expect(header).toEqual(['name', 'lineage', 'support', 'hit_identity', 'hits', 'reason']);
  expect(byName.Staphylococcus_hominis[0]).toMatch(/;Staphylococcus$/);
  expect(byName.Enterococcus_durans[0]).toMatch(/^Bacteria;Firmicutes;Bacilli/);
  expect(byName.Prevotella_melaninogenica[0]).toMatch(/;Bacteroidales$/);
  expect(byName.junk).toEqual(['', '', '', '', expect.stringMatching(/\w/)]);
  expect(stderr).toContain('Classified 15 of 16 queries');
});

test("takes aligned queries, and writes mothur's format", () => {
  const { run, read } = sandbox(FILES);
  expect(run(['classify', 'q.fa', '--aligned', ...OWN, '-o', 'q.taxonomy']).status).toBe(0);
  expect(read('q.taxonomy')).toBe('q1\tBacteria;Left_one;\nq2\tBacteria;Right;\nq3\tunknown;\n');
});

test.each([
  [['short.fa', '--aligned', ...OWN], 1, "short.fa, line 1: 'q' has 4 columns, but the reference has 122"],
  [['q.fa', '-r', 'ref.fa'], 1, 'ref.fa: the reference has no lineages'],
  [['q.fa', ...OWN, '-o', 'ref.csv'], 1, 'would destroy'],
  [['q.fa', ...OWN, '--lca-quorum', '0.2'], 2, '--lca-quorum'],
])('refuses %j', (words, status, message) => {
  const result = sandbox({ ...FILES, 'short.fa': '>q\nACGU\n' }).run(['classify', ...words]);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
