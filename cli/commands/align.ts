import { type Command, InvalidArgumentError } from 'commander';
import { methodNamed } from '../../core/methods/methods.ts';
import { flagOf } from '../../core/model/settings.ts';
import { counted } from '../../core/model/wording.ts';
import type { Tally } from '../../core/report/tally.ts';
import { alignFiles } from '../../engine/align/align-files.ts';
import type { AlignFilesJob } from '../../engine/align/prepare-run.ts';
import { type OutputPlan, setAsideFileOf } from '../../engine/align/setup.ts';
import type { Shard } from '../../engine/align/shard.ts';
import { setAsidePath, writableBeside } from '../../engine/files/beside.ts';
import { clippedPath } from '../../engine/files/clipped-file.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { ADVICE_SAMPLE } from '../../engine/library/advice.ts';
import { isAutomatic } from '../../engine/references.ts';
import { adviseOnReference } from '../advice.ts';
import { type AlignFlags, addAlignFlags, alignOptionsOf, wholeNumber } from '../align-flags.ts';
import { addClassifyFlags, classifySettingsOf } from '../classify-flags.ts';
import { addOutputFlags } from '../output-flags.ts';
import { startProgress } from '../progress.ts';
import { alignedShare, summarise } from '../summary.ts';
import { warn } from '../terminal.ts';

/** As many as an outcome lists. */
const MOST_RELATIVES = 5;
const MOST_SHARDS = 10_000;

const EXAMPLES = `
Examples:
  stemwise align reads.fa -o reads.sto              bacterial 16S
  stemwise align unknown.fa -r auto -o out.sto      whatever RNA they are
  stemwise align new.fa -r seed.sto -o all.sto --with-reference`;

interface Flags extends AlignFlags, OutputPlan, Pick<AlignFilesJob, 'queryTaxonomy' | 'shard' | 'resume'> {
  readonly classify?: boolean;
}

export function define(command: Command): void {
  addOutputFlags(
    command.argument('<queries...>', 'files of sequences to align, in any format; - for standard input'),
  );
  addAlignFlags(command).option('--query-taxonomy <file>', "the queries' lineages, where they are known");
  command
    .optionsGroup('Output:')
    .option('--report <file>', 'a table with a row for each query: tab-separated, or CSV if named .csv')
    .option('--mothur-report <file>', "a table with the columns of mothur's align_report")
    .option('--jplace <file>', "each query's edge of the tree, with --method parsimony")
    .option('--set-aside <file>', 'where the queries that are set aside go (default: OUT.unaligned.fa)')
    .option('--with-reference', "write the reference's rows before the queries")
    .option(
      '--add-relatives <n>',
      "write each query's nearest reference rows after the queries",
      wholeNumber(1, MOST_RELATIVES),
    )
    .option('--dots', "write '.' before each row's first base and after its last, as mothur does")
    .option('--header-fields', "add the report's fields to each description, as [key=value]")
    .optionsGroup('Large runs:')
    .option('--resume', 'carry on from where the same command was stopped')
    .option('--shard <i/n>', 'align only part I of N, for stemwise merge to join', parseShard)
    .optionsGroup('Classification:')
    .option(
      '--classify',
      "give each query its nearest references' common lineage; stemwise classify --help has the settings",
    );
  const listed = command.options.length;
  for (const option of addClassifyFlags(command).options.slice(listed)) option.hideHelp();
  command.addHelpText('after', EXAMPLES).action(async (queries: string[], flags: Flags) => {
    const job = await jobOf(queries, flags, command);
    // A bar would run into sequences that are typed or shown on the same terminal.
    const busy =
      (queries.includes(STANDARD_STREAM) && process.stdin.isTTY) ||
      (flags.output === STANDARD_STREAM && process.stdout.isTTY);
    const bar = busy ? undefined : await startProgress();
    bar?.update(0, 'preparing the reference');
    if (isAutomatic(flags.reference)) {
      const { alignAutomatically } = await import('../align-automatic.ts');
      return alignAutomatically(job, bar).finally(() => bar?.stop());
    }
    const progress = (tally: Tally, fraction: number): void =>
      bar?.update(fraction, counted(tally.aligned + tally.setAside, 'query', 'queries'));
    const tally = await alignFiles(job, { progress, warn }).finally(() => bar?.stop());
    summarise(tally, job.plan, `Aligned ${alignedShare(tally)} in ${process.uptime().toFixed(1)} s.`);
    // A shard's run is one of many, which would all say the same.
    if (!job.shard) await advise(job, tally);
  });
}

/** Distant queries are in no file of their own, so the first queries stand for them, unless they are too rare to be among those. */
async function advise(
  { queries, plan, references }: AlignFilesJob,
  { aligned, setAside, distant }: Tally,
): Promise<void> {
  const areManyDistant = distant > setAside && 2 * distant * ADVICE_SAMPLE.sequences >= aligned;
  if (!areManyDistant && setAside === 0) return;
  const { firstSequences } = await import('../../engine/library/better-fit.ts');
  const readable = queries[0] === STANDARD_STREAM ? plan.output : queries[0];
  const sample = await firstSequences(areManyDistant ? readable : setAsideFileOf(plan));
  await adviseOnReference(sample, references.reference);
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InvalidArgumentError(`Give I/N, such as 1/8, with I from 1 to N and N up to ${MOST_SHARDS}.`);
}

async function jobOf(queries: string[], flags: Flags, command: Command): Promise<AlignFilesJob> {
  const options = await alignOptionsOf(command);
  const classify = classifySettingsOf(command);
  const [stray] = Object.keys(classify);
  if (stray && !flags.classify) command.error(`error: ${flagOf(stray)} needs --classify`);
  if (flags.jplace !== undefined && options.method !== 'parsimony')
    command.error('error: --jplace needs --method parsimony');
  const settingFiles = Object.entries(methodNamed(options.method).parameters)
    .filter(([key, { kind }]) => kind === 'file' && key in options)
    .map(([key]) => String(command.getOptionValue(key)));
  const { reference, taxonomy, tree, queryTaxonomy, threads, shard, resume } = flags;
  const { output, format, report, mothurReport, jplace, withReference, addRelatives, dots, headerFields } =
    flags;
  const setAside = flags.setAside ?? (await writableBeside(output, setAsidePath(output)));
  const clipped = await writableBeside(output, clippedPath(output));
  return {
    queries,
    queryTaxonomy,
    references: { reference, taxonomy, tree },
    settingFiles,
    options,
    classify: flags.classify ? classify : undefined,
    plan: {
      output,
      setAside,
      clipped,
      format,
      report,
      mothurReport,
      jplace,
      withReference,
      addRelatives,
      dots,
      headerFields,
    },
    threads,
    shard,
    resume,
  };
}
