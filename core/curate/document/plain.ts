import { WARNINGS_KEY } from '../../align/warnings.ts';
import { LAYOUT_KEY } from '../../diagram/layout/layout.ts';
import { Labeller } from '../../formats/labels.ts';
import { MODIFIED_TRACK } from '../../formats/modified-bases.ts';
import { stockholm } from '../../formats/stockholm.ts';
import type { Alignment } from '../../model/alignment.ts';
import { DRAWING_KEY, HELIX_KEY, REGION_KEY, withColumnTags } from '../../model/column-tags.ts';
import { CONFIDENCE } from '../../model/confidence.ts';
import { LINEAGE_KEY, REFERENCE_TAG, VERSION_TAG } from '../../model/document-tags.ts';
import { type Row, type Tag, trackOf } from '../../model/row.ts';
import { counted } from '../../model/wording.ts';
import { CURATED_KEY, PREDICTED_KEY } from '../../structure/pair-marks.ts';
import { AUTOMATIC } from '../automatic.ts';
import { hasFalseCoordinates, noteOnRows } from '../coordinates.ts';
import { HAND_PLACED, LOCKED, REVIEWED } from '../marks.ts';
import { restoreClipped } from './restore-clipped.ts';
import { SET_ASIDE_KEY, setAsideOf } from './set-aside.ts';

/** The keys of Stemwise's own lines, by their kind. */
const OWN = {
  file: [VERSION_TAG.key, SET_ASIDE_KEY, LAYOUT_KEY],
  row: [REFERENCE_TAG.key, LINEAGE_KEY, WARNINGS_KEY, LAYOUT_KEY],
  base: [AUTOMATIC, HAND_PLACED.key, LOCKED.key, REVIEWED.key, PREDICTED_KEY, MODIFIED_TRACK],
  column: [LOCKED.key, CURATED_KEY],
};
/** `#=GS`: Infernal and HMMER refuse a file in which only some rows have a weight. */
const WEIGHT_KEY = 'WT';

/** The `#=GF` tags that are not Stemwise's own, as the same objects. */
export function foreignTags(frame: Pick<Alignment, 'tags' | 'width'>): Tag[] {
  const { tags } = ([HELIX_KEY, REGION_KEY, DRAWING_KEY] as const).reduce(
    (rest, key) => withColumnTags(rest, key, []),
    frame,
  );
  return tags.filter(({ key }) => !OWN.file.includes(key));
}

/** Whether it has any line of Stemwise's own beside the version. */
export function hasOwnLines(alignment: Alignment): boolean {
  const { tags, tracks, rows } = alignment;
  const isAmong = (keys: readonly string[]) => (line: { key: string }) => keys.includes(line.key);
  return (
    foreignTags(alignment).length < tags.filter(({ key }) => key !== VERSION_TAG.key).length ||
    tracks.some(isAmong(OWN.column)) ||
    rows.some((row) => row.tags.some(isAmong(OWN.row)) || row.tracks.some(isAmong(OWN.base)))
  );
}

/** The alignment as other programs want it: every base in its row, and none of Stemwise's own lines. */
export function plainAlignment(given: Alignment, warn: (message: string) => void): Alignment {
  const alignment = restoreClipped(given);
  const hasWeight = (row: Row): boolean => row.tags.some(({ key }) => key === WEIGHT_KEY);
  const dropsWeights = alignment.rows.some(hasWeight) && !alignment.rows.every(hasWeight);
  const rowKeys = [...OWN.row, ...(dropsWeights ? [WEIGHT_KEY] : [])];
  // Confidence on only some rows is what aligning them left behind.
  const baseKeys = [
    ...OWN.base,
    ...(alignment.rows.every((row) => trackOf(row, CONFIDENCE)) ? [] : [CONFIDENCE]),
  ];
  const labeller = new Labeller({ ...stockholm, keeps: 'nothing' });
  const rows = alignment.rows.map((row) => ({
    ...row,
    name: labeller.label(row),
    tags: row.tags.filter(({ key }) => !rowKeys.includes(key)),
    tracks: row.tracks.filter(({ key }) => !baseKeys.includes(key)),
  }));

  labeller.report(warn);
  const setAside = setAsideOf(alignment).length;
  const modified = alignment.rows.filter((row) => trackOf(row, MODIFIED_TRACK));
  const notes = [
    ...(alignment.width > given.width
      ? [
          `the clipped bases are back in their rows, in ${counted(alignment.width - given.width, 'new column')}`,
        ]
      : []),
    ...(setAside > 0 ? [`left out ${counted(setAside, 'sequence')} that could not be aligned`] : []),
    ...(dropsWeights ? ['left out the weights (#=GS WT), which Infernal wants on every row or on none'] : []),
    ...noteOnRows(modified, 'had modified bases, which are written as plain ones'),
    ...noteOnRows(rows.filter(hasFalseCoordinates), 'with coordinates that do not match the number of bases'),
  ];
  notes.forEach((note) => warn(note));
  return {
    ...alignment,
    tags: foreignTags(alignment),
    tracks: alignment.tracks.filter(({ key }) => !OWN.column.includes(key)),
    rows,
  };
}
