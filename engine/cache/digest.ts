import { peekColumns, peekMasks } from '../../core/model/packed-rows.ts';
import type { Reference } from '../../core/reference/reference.ts';
import { NO_BYTES, bytesOf, extended } from '../files/checksum.ts';

/**
 * The same for the same content, however its rows are laid out. Stopped runs and shards record it, so the
 * bytes that go into it, and their order, must never change.
 */
export function digestOf({ rows, sourceRows, frame, names, lineages, tree }: Reference): string {
  let sum = extended(NO_BYTES, bytesOf(rows.starts));
  for (const peek of [peekMasks, peekColumns])
    for (let row = 0; row < rows.count; row++) sum = extended(sum, bytesOf(peek(rows, row)));
  sum = extended(sum, bytesOf(sourceRows));
  sum = extended(sum, Buffer.from(JSON.stringify([frame, names, lineages, tree])));
  return `${sum.length}-${sum.crc}`;
}
