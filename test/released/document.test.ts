import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { automaticPlacement } from '../../core/curate/automatic.ts';
import { referencePart, taggedTree } from '../../core/curate/document/reference-rows.ts';
import { setAsideOf } from '../../core/curate/document/set-aside.ts';
import { HAND_PLACED, LOCKED, REVIEWED, lockedColumns, markedSpans } from '../../core/curate/marks.ts';
import { type Alignment, type Row, rowText, writeAlignment } from '../../core/index.ts';
import { type JournalRecord, workFrom } from '../../renderer/document/journal.ts';
import { workspace } from '../../renderer/state/workspace.svelte.ts';
import { startEngine } from '../support/engine.ts';
import { FIXTURES, QUERIES, SET_ASIDE, fixture, releasedSandbox, ungapped } from './fixtures.ts';

const DOCUMENT = fixture('document.sto');
const REFERENCE_ROWS = [
  'X05071.1/204-288',
  'X60981.1/3446-3518',
  'AB003409.1/96-167',
  'AF008220.1/6620-6692',
];

const namesOf = ({ rows }: Alignment) => rows.map(({ name }) => name);
const stockholmOf = (alignment: Alignment) => [...writeAlignment(alignment, 'sto')].join('');

async function openDocument() {
  const engine = startEngine({ 'document.sto': DOCUMENT });
  const opened = await engine.call('documents.open', engine.file('document.sto'));
  expect([opened, engine.warnings]).toMatchObject([{ origin: { savable: true } }, []]);
  const { frame } = opened as { frame: Omit<Alignment, 'rows'> };
  return { engine, document: { ...frame, rows: engine.parts.flat() as Row[] } };
}

test('a released document is saved again byte for byte', async () => {
  const { engine, document } = await openDocument();
  await engine.call('documents.save', engine.file('saved.sto'), document);
  expect(engine.read('saved.sto')).toBe(DOCUMENT);
});

test("a released document's tags keep their meaning", async () => {
  const { document } = await openDocument();
  const [edited, annotated] = document.rows;
  expect(namesOf(document)).toEqual(['tRNA-Ala-CGC', 'tRNA-Arg-ACG', 'tRNA Asn', ...REFERENCE_ROWS]);
  expect(namesOf(referencePart(document))).toEqual(REFERENCE_ROWS);
  expect(ungapped(rowText(edited, document.width))).toBe(QUERIES[edited.name]);
  expect(edited.description).toBe('CP000660.1/704452-704523');

  expect(markedSpans(edited, HAND_PLACED)).toEqual([{ from: 3, to: 4 }]);
  expect(markedSpans(edited, LOCKED)).toEqual([{ from: 10, to: 14 }]);
  expect(markedSpans(edited, REVIEWED)).toEqual([{ from: 20, to: 30 }]);
  expect(lockedColumns(document)).toEqual([{ from: 0, to: 2 }]);
  expect([edited.columns[3], automaticPlacement(edited).columns[3]]).toEqual([4, 3]);

  expect(setAsideOf(document)).toMatchObject([
    {
      query: {
        name: SET_ASIDE,
        description: 'not a tRNA',
        bases: new TextEncoder().encode(QUERIES[SET_ASIDE]),
      },
      reason: expect.stringContaining('not this RNA'),
    },
  ]);
  expect(taggedTree(referencePart(document))?.labels.filter(Boolean)).toEqual(REFERENCE_ROWS);
  expect(document.rows[3].tags).toContainEqual({ key: 'LINEAGE', value: 'tRNA;Class I;Leu' });
  expect(Object.fromEntries(annotated.tags.map(({ key, value }) => [key, value]))).toMatchObject({
    AC: 'AB013372.1',
    OS: 'unidentified',
    TAXID: '32644',
    UNKNOWN: 'of a row',
  });
  expect(annotated.tracks.map(({ key }) => key)).toEqual(['PP', 'SS', 'UNKNOWN']);
});

interface Drawing {
  readonly bases: { x: number; y: number }[];
  readonly pairs: [number, number][];
}

/** The direction across each pair, which shows how its stem is turned and flipped, whatever the loops' sizes. */
function pairDirections({ bases }: Drawing, pairs: Drawing['pairs']): number[][] {
  return pairs.map(([five, three]) => {
    const [from, to] = [bases[five - 1], bases[three - 1]];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    return [(to.x - from.x) / length, (to.y - from.y) / length];
  });
}

/** Draws a row, expects the released directions, and gives the pairs of both drawings. */
function redraw(row: string) {
  const released: Drawing = JSON.parse(fixture(`drawings/${row}.json`));
  const { stdout } = releasedSandbox().stemwise(`draw document.sto --row ${row} -o - --format json`);
  const drawing: Drawing = JSON.parse(stdout);
  const shared = drawing.pairs.filter(([five, three]) =>
    released.pairs.some(([a, b]) => a === five && b === three),
  );
  expect(pairDirections(drawing, shared)).toEqual(
    pairDirections(released, shared).map((direction) => direction.map((part) => expect.closeTo(part, 1))),
  );
  return { released: released.pairs, now: drawing.pairs, shared };
}

test("a row is drawn in a released document's shared layout", () => {
  // Its pairs are inferred, so a few may change.
  expect(redraw('tRNA-Ala-CGC').shared.length).toBeGreaterThan(15);
});

test('a row is drawn with the layout and the pairs that were saved for it', () => {
  const { released, now } = redraw('tRNA-Arg-ACG');
  expect(now).toEqual(released);
});

test('a released journal is offered, replayed and undone', async () => {
  const engine = startEngine();
  const id = '00000000-0000-4000-8000-000000000000';
  const journal = engine.path(`.home/recovery/${id}`);
  cpSync(join(FIXTURES, 'journal'), journal, { recursive: true });
  const folder = JSON.stringify(engine.folder).slice(1, -1);
  writeFileSync(join(journal, 'about.json'), fixture('journal/about.json').replaceAll('FOLDER', folder));

  expect(await engine.call('recovery.list')).toMatchObject([
    { id, inUse: false, about: { name: 'document.sto', origin: { savable: true } } },
  ]);
  await engine.call('recovery.read', id);
  const { base, edits } = workFrom(engine.parts as JournalRecord[])!;
  expect(edits).toHaveLength(9);
  workspace.open(base);
  workspace.replay(edits);
  expect(stockholmOf(workspace.alignment)).toBe(fixture('recovered.sto'));
  workspace.undo(edits.length);
  expect(stockholmOf(workspace.alignment)).toBe(DOCUMENT);
});
