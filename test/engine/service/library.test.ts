import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import type { AlignResult } from '../../../engine/service/calls/align.ts';
import { sandbox } from '../../support/cli.ts';
import { startEngine } from '../../support/engine.ts';
import { FAMILIES } from '../../support/library.ts';

const [alpha, beta] = FAMILIES;

// Worker threads run only from the build, so the engine aligns on its own thread here.
vi.mock('node:os', async (original) => ({ ...(await original<object>()), availableParallelism: () => 0 }));

test('a mixed set is surveyed, and aligned one family at a time', async () => {
  const { call, file } = startEngine({ 'seeds.sto': alpha.seed + beta.seed });
  await call('library.add', file('seeds.sto'), false);
  const queries = { text: `>b\n${beta.member()}\n>a1\n${alpha.member()}\n>a2\n${alpha.member()}\n` };
  expect(await call('align.survey', queries)).toMatchObject({
    families: [
      { entry: { name: 'alpha' }, count: 2 },
      { entry: { name: 'beta' }, count: 1 },
    ],
    tried: { count: 5 },
  });
  const reference = { library: alpha.accession, withoutOthers: true };
  expect(await call('align.align', { queries, reference, options: {} })).toMatchObject({
    family: { title: 'The alpha RNA' },
    rows: [{ name: 'a1' }, { name: 'a2' }],
    setAside: [{ query: { name: 'b' }, reason: 'another family: The beta RNA (RF90001)' }],
    unfinished: 0,
  });
});

test('a stopped run gives what it finished', async () => {
  const { call, file, parts } = startEngine({ 'alpha.sto': alpha.seed });
  const text = Array.from({ length: 3000 }, (_, at) => `>q${at}\n${alpha.member()}\n`).join('');
  const request = { queries: { text }, reference: { file: file('alpha.sto') }, options: {}, ticket: 'mine' };
  const running = call('align.align', request) as Promise<AlignResult>;
  await vi.waitUntil(() => parts.length > 0, { timeout: 50_000, interval: 1 });
  await call('align.stop', 'mine');
  const { rows, setAside, unfinished } = await running;
  expect([rows[0].name, unfinished > 0, rows.length + setAside.length + unfinished]).toEqual([
    'q0',
    true,
    3000,
  ]);
});

test('the library gives a window no file outside its places', async () => {
  const outside = sandbox({ 'beta.sto': beta.seed }).path('beta.sto');
  const { call, file, path } = startEngine();
  mkdirSync(path('mine'));
  writeFileSync(path('mine/alpha.sto'), alpha.seed);
  symlinkSync(outside, path('mine/link.sto'));
  expect(await call('library.add', file('mine'), false)).toMatchObject({ added: [alpha.accession] });
  const request = { queries: { text: beta.member() }, reference: { library: outside }, options: {} };
  await expect(call('align.align', request)).rejects.toThrow('refused: the library no longer has');
});
