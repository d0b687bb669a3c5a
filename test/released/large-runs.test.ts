import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readAlignment, rowText, textSource } from '../../core/index.ts';
import { QUERIES, SET_ASIDE, cellsOf, fastaRows, releasedSandbox, ungapped } from './fixtures.ts';
import { pinCommand } from './pin-command.ts';

pinCommand('merge', {}, [
  {
    title: 'joins released shards of a bundled reference into the bytes of an unbroken run',
    folder: 'shards/bundled-reference',
    words: 'part1.fa part2.fa -o out.fa --report out.tsv',
    check({ read }) {
      for (const ending of ['fa', 'tsv', 'fa.unaligned.fa'])
        expect(read(`out.${ending}`)).toBe(read(`unbroken.${ending}`));
    },
  },
  {
    title: "joins released shards of the user's reference into the bytes of an unbroken run",
    folder: 'shards/own-reference',
    words: 'part2.sto part1.sto --output out.sto --format sto --report out.tsv --mothur-report out.mothur',
    check({ read }) {
      for (const ending of ['sto', 'tsv', 'mothur', 'sto.unaligned.fa'])
        expect(read(`out.${ending}`)).toBe(read(`unbroken.${ending}`));
    },
  },
]);

test.each([
  ['own-reference', 'reference.sto', 'out.sto'],
  ['bundled-reference', 'trna', 'out.fa'],
])('a released run that was stopped carries on: %s', async (folder, reference, output) => {
  const box = releasedSandbox({}, `stopped/${folder}`);
  const { mark, files } = JSON.parse(box.read(`${output}.resume`));
  const outputs = [output, `${output}.unaligned.fa`, 'out.tsv'];
  // The temporaries also hold a batch that came after the checkpoint.
  const kept = outputs.map((name, at) =>
    readFileSync(box.path(`${name}.${mark}-${at}.partial`)).toString('utf8', 0, files[at].length),
  );

  const { stderr } = box.stemwise(`align queries.fa -r ${reference} -o ${output} --report out.tsv --resume`);
  expect(stderr).toContain('resuming after query 9');
  expect(outputs.map((name, at) => box.read(name).slice(0, kept[at].length))).toEqual(kept);
  expect(readdirSync(box.folder).filter((name) => /\.(partial|resume)$/.test(name))).toEqual([]);

  // Reading fails if the new rows are not as wide as the kept ones.
  const { rows, width } = await readAlignment(textSource(box.read(output)));
  expect(rows.map((row) => [row.name, ungapped(rowText(row, width))])).toEqual(
    Object.entries(QUERIES).filter(([name]) => name !== SET_ASIDE),
  );
  expect(box.read(outputs[1])).toBe(kept[1]);
  expect(Object.keys(fastaRows(kept[1]))).toEqual([SET_ASIDE]);
  const [header, ...lines] = cellsOf(box.read('out.tsv'));
  expect(lines.map((cells) => [cells[0], cells.length])).toEqual(
    Object.keys(QUERIES).map((name) => [name, header.length]),
  );
});
