import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { METHODS } from '../../core/methods/methods.ts';
import { sandbox } from '../support/cli.ts';
import { drawBases, makeFamily, reverseComplement, seeded } from '../support/families.ts';
import { ROWS, fastaOf, recordsOf, tableOf, toyRun } from '../support/toy-run.ts';

const ungapped = (text: string) => text.replace(/[-.]/g, '');
const random = seeded(4);

/** The query, from a row's text and the runs of its record, such as `1:GGA 77:CCA`. */
function rebuilt(text: string, record = '') {
  let bases = ungapped(text);
  for (const [, position, run] of record.matchAll(/(\d+):([A-Z]+)/g))
    bases = bases.slice(0, Number(position) - 1) + run + bases.slice(Number(position) - 1);
  return bases;
}

function pairsOf(brackets: string) {
  const open: number[] = [];
  return [...brackets].flatMap((symbol, at) => {
    if ('(<'.includes(symbol)) open.push(at);
    return ')>'.includes(symbol) ? [[open.pop()!, at]] : [];
  });
}

describe('the report describes the rows as they are written', () => {
  const { texts, alignment, member } = makeFamily(5);
  const structure = alignment.tracks[0].symbols;
  const reference = `# STOCKHOLM 1.0\n${texts.map((text, at) => `row${at} ${text}\n`).join('')}#=GC SS_cons ${structure}\n//\n`;
  const queries = Array.from({ length: 10 }, (_, at) => {
    const gene = ungapped(member());
    const cut = 20 + Math.floor(180 * random());
    const inside = [drawBases(3, random), drawBases(90, random), 'NNNNN', 'RYN', ''][at % 5];
    const flank = () => drawBases(at % 2 ? 60 * random() : 0, random);
    return [`q${at}`, flank() + gene.slice(0, cut) + inside + gene.slice(cut) + flank()];
  });

  test.each(METHODS.map(({ name }) => name))('%s', (method) => {
    const box = sandbox({ 'ref.sto': reference, 'in.fa': fastaOf(queries) });
    box.run(`align in.fa -r ref.sto -o out.fa --report r.tsv --threads 1 --method ${method}`.split(' '));
    const report = tableOf(box.read('r.tsv'));
    const records = recordsOf(box.read('out.fa'));
    expect(records.map(([header, text]) => rebuilt(text, header))).toEqual(queries.map(([, bases]) => bases));
    records.forEach(([, text], at) => {
      const nearest = texts[Number(/^row(\d+)/.exec(report[at].nearest)![1])];
      const compared = [...text]
        .map((own, column) => own + nearest[column])
        .filter((both) => /^[ACGU]{2}$/.test(both));
      const identity = compared.filter((both) => both[0] === both[1]).length / compared.length;
      const pairs = pairsOf(structure)
        .map(([i, j]) => text[i] + text[j])
        .filter((both) => /^[ACGU]{2}$/.test(both));
      const pairing = pairs.filter((both) => /AU|UA|GC|CG|GU|UG/.test(both)).length / pairs.length;
      expect(Number(report[at].identity)).toBeCloseTo(100 * identity, 1);
      expect(Number(report[at].pairing)).toBeCloseTo(100 * pairing, 1);
    });
  });
});

describe('a tRNA against the bundled reference', () => {
  // Yeast tRNA-Phe.
  const GENE = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCA';
  const INTRON = 'AAAAACUUCAAUCAAGAAAUCAAUAAACAUAUCCAAAAUCAACAAUACAAAUACCAAAAC';
  const TAIL = `CCA${'A'.repeat(30)}`;
  const QUERIES = fastaOf([
    ['bare', GENE],
    ['mature', `${GENE}CCA`],
    ['tailed', GENE + TAIL],
    ['intron', GENE.slice(0, 37) + INTRON + GENE.slice(37)],
  ]);

  test.each(['in.fa -r trna', 'out.sto', 'out.fa -r trna', 'out.aln -r trna'])(
    'has its cloverleaf and all its bases in the structures from %s',
    (input) => {
      const box = sandbox({ 'in.fa': QUERIES });
      const [file] = input.split(' ');
      if (file !== 'in.fa') box.run(['align', 'in.fa', '-r', 'trna', '-o', file, '--threads', '1']);
      const records = recordsOf(box.run(`structure ${input} --format dbn -o -`.split(' ')).stdout);
      expect(records.map(([, bases]) => bases)).toEqual(recordsOf(QUERIES).map(([, bases]) => bases));
      const [bare, mature, tailed, intron] = records.map(([, , brackets]) => pairsOf(brackets));
      expect(bare).toHaveLength(21);
      expect([mature, tailed]).toEqual([bare, bare]);
      const pastIntron = (base: number) => (base < 37 ? base : base + INTRON.length);
      expect(intron).toEqual(expect.arrayContaining(bare.map((pair) => pair.map(pastIntron))));
    },
  );

  test("takes the first edition's columns when it is named", () => {
    const box = sandbox({ 'in.fa': fastaOf([['bare', GENE]]) });
    const widthWith = (name: string) =>
      recordsOf(box.run(['align', 'in.fa', '-r', name, '-o', '-']).stdout)[0][1].length;
    expect(['trna@1', 'trna'].map(widthWith)).toEqual([119, 143]);
  });
});

