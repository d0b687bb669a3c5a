// The library's public face. Whatever is exported here must keep working in every later release.
export { type Aligner, createAligner } from './align/aligner.ts';
export type { Realignment } from './align/fixed-bases.ts';
export type { AlignOptions } from './align/options.ts';
export type { Outcome } from './align/outcome.ts';
export { placementWriter } from './report/placements.ts';
export { type Reference, prepareReference } from './reference/reference.ts';
export { cutAlignment } from './curate/cut/region.ts';
export { checkRows } from './evaluate/check.ts';
export { compareAlignments } from './evaluate/diff.ts';
export { evaluate } from './evaluate/evaluate.ts';
export { parseNewick } from './formats/newick.ts';
export { readAlignment, readSequences } from './formats/read.ts';
export { type Source, textSource } from './formats/text.ts';
export { writeAlignment } from './formats/write.ts';
export type { Alignment } from './model/alignment.ts';
export { InputError } from './model/input-error.ts';
export { type Row, type Sequence, rowText } from './model/row.ts';
export { createClassifier } from './classify/classifier.ts';
export { readLineages } from './formats/row-lineages.ts';
export {
  type FigureOptions,
  type RowStructures,
  formatStructure,
  rowStructures,
} from './report/row-structures.ts';
export type * from './signature-types.ts';
