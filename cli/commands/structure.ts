import { type Command, Option } from 'commander';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { WARNINGS } from '../../core/align/outcome.ts';
import { setAsideRecord } from '../../core/formats/fasta.ts';
import type { Structure } from '../../core/formats/structure/format.ts';
import { consensusStructure } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Sequence } from '../../core/model/row.ts';
import { pairList } from '../../core/model/structure.ts';
import { counted, listed } from '../../core/model/wording.ts';
import { columnPairTable } from '../../core/report/column-pairs.ts';
import {
  STRUCTURE_FORMATS,
  type StructureFormatName,
  writeStructures,
} from '../../core/report/structure-files.ts';
import { structureOf } from '../../core/structure/structures.ts';
import { setAsidePath, writableBeside } from '../../engine/files/beside.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { refuseOverwrite, writeOutput } from '../../engine/files/output.ts';
import { ADVICE_SAMPLE, describeEntry } from '../../engine/library/advice.ts';
import type { LibraryEntry } from '../../engine/library/library.ts';
import { isAutomatic } from '../../engine/references.ts';
import { type ModelledRow, openStructures } from '../../engine/structure/input.ts';
import { makeFolder, writeFolder } from '../../engine/structure/write.ts';
import { HOW_TO_FETCH, adviseOnReference, distantFromFamily } from '../advice.ts';
import { startProgress } from '../progress.ts';
import { type StructureFlags, addStructureFlags, inputsOf, structureRequestOf } from '../structure-flags.ts';
import { sayWarning } from '../summary.ts';
import { say, warn } from '../terminal.ts';

/** Rows that a warning names. */
const NAMES_LISTED = 3;

interface Flags extends StructureFlags {
  readonly output: string;
  readonly format: StructureFormatName;
  readonly row?: string[];
  readonly setAside?: string;
  readonly oneFile?: boolean;
  readonly columnPairs?: string;
}

export function define(command: Command): void {
  command
    .requiredOption('-o, --output <folder>', 'gets NAME.EXTENSION for each row; - for standard output')
    .addOption(
      new Option('--format <name>', 'what to write').choices(Object.keys(STRUCTURE_FORMATS)).default('bpseq'),
    )
    .option('--row <name>', 'only this row; may be repeated', (name: string, names: string[] = []) => [
      ...names,
      name,
    ])
    .option('--one-file', 'write all the structures into the one file that -o names')
    .option('--set-aside <file>', 'where the sequences that are set aside go')
    .option('--column-pairs <file>', 'a table of counts and covariation for each pair of consensus columns');
  addStructureFlags(command, '<inputs...>').action((_inputs: string[], flags: Flags) => run(command, flags));
}

async function run(command: Command, flags: Flags): Promise<void> {
  const { output, format, columnPairs } = flags;
  const request = await structureRequestOf(command, flags.row);
  const inputs = inputsOf(request);
  const isOneFile = flags.oneFile || output === STANDARD_STREAM;
  const asidePath =
    flags.setAside ??
    (isOneFile ? await writableBeside(output, setAsidePath(output)) : join(output, 'unaligned.fa'));
  if (columnPairs !== undefined && request.inputs.length > 1 && !request.reference)
    command.error('error: --column-pairs needs one alignment, or -r');
  await refuseOverwrite(inputs, [
    isOneFile ? output : undefined,
    columnPairs,
    request.reference && asidePath,
  ]);

  const aside: string[] = [];
  const tally = { structures: 0, pairs: 0, predicted: 0, turned: 0 };
  const warned = new Map(WARNINGS.map((warning) => [warning, [] as string[]]));
  const families = new Map<LibraryEntry, { count: number; distant: number }>();
  const misfits: Sequence[] = [];
  const noteMisfit = (query: Sequence): void => {
    if (misfits.length < ADVICE_SAMPLE.sequences) misfits.push(query);
  };
  const opened = openStructures(request, {
    warn,
    setAside({ query, reason }) {
      aside.push(setAsideRecord(query, reason));
      noteMisfit(query);
    },
    distant: noteMisfit,
    identified(_name, { entry, isDistant }) {
      const { count = 0, distant = 0 } = families.get(entry) ?? {};
      families.set(entry, { count: count + 1, distant: distant + Number(isDistant) });
    },
    turned: () => tally.turned++,
    warned: (name, warnings) => warnings.forEach((warning) => warned.get(warning)?.push(name)),
  });
  // There is none if no sequence has a family.
  const first = (await opened.next()).value;
  const consensus = first && consensusStructure(first.evidence);
  if (columnPairs !== undefined && !consensus) {
    throw new InputError(
      '--column-pairs needs an alignment with a consensus structure',
      'give one, or leave the flag out',
      { file: request.inputs[0] },
    );
  }

  const bar = await startProgress();
  async function* allRows(): AsyncGenerator<ModelledRow> {
    if (first) yield* first.rows;
    for await (const { rows } of opened) yield* rows;
  }
  async function* structures(): AsyncGenerator<Structure> {
    for await (const { row, model } of allRows()) {
      if (row.bases.length === 0) {
        warn(`'${row.name}' has no bases, so it has no structure`);
        continue;
      }
      const structure = structureOf(row, model, flags);
      tally.pairs += pairList(structure.pairs).length;
      tally.predicted += (structure.predicted?.filter(Boolean).length ?? 0) / 2;
      bar.update(NaN, counted(++tally.structures, 'structure'));
      yield structure;
    }
  }
  const writing = isOneFile
    ? writeOutput(output, writeStructures(structures(), format))
    : writeFolder(structures(), format, output, { inputs: [...inputs, columnPairs] });
  const written = await writing.finally(() => bar.stop());
  if (columnPairs !== undefined && consensus)
    await writeOutput(columnPairs, columnPairTable(first.evidence, first.statistics));
  if (!isOneFile) await makeFolder(output);
  if (aside.length > 0) await writeOutput(asidePath, aside);
  // One left by an earlier run would seem to belong to this one.
  else if (request.reference && output !== STANDARD_STREAM) await rm(asidePath, { force: true });

  say(`Wrote ${counted(tally.structures, 'structure')} with ${counted(tally.pairs, 'pair')}.`);
  for (const [entry, { count, distant }] of families) {
    say(`  ${counted(count, 'sequence')} of ${describeEntry(entry)}`);
    if (distant > 0) say(`  ${distantFromFamily(entry, distant)}`);
  }
  if (tally.predicted > 0)
    say(`  ${counted(tally.predicted, 'pair')} predicted beyond the consensus, and marked so`);
  if (tally.turned > 0) say(`  ${tally.turned} turned to the reference's strand, and numbered along it`);
  if (written?.example)
    say(
      `  ${counted(written.renamed, 'file name')} changed to be safe and distinct, such as ${written.example}`,
    );
  if (aside.length > 0) say(`  ${aside.length} set aside, with reasons, in ${asidePath}`);
  for (const [warning, names] of warned)
    if (names.length > 0) sayWarning(warning, names.length, listed(names, NAMES_LISTED));
  if (!isAutomatic(request.reference)) await adviseOnReference(misfits, request.reference);
  else if (misfits.length > 0) say(`  ${HOW_TO_FETCH}`);
}
