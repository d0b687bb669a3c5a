import { type Command, Option } from 'commander';
import type { PairFilter } from '../core/structure/structures.ts';
import { referencePath } from '../engine/references.ts';
import type { StructureRequest } from '../engine/structure/input.ts';
import type { NameTable } from '../engine/structure/names.ts';
import { type AlignFlags, addAlignFlags, alignOptionsOf } from './align-flags.ts';

export interface StructureFlags extends AlignFlags, PairFilter, NameTable {
  readonly structure?: string;
  readonly borrow?: string;
  readonly covariation?: boolean;
  readonly dropDisagreeing?: boolean;
}

/** What `structure` and `draw` share: their input, and where its pairs come from. */
export function addStructureFlags(command: Command, inputs: '<input>' | '<inputs...>'): Command {
  command
    .argument(inputs, 'an alignment; sequences, with -r; or a bpseq, ct, dot-bracket or RNAML file')
    .option('--consensus-only', "give each row the consensus's pairs, with none added or taken away")
    .option('--without-pseudoknots', 'keep the largest set of pairs in which none cross')
    .option('--canonical-only', 'keep only A·U, G·C and G·U pairs')
    .option('--drop-disagreeing', 'in bpseq or ct, unpair a base that its partner does not name, and go on')
    .option('--structure <file>', 'take the consensus from a structure file of one of the rows')
    .option(
      '--borrow <reference>',
      'take the consensus, names and layout from a reference or structure file of the same RNA',
    )
    .option('--names <file>', 'take the names of helices and regions from a table by position')
    .option('--names-row <name>', 'the row of the alignment or reference that those positions are counted in')
    .addOption(new Option('--covariation', 'propose the consensus from covariation').conflicts('structure'));
  return addAlignFlags(command);
}

export async function structureRequestOf(
  command: Command,
  rows: readonly string[] | undefined,
): Promise<StructureRequest> {
  const { names, namesRow } = command.opts<StructureFlags>();
  if (namesRow !== undefined && names === undefined) command.error('error: --names-row needs --names');
  // No alignment is written, so no base need be pushed out of its pair to make room for an insertion.
  const options = { insertions: 'widen' as const, ...(await alignOptionsOf(command)) };
  return { ...command.opts<StructureFlags>(), inputs: command.args, rows, options };
}

/** The files that a request reads. */
export function inputsOf({
  inputs,
  reference,
  structure,
  borrow,
  names,
  taxonomy,
  tree,
}: StructureRequest): (string | undefined)[] {
  return [
    ...inputs,
    reference && referencePath(reference),
    structure,
    borrow && referencePath(borrow),
    names,
    taxonomy,
    tree,
  ];
}
