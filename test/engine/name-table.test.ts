import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { type StructureRequest, openStructures } from '../../engine/structure/input.ts';

const folder = mkdtempSync(join(tmpdir(), 'stemwise-names-'));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const names = fileOf('names.csv', 'helix,P1,1,3\nhelix,P2,5,6\n');
const warn = vi.fn();

async function firstName(request: Partial<StructureRequest> & { inputs: string[] }) {
  const listener = { warn, setAside: vi.fn(), turned: vi.fn(), warned: vi.fn() };
  for await (const { rows } of openStructures({ names, options: {}, threads: 1, ...request }, listener))
    for await (const { model } of rows) return model.helixName?.(0);
  return undefined;
}

test('a table names the helices of a structure file, and a name that fits none is reported', async () => {
  expect(await firstName({ inputs: [fileOf('one.dbn', '>a\nGGGAAACCC\n(((...)))\n')] })).toBe('P1');
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('positions of P2'));
});

test('for an alignment, the row that it counts in must be named', async () => {
  const inputs = [
    fileOf('two.sto', '# STOCKHOLM 1.0\na ---GGGAAACCC\nb AAAGGGAAACCC\n#=GC SS_cons ...<<<...>>>\n//\n'),
  ];
  expect([await firstName({ inputs, namesRow: 'a' }), await firstName({ inputs, namesRow: 'b' })]).toEqual([
    'P1',
    'P2',
  ]);
  await expect(firstName({ inputs })).rejects.toThrow('--names-row');
});
