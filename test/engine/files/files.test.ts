import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../core/formats/limits.ts';
import { openInput, readText } from '../../../engine/files/input.ts';
import { refuseOverwrite, writeOutput } from '../../../engine/files/output.ts';
import { sandbox } from '../../support/cli.ts';
import { CAN_LINK } from '../../support/links.ts';

const TEXT = '>a\nACGU\n'.repeat(50);

describe('input', () => {
  test('gzip is known by its content, in one member or several, under any path', async () => {
    const files = {
      'données à lire.fa': gzipSync(TEXT),
      'plain.gz': TEXT,
      joined: Buffer.concat([gzipSync(TEXT.slice(0, 9)), gzipSync(TEXT.slice(9))]),
    };
    const { path } = sandbox(files);
    for (const name of Object.keys(files)) expect(await readText(path(name))).toBe(TEXT);
  });

  test('faults of the file are told by cause', async () => {
    const packed = gzipSync(TEXT);
    const { path, folder } = sandbox({
      cut: packed.subarray(0, -9),
      damaged: Buffer.from(packed).fill(7, 14, 20),
      twice: gzipSync(packed),
    });
    await expect(readText(path('cut'))).rejects.toThrow(/cut: the gzip data is cut short/);
    await expect(readText(path('damaged'))).rejects.toThrow(/damaged: the gzip data is/);
    await expect(readText(path('twice'))).rejects.toThrow(/twice: this is still compressed/);
    await expect(readText(path('absent'))).rejects.toThrow(/absent: there is no such file/);
    await expect(readText(folder)).rejects.toThrow(/this is a folder/);
  });

  test.each([Buffer.from, gzipSync])('the share read follows the text that was given out', async (pack) => {
    const text = Array.from({ length: 100_000 }, (_, at) => Math.sin(at).toFixed(6)).join('\n');
    const source = openInput(sandbox({ in: pack(text) }).path('in'));
    let given = 0;
    for await (const { length } of source.chunks)
      expect(Math.abs(source.fractionRead - (given += length) / text.length)).toBeLessThan(0.1);
    expect(source.fractionRead).toBeCloseTo(1);
  });

  test('gzip that grows beyond reason is refused early', async () => {
    const member = gzipSync(Buffer.alloc(10_000_000, '\n'));
    const { path } = sandbox({ bomb: Buffer.concat(Array(200).fill(member)) });
    let given = 0;
    const drain = async () => {
      for await (const chunk of openInput(path('bomb')).chunks) given += chunk.length;
    };
    await expect(drain()).rejects.toThrow(/grows over 800 times/);
    expect(given).toBeLessThanOrEqual(2 * LIMITS.gzipAllowance);
  });
});

describe('output', () => {
  test('a failure leaves the old file, and nothing else', async () => {
    const { path, read, folder } = sandbox({ 'out.fa': 'old' });
    function* failing() {
      yield 'x'.repeat(2_000_000);
      throw new Error('stopped');
    }
    await expect(writeOutput(path('out.fa'), failing())).rejects.toThrow('stopped');
    expect([read('out.fa'), readdirSync(folder)]).toEqual(['old', ['out.fa']]);
  });

  test.skipIf(process.platform === 'win32')(
    'a link stays a link, and the file keeps its permissions',
    async () => {
      const { path, read } = sandbox({ real: 'old' });
      chmodSync(path('real'), 0o600);
      symlinkSync(path('real'), path('link'));
      await writeOutput(path('link'), ['new']);
      expect([
        read('real'),
        lstatSync(path('link')).isSymbolicLink(),
        statSync(path('real')).mode & 0o777,
      ]).toEqual(['new', true, 0o600]);
    },
  );

  test.each([[[]], [['a', Buffer.from('b'), 'c']]])('.gz is valid gzip for the pieces %j', async (pieces) => {
    const { path } = sandbox();
    await writeOutput(path('out.gz'), pieces);
    expect(gunzipSync(readFileSync(path('out.gz'))).toString()).toBe(pieces.join(''));
  });

  test.runIf(CAN_LINK)('an output may not be an input or another output, under any name', async () => {
    const { path } = sandbox({ in: TEXT });
    symlinkSync(path('in'), path('soft'));
    linkSync(path('in'), path('hard'));
    mkdirSync(path('folder'));
    symlinkSync(path('folder'), path('alias'));
    for (const name of ['in', 'soft', 'hard'])
      await expect(refuseOverwrite([path('in')], [path(name)])).rejects.toThrow(/would destroy/);
    await expect(refuseOverwrite([], [path('folder/new'), path('alias/new')])).rejects.toThrow(
      /would destroy/,
    );
    await expect(refuseOverwrite([], ['-', '-'])).rejects.toThrow(/only one file/);
    await expect(refuseOverwrite([path('in')], [path('new'), '-', undefined])).resolves.toBeUndefined();
  });
});
