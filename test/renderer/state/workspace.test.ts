import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { automaticPlacement } from '../../../core/curate/automatic.ts';
import { deleteBases, writeBase } from '../../../core/curate/bases.ts';
import { insertColumns, removeEmptyColumns } from '../../../core/curate/columns.ts';
import {
  type Push,
  deletingGaps,
  fetchingBase,
  insertingGaps,
  slidingRun,
  throwingBase,
} from '../../../core/curate/gaps.ts';
import { LOCKED, REVIEWED, lockColumns, markSpan } from '../../../core/curate/marks.ts';
import { breakConsensusPairs, makeConsensusPair } from '../../../core/curate/pairs.ts';
import { addRows, changeRows, moveRows, removeRows, renameRow } from '../../../core/curate/rows.ts';
import { type Lanes, basesIn, shiftBases } from '../../../core/curate/shift.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { textSource } from '../../../core/formats/text.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { textOf } from '../../../core/model/bases.ts';
import { type Row, trackOf } from '../../../core/model/row.ts';
import { ownPairs } from '../../../core/structure/row-pairs.ts';
import { type AppliedEdit, workspace } from '../../../renderer/state/workspace.svelte.ts';
import { QUERY, allLanes, hairpins, reopened, slid, stockholmOf } from '../../support/curation.ts';

const AWKWARD = await readAlignment(
  textSource(`# STOCKHOLM 1.0
# a comment
#=GF ID awkward
#=GS whole DE with a description
whole           GGAc.-gAAA--UCC--A
#=GR whole PP   *987..6543..210..*
#=GR whole SS   <<<.-<....>.>>>...
partial         ....AG--AA-..C....
#=GR partial XY ..aab..cc.....dd..
dna             ~~GT-T--NAA-ACC-~~
empty           ------------------
#=GC SS_cons    (((,,AA___,,)))aa:
#=GC RF         xxx...xxxx..xxx..x
//
`),
);

/** Where and how far an action goes; each takes what it needs. */
interface Aim {
  row: number;
  column: number;
  count: number;
  side: -1 | 1;
}
type Action = (alignment: Alignment, aim: Aim) => Alignment | ReturnType<typeof removeEmptyColumns>;

const pushing =
  (gesture: (row: Row, aim: Aim, lanes: Lanes) => Push | undefined): Action =>
  (alignment, aim) => {
    const lanes = allLanes(alignment);
    const push = gesture(alignment.rows[aim.row], aim, lanes);
    return push && shiftBases(alignment, [{ row: aim.row, ...push }], push.steps, lanes).alignment;
  };
const spanOf = ({ column, count }: Aim) => ({ from: column, to: column + count });
const inRow =
  (change: (row: Row, aim: Aim) => Row): Action =>
  (alignment, aim) =>
    changeRows(alignment, [aim.row], (row) => change(row, aim));

const GAP_EDITS: Action[] = [
  pushing((row, { column, count, side }) => insertingGaps(row, column, count, side < 0 ? 'run' : 'row')),
  pushing((row, { column, count, side }, lanes) =>
    deletingGaps(row, column, count, side < 0 ? 'run' : 'row', lanes),
  ),
  pushing((row, { column, count, side }, lanes) => slidingRun(row, column, side * count, lanes)),
  pushing((row, { column, side }, lanes) => throwingBase(row, column, side, lanes)),
  pushing((row, { column, side }, lanes) => fetchingBase(row, column, side, lanes)),
  (alignment, aim) => {
    const block = alignment.rows.map((row, index) => ({ row: index, bases: basesIn(row, spanOf(aim)) }));
    return shiftBases(alignment, block, aim.side * aim.count, allLanes(alignment)).alignment;
  },
  (alignment, { column, count }) => insertColumns(alignment, column, count),
  (alignment, aim) => removeEmptyColumns(alignment, spanOf(aim)),
];
const OTHER_EDITS: Action[] = [
  inRow((row, { column }) => writeBase(row, column, 'G'.charCodeAt(0))),
  inRow((row, aim) => deleteBases(row, basesIn(row, spanOf(aim)))),
  inRow((row, aim) => markSpan(row, aim.side < 0 ? LOCKED : REVIEWED, basesIn(row, spanOf(aim)), true)),
  (alignment, aim) => lockColumns(alignment, spanOf(aim), aim.side < 0),
  (alignment, { column }) => (column > 0 ? makeConsensusPair(alignment, column >> 1, column) : undefined),
  (alignment, { column }) => breakConsensusPairs(alignment, (other) => other === column),
  (alignment, { row }) => renameRow(alignment, row, `renamed${workspace.history.done}`),
  (alignment, { row, count, side }) => moveRows(alignment, [row], side * count),
  (alignment, { row }) => addRows(alignment, row, [alignment.rows[0]]),
  (alignment, { row }) => (alignment.rows.length > 1 ? removeRows(alignment, [row]) : undefined),
  () => void workspace.undo(),
];

