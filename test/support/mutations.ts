import fc from 'fast-check';
import { expect } from 'vitest';
import type { Source } from '../../core/formats/text.ts';
import { InputError } from '../../core/model/input-error.ts';

const FILE = 'mutant';
const TOKENS = [
  ...'\n\r\t \0>@+#;:,.-()[]{}<>"\'\\/%&=*09é',
  ...['//\n', '\n\n', '-1', '1e999', '99999999999', 'NaN', '__proto__', 'constructor'],
];

const spliced = (bytes: Buffer, at: number, count: number, added: Uint8Array = Buffer.alloc(0)) =>
  Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + count)]);

function onLines(bytes: Buffer, at: number, change: (lines: string[], line: number) => unknown) {
  const lines = bytes.toString('latin1').split('\n');
  change(lines, at % lines.length);
  return Buffer.from(lines.join('\n'), 'latin1');
}

const MUTATIONS: ((bytes: Buffer, at: number, choice: number) => Buffer)[] = [
  (bytes, at) => bytes.subarray(0, at),
  (bytes, at, choice) => spliced(bytes, at, 1 + (choice % 20)),
  (bytes, at, choice) => spliced(bytes, at, 1, Uint8Array.of(choice)),
  (bytes, at, choice) => spliced(bytes, at, choice % 2, Buffer.from(TOKENS[choice % TOKENS.length])),
  (bytes, at, choice) => spliced(bytes, at, 0, Buffer.from(TOKENS[choice % TOKENS.length].repeat(5000))),
  (bytes, at) => onLines(bytes, at, (lines, line) => lines.splice(line, 1)),
  (bytes, at) => onLines(bytes, at, (lines, line) => lines.splice(line, 0, lines[line])),
  (bytes, at, choice) =>
    onLines(bytes, at, (lines, line) => lines.splice(choice % lines.length, 0, ...lines.splice(line, 1))),
];

/** Copies of a fixture with a few bytes or lines cut, changed, repeated or moved. */
export function mutants(fixture: string | Uint8Array) {
  const anywhere = fc.noBias(fc.nat());
  const step = fc.tuple(fc.constantFrom(...MUTATIONS), anywhere, anywhere);
  return fc
    .array(step, { minLength: 1, maxLength: 4 })
    .map((steps) =>
      steps.reduce<Buffer>(
        (bytes, [mutate, at, choice]) => mutate(bytes, at % (bytes.length + 1), choice),
        Buffer.from(fixture),
      ),
    );
}

/**
 * Every mutant must give a result, or an input error with a place: a line, a column or the file. `read`
 * may assert more of its result. For a parser of text, pass the source through `readWholeText`.
 */
export async function expectSurvivesMutation(
  fixture: string | Uint8Array,
  read: (source: Source) => unknown,
  numRuns = 300,
) {
  await read({ name: FILE, chunks: [Buffer.from(fixture)] });
  const property = fc.asyncProperty(mutants(fixture), async (bytes) => {
    try {
      await read({ name: FILE, chunks: [bytes] });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.place.line ?? error.place.column ?? error.place.file, error.message).toBeTruthy();
    }
  });
  await fc.assert(property, { numRuns });
}
