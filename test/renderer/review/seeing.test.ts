import { expect, test } from 'vitest';
import { stretchesFor, subjectOf } from '../../../renderer/review/framing.ts';
import { laddersOf } from '../../../renderer/review/ladder.ts';
import { QUERY, hairpins, slid } from '../../support/curation.ts';

const start = await hairpins();
const sound = start.rows[QUERY];
const misplaced = slid(start, QUERY, 4, 10, 1).rows[QUERY];

test('a place is shown with its whole hairpin, or else with its partners, and without empty columns', () => {
  const subject = subjectOf(start, { from: 4, to: 6 }, [sound.columns], [sound.columns]);
  const lettersIn = (room: number) =>
    stretchesFor(subject, room)?.map(({ from, to }) =>
      String.fromCharCode(...sound.bases.subarray(from, to)),
    );
  expect(lettersIn(40)).toEqual(['GGCAUCGAGAGAUGCC']);
  expect(lettersIn(8)).toEqual(['CGGC', 'GCCU']);
  expect(lettersIn(4)).toBeUndefined();
});

test('the drawings mark the pairs that a placement gains and loses', () => {
  const [now, mended] = laddersOf(start, misplaced, { from: 4, to: 10 }, [misplaced.columns, sound.columns]);
  expect(now!.rungs.some(({ isGained }) => isGained)).toBe(false);
  expect(mended!.rungs.filter(({ isGained }) => isGained)).toHaveLength(6);
  const [, broken] = laddersOf(start, sound, { from: 4, to: 10 }, [sound.columns, misplaced.columns]);
  const lost = broken!.letters.filter(({ change }) => change === 'lost').map(({ base }) => base);
  expect(lost).toEqual(expect.arrayContaining([9, 19]));
  expect(mended!.letters.map(({ base }) => base).sort((a, b) => a! - b!)).toEqual(
    Array.from({ length: 18 }, (_, at) => 3 + at),
  );
});