const seriesOf = (actions: Action[]) =>
  fc.array(
    fc.record({
      action: fc.constantFrom(...actions),
      row: fc.nat(99),
      column: fc.nat(999),
      count: fc.integer({ min: 1, max: 4 }),
      side: fc.constantFrom<-1 | 1>(-1, 1),
    }),
    { maxLength: 30, size: 'max' },
  );

function perform(series: (Aim & { action: Action })[]) {
  workspace.open(AWKWARD);
  for (const { action, row, column, ...rest } of series) {
    const { alignment } = workspace;
    const result = action(alignment, {
      ...rest,
      row: row % alignment.rows.length,
      column: column % alignment.width,
    });
    if (result && 'move' in result) workspace.change('Edit', result.alignment, { move: result.move });
    else if (result) workspace.change('Edit', result);
  }
}

describe('any series', () => {
  test('of gap edits leaves every base, and its annotation, as it was', () =>
    fc.assert(
      fc.asyncProperty(seriesOf(GAP_EDITS), async (series) => {
        perform(series);
        const substance = (row: Row) => [
          row.name,
          textOf(row.bases),
          textOf(automaticPlacement(row).bases),
          ownPairs(row),
          ...['PP', 'XY'].map((key) => trackOf(row, key)?.symbols),
        ];
        const saved = await reopened(workspace.alignment);
        expect(saved.rows.map(substance)).toEqual(AWKWARD.rows.map(substance));
      }),
      { numRuns: 150 },
    ));

  test('of edits is undone byte for byte, redone, and replayed from its journal', () =>
    fc.assert(
      fc.asyncProperty(seriesOf([...GAP_EDITS, ...OTHER_EDITS]), async (series) => {
        const journal: AppliedEdit[] = [];
        const stop = workspace.onEdit((edit) => journal.push(structuredClone(edit)));
        perform(series);
        stop();
        const [edited, { done }] = [stockholmOf(workspace.alignment), workspace.history];
        expect(stockholmOf(await reopened(workspace.alignment))).toBe(edited);

        workspace.undo(Infinity);
        expect(stockholmOf(workspace.alignment)).toBe(stockholmOf(AWKWARD));
        expect(workspace.unsaved).toBe(false);
        workspace.redo(done);
        expect(stockholmOf(workspace.alignment)).toBe(edited);

        workspace.open(AWKWARD);
        workspace.replay(journal);
        expect(stockholmOf(workspace.alignment)).toBe(edited);
      }),
      { numRuns: 150 },
    ));
});

describe('a change', async () => {
  const start = await hairpins();
  const slide = (row: number, steps = 1) =>
    workspace.change('Slide', slid(workspace.alignment, row, 4, 10, steps));
  beforeEach(() => workspace.open(start));

  test('to a reference row is refused until they are unlocked', () => {
    expect(slide(0)).toBe(false);
    expect(workspace.change('Remove', removeRows(start, [1]))).toBe(false);
    expect(workspace.veto).toEqual({
      cause: 'reference',
      message: 'ref2 is a reference row, and is protected.',
    });
    expect(workspace.alignment).toBe(start);
    workspace.protectReference = false;
    expect(slide(0)).toBe(true);
  });

  test('of columns passes protected rows and locks, and takes the cursor along', () => {
    workspace.change('Lock', lockColumns(start, { from: 0, to: start.width }, true));
    workspace.cursor = { row: 1, column: 20 };
    const { alignment, move } = insertColumns(workspace.alignment, 8, 2);
    expect(workspace.change('Insert', alignment, { move })).toBe(true);
    expect(workspace.cursor).toEqual({ row: 1, column: 22 });
    workspace.undo();
    expect(workspace.cursor).toEqual({ row: 1, column: 20 });
  });

  test('may not push a locked base', () => {
    workspace.change(
      'Lock',
      changeRows(start, [QUERY], (row) => markSpan(row, LOCKED, { from: 10, to: 11 }, true)),
    );
    expect(slide(QUERY, 3)).toBe(false);
    expect(workspace.veto?.message).toBe('query is locked at column 15.');
    expect(slide(QUERY, 2)).toBe(true);
  });

  test('may neither fill nor unpair a locked column', () => {
    workspace.change('Lock', lockColumns(start, { from: 12, to: 21 }, true));
    expect(slide(QUERY)).toBe(false);
    expect(
      workspace.change(
        'Unpair',
        breakConsensusPairs(workspace.alignment, (column) => column === 11),
      ),
    ).toBe(false);
    expect(slide(QUERY, -1)).toBe(true);
  });

  test('that changes nothing is no step, and one after an undo drops what was undone', () => {
    workspace.change('Nothing', { ...start });
    expect([workspace.unsaved, workspace.history.done]).toEqual([false, 0]);
    slide(QUERY);
    workspace.saved = workspace.revision;
    workspace.undo();
    slide(QUERY, -1);
    expect([workspace.unsaved, workspace.history.steps.length]).toEqual([true, 1]);
  });
});
