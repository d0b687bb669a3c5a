import { expect, test } from 'vitest';
import { decodeMessage, encodeMessage } from '../../../core/formats/wire.ts';

test('data crosses whole, before and after a large message', () => {
  const columns = Int32Array.of(0, 1, 70_000).subarray(1);
  const small = {
    columns,
    again: columns,
    bases: Uint8Array.of(65),
    map: new Map([[1, NaN]]),
    text: 'é'.repeat(200),
  };
  for (const message of [small, { ...small, bulk: 'A'.repeat(1 << 20) }, small]) {
    const copy = decodeMessage(Buffer.from(encodeMessage(message))) as typeof small;
    expect(copy).toStrictEqual(message);
    expect(copy.again).toBe(copy.columns);
  }
});
