import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../core/formats/limits.ts';
import { readWholeText } from '../../../core/formats/text.ts';
import { expectSurvivesMutation } from '../../support/mutations.ts';

const CLEAN = '>Müller’s strain – €5\nACGU\n\n>second one, which is long enough to pass the head\nGGCC\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows = Buffer.from(CLEAN.replace('’', '\x92').replace('–', '\x96').replace('€', '\x80'), 'latin1');
const read = (...chunks: Uint8Array[]) => readWholeText({ name: 'in.fa', chunks });

describe.each([
  ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['a mark where files were joined', Buffer.from(CLEAN.replace('>second', '\ufeff>second'))],
  ['UTF-16', utf16(`\ufeff${CLEAN}`)],
  ['big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
  ['UTF-16 without a mark', utf16(CLEAN)],
  ['big-endian UTF-16 without a mark', utf16(CLEAN).swap16()],
  ['Windows-1252', windows],
  ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
  ['no last newline', Buffer.from(CLEAN.trimEnd())],
  ["DOS's end-of-file mark", Buffer.from(`${CLEAN}\x1a`)],
])('%s', (_, bytes) => {
  test('reads as the clean text, wherever the chunks are cut', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: bytes.length }), async (size) => {
        const chunks = [];
        for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
        expect(await read(...chunks)).toBe(CLEAN);
      }),
    ));
});

test('a guess at Windows-1252 is told once, and spares the lines that are UTF-8', async () => {
  const notes: string[] = [];
  const chunks = [Buffer.concat([Buffer.from('é\r\n'), windows, windows])];
  expect(await readWholeText({ name: 'in.fa', chunks }, { warn: (note) => notes.push(note) })).toBe(
    `é\n${CLEAN}${CLEAN}`,
  );
  expect(notes).toEqual([expect.stringMatching(/^in.fa, line 2: .*Windows-1252/)]);
});

test.each([
  ['v\x01CV\0\0', /binary ARB database; in ARB, .*ASCII/],
  ['BZh91AY&SY', /bzip2; unpack/],
  ['PK\x03\x04', /zip archive/],
  ['\xff\xfe\0\0>\0\0\0', /UTF-32/],
  ['>a\nACGU\n\0\0\0\0', /line 3: this is not text/],
])('%j is refused by its cause', (start, message) =>
  expect(read(Buffer.from(start, 'latin1'))).rejects.toThrow(message),
);

test('an endless line is refused at the limit', async () => {
  const block = Buffer.alloc(1 << 20, 'A');
  let given = 0;
  function* endless() {
    yield Buffer.from('>a\n');
    for (; ; given += block.length) yield block;
  }
  await expect(readWholeText({ name: 'in.fa', chunks: endless() })).rejects.toThrow(
    /line 2: .*300,000,000 bytes/,
  );
  expect(given).toBeLessThan(LIMITS.lineLength + block.length);
});

test('a file that is read whole has a limit', async () => {
  const line = Buffer.from(`${'x'.repeat(60_000)}\n`);
  function* endless() {
    for (;;) yield line;
  }
  await expect(readWholeText({ name: 'in', chunks: endless() })).rejects.toThrow(/^in: .*200,000,000 bytes/);
});

test('mutated text is read or refused', () => expectSurvivesMutation(utf16(`\ufeff${CLEAN}`), readWholeText));
