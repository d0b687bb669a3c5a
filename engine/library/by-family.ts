import type { SetAside } from '../../core/align/outcome.ts';
import type { FileRecord } from '../../core/formats/format.ts';
import type { RecordBatch } from '../../core/formats/records.ts';
import type { Row } from '../../core/model/row.ts';
import { noFamilyReason } from './advice.ts';
import type { EntryMatch } from './library.ts';
import { openLibrary } from './open-library.ts';

/** Bases that are sorted at a time, which bounds the memory. */
const ROUND_BASES = 5_000_000;

export interface FamilyRecords {
  readonly reference: string | undefined;
  readonly first: FileRecord;
  readonly batches: FileRecord[][];
}

interface Selection {
  keeps(row: Row): boolean;
  /** The row with any clipped bases back in it. */
  whole(row: Row): Row;
  readonly onlyFirst?: boolean;
}

interface SortListener {
  warn(message: string): void;
  setAside(outcome: SetAside): void;
  identified?(name: string, match: EntryMatch): void;
}

/** Sorts records by the library's entry that fits them. In a long file, a family comes up again and again. */
export async function* byFamily(
  batches: AsyncIterable<RecordBatch>,
  { keeps, whole, onlyFirst }: Selection,
  listener: SortListener,
): AsyncGenerator<FamilyRecords> {
  const library = await openLibrary(listener);
  const groups = new Map<string | undefined, FileRecord[]>();
  function* drain(): Generator<FamilyRecords> {
    for (const [reference, records] of groups) yield { reference, first: records[0], batches: [records] };
    groups.clear();
  }
  let bases = 0;
  for await (const { records } of batches) {
    for (const record of records.filter(({ row }) => keeps(row))) {
      const query = whole(record.row);
      const match = library.matches(query).at(0);
      if (match) {
        listener.identified?.(query.name, match);
        const group = groups.get(match.entry.path) ?? [];
        group.push(record);
        groups.set(match.entry.path, group);
      } else listener.setAside({ status: 'set-aside', query, reason: noFamilyReason(library) });
      if (onlyFirst) return yield* drain();
      bases += query.bases.length;
    }
    if (bases < ROUND_BASES) continue;
    yield* drain();
    bases = 0;
  }
  yield* drain();
}
