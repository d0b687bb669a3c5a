import { type Command, InvalidArgumentError } from 'commander';
import { describeSize } from '../../core/descriptor/language/summary.ts';
import { DESCRIPTOR_PARAMETERS } from '../../core/methods/descriptor/method.ts';
import { counted } from '../../core/model/wording.ts';
import { type BuildJob, type SearchJob, buildDescriptorFile, searchFile } from '../../engine/descriptor.ts';
import { wholeNumber } from '../align-flags.ts';
import { startProgress } from '../progress.ts';
import { say, warn } from '../terminal.ts';

const MOST_HITS_BY_DEFAULT = 1_000_000;
const { taxonRows, exceptions } = DESCRIPTOR_PARAMETERS;

export function define(command: Command): void {
  command
    .command('build')
    .description('describe the helices and loops of a reference, as text that you can edit')
    .argument('<reference>', "an alignment with a consensus structure, or a bundled reference's name")
    .requiredOption('-o, --output <file>', 'the descriptor; - for standard output')
    .option('--taxonomy <file>', "the reference rows' lineages")
    .option(
      '--taxon-rows <n>',
      taxonRows.description,
      wholeNumber(taxonRows.min, taxonRows.max),
      taxonRows.default,
    )
    .action(build);
  command
    .command('search')
    .description('find the matches of a descriptor, on both strands')
    .argument('<descriptor>', "one that build wrote, or one in RNAMotif's syntax")
    .argument('<sequences>', 'sequences of any length; - for standard input')
    .requiredOption('-o, --output <file>', 'a table with a row for each hit; - for standard output')
    .option('--exceptions <n>', exceptions.description, wholeNumber(exceptions.min, exceptions.max))
    .option('--cutoff <bits>', "the lowest score of a hit (default: the descriptor's own)", anyNumber)
    .option('--taxon <name>', "search with this taxon's section (default: the one that suits each hit)")
    .option('--complete', 'leave out partial models')
    .option('--forward', 'leave out the reverse strand')
    .option(
      '--max-hits <n>',
      'stop after this many',
      wholeNumber(1, Number.MAX_SAFE_INTEGER),
      MOST_HITS_BY_DEFAULT,
    )
    .action(search);
}

function anyNumber(text: string): number {
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number.');
}

async function build(reference: string, flags: BuildJob): Promise<void> {
  say(`Wrote ${describeSize(await buildDescriptorFile({ ...flags, reference }, warn))}.`);
}

async function search(descriptor: string, sequences: string, flags: SearchJob): Promise<void> {
  const bar = await startProgress();
  const tally = await searchFile({ ...flags, descriptor, sequences }, warn, (fraction, { hits }) =>
    bar.update(fraction, counted(hits, 'hit')),
  ).finally(() => bar.stop());
  const partial = tally.partial > 0 ? ` (${tally.partial} partial)` : '';
  say(`Found ${counted(tally.hits, 'hit')}${partial} in ${counted(tally.sequences, 'sequence')}.`);
}
