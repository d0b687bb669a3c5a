import { InputError } from '../model/input-error.ts';
import { grouped } from '../model/wording.ts';

/** Each is far above real use. Input past one is refused at once, before it can exhaust the machine. */
export const LIMITS = {
  /** Bytes in one line of any text file. */
  lineLength: 300_000_000,
  /** Bases and gaps in one record: room for a human chromosome, which a descriptor may search. */
  sequenceLength: 300_000_000,
  /** Characters in a record's name. */
  nameLength: 10_000,
  /** Columns of an alignment. */
  width: 1_000_000,
  /** Rows of an alignment that is read whole. Queries stream, and have no limit. */
  rows: 3_000_000,
  /** Bytes in a tree, descriptor, matrix or other file that is read as one text. */
  wholeText: 200_000_000,
  /** Times that gzip data may grow, once it has given `gzipAllowance` bytes. */
  gzipExpansion: 800,
  gzipAllowance: 50_000_000,
} as const;

/** Such as: the line has over 1,000 bytes, which is Stemwise's limit. */
export function pastLimit(subject: string, limit: number, unit: string, remedy: string): InputError {
  return new InputError(`${subject} has over ${grouped(limit)} ${unit}, which is Stemwise's limit`, remedy);
}
