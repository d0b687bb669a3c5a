import { expect, test } from 'vitest';
import { insertColumns, removeEmptyColumns } from '../../../core/curate/columns.ts';
import { cutColumns } from '../../../core/curate/cut/cut.ts';
import { breakConsensusPairs, makeConsensusPair } from '../../../core/curate/pairs.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { textSource } from '../../../core/formats/text.ts';
import { writeAlignment } from '../../../core/formats/write.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { formatDotBracket, parseWuss } from '../../../core/model/structure.ts';
import { withConsensus } from '../../../core/structure/adopt.ts';

async function read(lines: Record<string, string>, notes: string[] = []) {
  const tracks = Object.entries(lines).map(([key, symbols]) => `#=GC ${key} ${symbols}\n`);
  const text = `# STOCKHOLM 1.0\na GGGACCACCCAG-U\n${tracks.join('')}//\n`;
  return readAlignment(textSource(text, 'in'), { warn: (note) => notes.push(note) });
}
const KNOT = { SS_cons: '<<<....>>>....', SS_cons_1: '....<<.....>>.' };
const pairsOf = (alignment: Alignment) => formatDotBracket(consensusStructure(alignment)!);
const linesOf = ({ tracks }: Alignment) => tracks.map(({ symbols }) => symbols);

test('further lines are pseudoknots of the consensus, and are saved as they were', async () => {
  const alignment = await read(KNOT);
  expect(pairsOf(alignment)).toBe('(((.[[.))).]].');
  expect(consensusStructure({ ...alignment, tracks: [...alignment.tracks] })).toBe(
    consensusStructure(alignment),
  );
  expect([...writeAlignment(alignment, 'sto', () => undefined)].join('')).toMatch(
    /SS_cons_1 +\.{4}<<\.{5}>>\./,
  );
});

test('SS_cons wins a conflict wherever it stands, and what is left out gets a note', async () => {
  const notes: string[] = [];
  const alignment = await read(
    { SS_cons_2: '..<.<......>.>', SS_cons: KNOT.SS_cons, SS_cons_3: '...<..........' },
    notes,
  );
  expect(pairsOf(alignment)).toBe('(((.[..))).]..');
  expect(notes).toEqual([
    expect.stringMatching(/line 3: the consensus leaves out 1 pair of SS_cons_2/),
    expect.stringMatching(/line 5: SS_cons_3 is unbalanced/),
  ]);
  expect(pairsOf(breakConsensusPairs(alignment, (column) => column === 7))).toBe('((..[...)).]..');
});

test('a pair is broken on its own line, and a new one frees its columns on every line', async () => {
  const alignment = await read(KNOT);
  expect(linesOf(breakConsensusPairs(alignment, (column) => column === 4))).toEqual([
    KNOT.SS_cons,
    '.....<.....>..',
  ]);
  expect(linesOf(makeConsensusPair(alignment, 5, 13))).toEqual(['<<<..A.>>>...a', '....<.......>.']);
  expect(pairsOf(alignment)).toBe('(((.[[.))).]].');
});

test('cutting, removing and adding columns keep every line balanced', async () => {
  const alignment = await read(KNOT);
  expect(linesOf(cutColumns(alignment, new Uint8Array(14).fill(1, 0, 12)))).toEqual([
    '<<<....>>>..',
    '.....<.....>',
  ]);
  expect(pairsOf(removeEmptyColumns(alignment, { from: 0, to: 14 })!.alignment)).toBe('(((..[.))).].');
  expect(pairsOf(insertColumns(alignment, 5, 2).alignment)).toBe('(((.[..[.))).]].');
});

test('another consensus replaces all the lines', async () => {
  expect(linesOf(withConsensus(await read(KNOT), parseWuss('(............)')))).toEqual(['<............>']);
});
