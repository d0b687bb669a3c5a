import { expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';
import { HAIRPINS } from '../support/curation.ts';

const MISPLACED = 'AUAC---GGCAUC-GAGA--GAUGCC--UAAUCA--CAGGA--UUCG--UCCUG--ACUA';
const REFERENCE = HAIRPINS.replace(/^(query|#=GS).*\n/gm, '');
const DOCUMENT = HAIRPINS.replace(/^(query +).*/m, `$1${MISPLACED}`);

test('rows from another program get the places that their document would, counted from 1', () => {
  const { run, read } = sandbox({ 'reference.sto': REFERENCE, 'document.sto': DOCUMENT });
  const { stderr } = run(
    ['review', '-', '-r', 'reference.sto', '-o', 'places.json'],
    `>query\n${MISPLACED}\n`,
  );
  expect(stderr).toContain('found 1 doubtful place');
  const [place, ...others] = JSON.parse(read('places.json'));
  expect(others).toEqual([]);
  expect(place).toMatchObject({
    row: 'query',
    from: 5,
    to: 20,
    reason: expect.stringContaining('misplaced'),
  });
  expect(place.suggestions[0]).toMatchObject({ from: 5, columns: [7, 8, 9, 10, 11, 12], recommended: true });

  const [header, line] = run(['review', 'document.sto'])
    .stdout.split('\n')
    .map((text) => text.split('\t'));
  expect(Object.fromEntries(header.map((name, at) => [name, line[at]]))).toMatchObject({
    row: 'query',
    reason: place.reason,
    probability: String(place.suggestions[0].probability),
    columns: '7 8 9 10 11 12',
  });
});

test('refuses rows in other columns, a row with nothing to measure it against, and writing over its input', () => {
  const { run, read } = sandbox({ 'reference.sto': REFERENCE, 'one.fa': '>query\nAUAC--GG\n' });
  expect(run(['review', 'one.fa', '-r', 'reference.sto'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('8 and 60 columns'),
  });
  expect(run(['review', 'one.fa'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('name the reference with -r'),
  });
  expect(run(['review', 'reference.sto', '-o', 'reference.sto']).status).not.toBe(0);
  expect(read('reference.sto')).toBe(REFERENCE);
});
