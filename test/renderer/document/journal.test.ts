import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeAlignment } from '../../../core/model/alignment.ts';
import { parseRow } from '../../../core/model/row.ts';
import { Journal, type JournalRecord, workFrom } from '../../../renderer/document/journal.ts';

const base = makeAlignment([parseRow('a', 'AC-GU')], 5);
const edit = (label: string) => ({ label, patch: { rows: [], frame: {} } });

/** The engine's side in memory. `failing` says which of its calls fail, in turn. */
function fakeStore(failing: boolean[] = []) {
  const journals = new Map<string, { records: JournalRecord[]; published: boolean }>();
  let count = 0;
  const step = async <Result>(action: () => Result) => {
    await Promise.resolve();
    if (failing.shift()) throw new Error('the engine stopped');
    return action();
  };
  return {
    journals,
    recoverable: () =>
      [...journals.values()].filter(({ published }) => published).map(({ records }) => workFrom(records)!),
    begin: () =>
      step(() => (journals.set(String(++count), { records: [], published: false }), String(count))),
    append: (id: string, record: unknown) =>
      step(() => void journals.get(id)!.records.push(record as JournalRecord)),
    publish: (id: string) => step(() => void (journals.get(id)!.published = true)),
    discard: (id: string) => step(() => void journals.delete(id)),
  };
}

test('whatever calls fail, no journalled edit is lost, and one journal is left with them all', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.boolean(), { maxLength: 30 }),
      fc.array(fc.boolean(), { minLength: 1 }),
      async (failing, waits) => {
        const store = fakeStore(failing);
        const journal = new Journal(store, () => undefined);
        void journal.keep({ about: { name: 'a.sto' }, base, edits: [] });
        let safe = -1;
        for (const [index, wait] of waits.entries()) {
          const added = journal.add(edit(String(index)));
          if (wait) await added;
          const now = Math.max(-1, ...store.recoverable().map(({ edits }) => edits.length));
          expect(now).toBeGreaterThanOrEqual(safe);
          safe = now;
        }
        failing.length = 0;
        await journal.rewrite();
        expect(store.recoverable()).toEqual([{ base, edits: waits.map((_, index) => edit(String(index))) }]);
        expect(store.journals.size).toBe(1);
      },
    ),
  );
});

test('a journal that another window removed is written again', async () => {
  const store = fakeStore();
  const journal = new Journal(store, (error) => expect.unreachable(String(error)));
  await journal.keep({ about: { name: 'a.sto' }, base, edits: [edit('first')] });
  store.journals.clear();
  await journal.add(edit('second'));
  expect(store.recoverable()).toEqual([{ base, edits: [edit('first'), edit('second')] }]);
  await journal.keep(undefined);
  expect(store.journals.size).toBe(0);
});

test('the cursor is recovered where the last edit left it, or where it came to rest', async () => {
  const store = fakeStore();
  const journal = new Journal(store, (error) => expect.unreachable(String(error)));
  const [before, after, later] = [0, 1, 2].map((column) => ({ row: 0, column }));
  const recovered = () => store.recoverable().map(({ cursor, edits }) => [cursor, edits.length]);
  await journal.keep({ about: { name: 'a.sto' }, base, edits: [] });
  await journal.add({ ...edit('first'), cursor: { before, after } });
  expect(recovered()).toEqual([[after, 1]]);
  await journal.moveCursor(later);
  expect(recovered()).toEqual([[later, 1]]);
  await journal.rewrite();
  expect(recovered()).toEqual([[later, 1]]);
});
