import { type Alignment, CONSENSUS_STRUCTURE, ROW_STRUCTURE, makeAlignment } from '../model/alignment.ts';
import { lettersOf, textOf } from '../model/bases.ts';
import { NO_GAP_RUNS, type Row, makeRow } from '../model/row.ts';
import { formatWuss } from '../model/structure.ts';
import type { FileRecord, ReadFormat, Sink } from './format.ts';
import { LIMITS, pastLimit } from './limits.ts';
import { type Structure, titleOf } from './structure/format.ts';
import { namedAfterFile, structureFormatOf } from './structure/formats.ts';

/**
 * A bpseq, ct, dot-bracket or RNAML file, read as rows. One structure is an alignment of one row, whose
 * consensus it is. Of several, each row keeps its own, and they are aligned only if they are of one sequence.
 */
export const structureRows: ReadFormat = {
  name: 'a structure file',
  // A title such as MUSCLE's has brackets too, but after a space.
  start: (head) => (structureFormatOf(head.map((line) => line.replace(/(?<=\S)\s+[([{].*/, ''))) ? 0 : -1),
  parser(sink) {
    const lines: string[] = [];
    let characters = 0;
    return {
      line(text) {
        lines.push(text);
        characters += text.length + 1;
        if (characters > LIMITS.wholeText) throw pastLimit('the file', LIMITS.wholeText, 'bytes', 'split it');
      },
      end() {
        const warn: Sink['warn'] = (message, place) => sink.warn(message, place);
        // The app and -r have no flag to insist with, so a pair that only one base names is left out, with a note.
        const structures =
          structureFormatOf(lines)?.reader?.parse(lines, warn, { dropDisagreeing: true }) ?? [];
        deliver(namedAfterFile(structures, sink.file), sink);
      },
    };
  },
};

/** Structures of different sequences, each from the first column on. They share no consensus. */
export function sideBySide(records: readonly FileRecord[]): Alignment {
  const width = records.reduce((most, record) => Math.max(most, record.width), 0);
  return makeAlignment(
    records.map(({ row }) => row),
    width,
  );
}

function deliver(structures: readonly Structure[], sink: Sink): void {
  for (const structure of structures)
    sink.record({ row: rowOf(structure, structures.length > 1), width: structure.bases.length, line: 1 });
  if (new Set(structures.map(({ bases }) => textOf(bases))).size !== 1) return;
  const { pairs } = structures[0];
  const tracks = [{ key: CONSENSUS_STRUCTURE, symbols: formatWuss(pairs) }];
  sink.frame({ width: pairs.length, tags: [], tracks, comments: [] });
}

function rowOf(structure: Structure, keepsOwnPairs: boolean): Row {
  const { name, bases, pairs } = structure;
  // The title's note of predicted pairs stays in the description, and so is written again.
  const description = titleOf(structure).slice(name.length).trim();
  const row = makeRow({ name, description, bases }, Int32Array.from(bases.keys()));
  if (!keepsOwnPairs) return row;
  return {
    ...row,
    tracks: [{ key: ROW_STRUCTURE, symbols: lettersOf(formatWuss(pairs)), gaps: NO_GAP_RUNS }],
  };
}
