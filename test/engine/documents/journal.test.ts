import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startEngine } from '../../support/engine.ts';

const RECORDS = [
  { columns: Int32Array.of(1, 2, 3) },
  { label: 'Slide right' },
  { bases: Uint8Array.of(65, 67) },
];

async function written() {
  const engine = startEngine();
  const id = await engine.call('recovery.begin');
  for (const record of RECORDS) await engine.call('recovery.append', id, record);
  const read = async () => (await engine.call('recovery.read', id), engine.parts.splice(0));
  return { engine, id, read, path: engine.path(`.home/recovery/${id}/records`) };
}

test('a journal counts only once it is published, and is in use while its engine runs', async () => {
  const { engine, id, read } = await written();
  expect(await engine.call('recovery.list')).toEqual([]);
  await engine.call('recovery.publish', id, { name: 'a.sto' });
  expect(await engine.call('recovery.list')).toMatchObject([{ id, inUse: true, about: { name: 'a.sto' } }]);
  expect(await read()).toEqual(RECORDS);
});

test('wherever a crash cuts or damages it, the records before that place come back', async () => {
  const { engine, id, read, path } = await written();
  await engine.call('recovery.publish', id, { name: 'a.sto' });
  const whole = readFileSync(path);
  const counts = new Set<number>();
  for (let length = 0; length < whole.length; length += 3) {
    for (const tail of [[], Array(40).fill(0)]) {
      writeFileSync(path, Buffer.concat([whole.subarray(0, length), Buffer.from(tail)]));
      const records = await read();
      expect(records).toEqual(RECORDS.slice(0, records.length));
      counts.add(records.length);
    }
  }
  expect([...counts]).toEqual([0, 1, 2]);
});

test('work on a file outside the folder is neither offered nor read', async () => {
  const { engine, id, read } = await written();
  await engine.call('recovery.publish', id, {
    name: 'a.sto',
    origin: { file: engine.file('../elsewhere/a.sto') },
  });
  expect(await engine.call('recovery.list')).toEqual([]);
  expect(await read()).toEqual([]);
});

test('a name that is not a journal removes nothing', async () => {
  const { engine, path } = await written();
  await expect(engine.call('recovery.discard', '..')).rejects.toThrow('not a journal');
  expect(readFileSync(path).length).toBeGreaterThan(0);
});
