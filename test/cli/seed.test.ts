import { expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';

const SEED = `# STOCKHOLM 1.0

#=GF ID   toy
#=GF SQ   3

plus/101-112    AAGGCAAAGCCU
twin/1-12       AAGGCAAAGCCU
minus/512-502   -AGACUUAGUCA
#=GC SS_cons    ::<<<___>>>:
//
`;

test('filter and cut keep the header and the names true', () => {
  const { run, read } = sandbox({ 'seed.sto': SEED });
  const limits = ['--max-identity', '95', '--report', 'gone.tsv'];
  expect(run(['filter', 'seed.sto', ...limits, '--keep-spacing', '-o', 'few.sto']).stderr).toContain(
    'Kept 2 of 3 rows',
  );
  expect(read('few.sto')).toBe(SEED.replace(/twin.*\n/, '').replace('SQ   3', 'SQ   2'));
  expect(read('gone.tsv')).toBe(
    'name\treason\tdetail\ntwin/1-12\tredundant\t100.0 % identical to plus/101-112\n',
  );
  expect(run(['cut', 'few.sto', '--columns', '3-11', '--renumber', '-o', '-']).stdout).toBe(
    '>plus/103-111\nGGCAAAGCC\n>minus/511-503\nGACUUAGUC\n',
  );
  expect(run(['filter', 'seed.sto', '--max-identity', '0.95', '-o', '-']).status).toBe(2);
});

test('covariation lists the consensus pairs, and says that these rows cannot tell', () => {
  const { stdout, stderr } = sandbox().run(['covariation', '-'], SEED);
  expect(stdout.split('\n').map((line) => line.split('\t').slice(0, 4).join(' '))).toEqual([
    ...['five three e_value verdict', '3 11 1 unknown', '4 10 1 unknown', '5 9 1 unknown', ''],
  ]);
  expect(stderr).toContain('vary too little to tell');
});