test('a gene has the same columns and lineage with flanks, with an intron and in an operon', () => {
  const examples = readFileSync(new URL('../../resources/examples/16s.fa', import.meta.url), 'utf8');
  const gene = recordsOf(examples)[0].slice(1).join('').toUpperCase().replaceAll('T', 'U');
  const box = sandbox({
    'in.fa': fastaOf([
      ['bare', gene],
      ['flanked', drawBases(400, random) + gene + drawBases(300, random)],
      ['intron', gene.slice(0, 700) + drawBases(500, random) + gene.slice(700)],
      ['operon', reverseComplement(drawBases(900, random) + gene + drawBases(6000, random))],
    ]),
  });
  const { stderr } = box.run('align in.fa -o out.fa --report r.tsv --classify --threads 1'.split(' '));
  const [bare, ...others] = recordsOf(box.read('out.fa')).map(([, text]) => text);
  for (const text of others) {
    const kept = [...bare].filter((letter, column) => letter !== '-' && letter === text[column]);
    expect(kept.length / ungapped(bare).length).toBeGreaterThan(0.99);
  }
  const report = tableOf(box.read('r.tsv'));
  expect(report[0].lineage).toMatch(/^Bacteria;./);
  expect(report).toMatchObject([
    { warnings: expect.not.stringMatching(/flanked|interrupted/) },
    { lineage: report[0].lineage, warnings: expect.stringContaining('flanked') },
    { lineage: report[0].lineage, warnings: expect.stringContaining('interrupted') },
    { lineage: report[0].lineage, name: expect.stringMatching(/^operon\/7\d{3}-(599|600)\d$/) },
  ]);
  expect(stderr).toMatch(/2 clipped.*--insertions widen/);
});

describe('with a reference of its own', () => {
  const [[, BODY]] = ROWS;

  test("primers past a cut reference's edges do not count in mothur's similarity", () => {
    const insert = BODY.replace(/(.{70})./, '$1N');
    const run = toyRun([
      ['bare', insert],
      ['primed', drawBases(19, random) + insert + drawBases(20, random)],
    ]);
    run.align('-o out.fa --method nast --mothur-report m.tsv');
    expect(recordsOf(run.read('out.fa')).map(([, text]) => text)).toEqual([insert, insert]);
    expect(tableOf(run.read('m.tsv')).map((row) => row['SimBtwnQuery&Template'])).toEqual([
      '100.00',
      '100.00',
    ]);
  });

  test("a row's own sequence takes its columns in a reference from which columns were masked out", () => {
    const masked = (text: string) => text.slice(0, 40) + text.slice(65, 110) + text.slice(130);
    const run = toyRun([['own', BODY]], {
      'masked.fa': fastaOf(ROWS.map(([name, text]) => [name, masked(text)])),
    });
    const [[header, text]] = recordsOf(run.align('-o - -r masked.fa').stdout);
    expect([text, rebuilt(text, header)]).toEqual([masked(BODY), BODY]);
  });

  test('several inputs are read in their order, and a flag names the set-aside file', () => {
    const run = toyRun([['first', BODY]], { 'more.fa': '>short\nACGU\n', 'last.fa': `>last\n${BODY}\n` });
    const { stdout } = run.run('align in.fa more.fa last.fa -r ref.sto -o - --set-aside rest.fa'.split(' '));
    expect(recordsOf(stdout).map(([name]) => name)).toEqual(['first', 'last']);
    expect(run.made()).toEqual(['rest.fa']);
    expect(run.read('rest.fa')).toMatch(/^>short \[too short/);
  });

  test('convert carries the clipped bases from format to format', () => {
    const run = toyRun([['q', `GGA${BODY}CCA`]]);
    run.align('-o 0.sto');
    expect(run.read('0.sto')).toMatch(/^#=GS q +CLIPPED +1:GGA 164:CCA$/m);
    for (const [from, to] of [
      ['0.sto', '1.fa'],
      ['1.fa', '2.phy'],
      ['2.phy', '3.sto'],
    ])
      expect(run.run(['convert', from, '-o', to]).status).toBe(0);
    expect(run.read('3.sto')).toMatch(/^#=GS q +CLIPPED +1:GGA 164:CCA$/m);
  });

  test('a record that does not fit its row is refused by name', () => {
    const run = toyRun([['q [clipped=900:CCA]', BODY]]);
    const { status, stderr } = run.align('-o out.fa');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/clipped bases of 'q'.*900:CCA/)]);
  });
});
