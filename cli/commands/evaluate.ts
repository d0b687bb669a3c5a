import { type Command, InvalidArgumentError, Option } from 'commander';
import { type AlignOptions, COMMON_PARAMETERS } from '../../core/align/options.ts';
import { type MethodScores, queryTable, scoreTable } from '../../core/evaluate/bands.ts';
import { type BatchAligner, evaluate } from '../../core/evaluate/evaluate.ts';
import { plotScores } from '../../core/evaluate/plot.ts';
import { USUAL_SAMPLE } from '../../core/evaluate/trials.ts';
import { METHODS } from '../../core/methods/methods.ts';
import { counted, percent } from '../../core/model/wording.ts';
import { alignStream } from '../../engine/align/align-stream.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { refuseOverwrite, writeOutput } from '../../engine/files/output.ts';
import {
  editionOfWidth,
  readReference,
  readReferenceAlignment,
  referencePath,
} from '../../engine/references.ts';
import { type AlignFlags, addAlignFlags, alignOptionsOf, wholeNumber } from '../align-flags.ts';
import { startProgress } from '../progress.ts';
import { writeTable } from '../tables.ts';
import { say, warn } from '../terminal.ts';

const NAMES = METHODS.map(({ name }) => name);

interface Flags extends AlignFlags {
  readonly output: string;
  readonly plot?: string;
  readonly report?: string;
  readonly compare?: readonly string[];
  readonly split?: number;
  readonly truth?: string;
  readonly sample?: number;
  readonly maxIdentity?: number;
  readonly seed?: number;
}

export function define(command: Command): void {
  command
    .argument('[reference]', 'the trusted alignment; the same as -r')
    .option(
      '-o, --output <file>',
      'the table of scores: tab-separated, or CSV if named .csv',
      STANDARD_STREAM,
    )
    .option('--plot <file>', 'the scores by identity band, as SVG')
    .option('--report <file>', "a table of each query's scores, worst first")
    .option(
      '--compare <methods>',
      'further methods, with their own defaults: names with commas, or all',
      parseMethods,
    )
    .addOption(
      new Option('--split <share>', 'hold out this share of the rows at once, not each in turn')
        .argParser(parseShare)
        .conflicts('truth'),
    )
    .option('--truth <file>', "align these trusted rows, which are in the reference's columns")
    .option(
      '--sample <n>',
      `most queries (default: ${USUAL_SAMPLE} when each is left out in turn)`,
      wholeNumber(1, 1e9),
    )
    .option(
      '--max-identity <share>',
      'hide from each query the rows more identical to it than this',
      parseShare,
    )
    .option('--seed <n>', 'draws another split or sample', wholeNumber(0, 1e9));
  addAlignFlags(command).action(async (given: string | undefined, flags: Flags) => {
    if (given !== undefined && flags.reference !== undefined) command.error('error: give the reference once');
    if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot))
      command.error('error: --plot writes SVG; end its name in .svg');
    await run({ ...flags, reference: given ?? flags.reference }, await alignOptionsOf(command));
  });
}

function parseMethods(text: string): string[] {
  const names = text === 'all' ? NAMES : text.split(',').map((name) => name.trim());
  if (names.every((name) => NAMES.includes(name))) return names;
  throw new InvalidArgumentError(`Choose from ${NAMES.join(', ')}, or all.`);
}

/** A number over 1 is a percentage. */
function parseShare(text: string): number {
  const number = Number(text.replace(/%$/, ''));
  const share = number > 1 || text.endsWith('%') ? number / 100 : number;
  if (share > 0 && share <= 1) return share;
  throw new InvalidArgumentError('Give a share such as 0.9, or a percentage such as 90.');
}

async function run(flags: Flags, options: AlignOptions): Promise<void> {
  const { output, plot, report } = flags;
  await refuseOverwrite(
    [referencePath(flags.reference), flags.taxonomy, flags.tree, flags.truth],
    [output, plot, report],
  );
  const truth =
    flags.truth === undefined
      ? undefined
      : await readReferenceAlignment({ reference: flags.truth }, { warn });
  const reference = editionOfWidth(flags.reference, truth?.width);
  const { alignment, extras } = await readReference({ ...flags, reference }, { warn });
  const common = Object.fromEntries(Object.entries(options).filter(([key]) => key in COMMON_PARAMETERS));
  const others = Array.from(new Set(flags.compare)).filter((method) => method !== options.method);
  const methods = [options, ...others.map((method) => ({ ...common, method }))];

  const notes = new Set<string>();
  const note = (message: string): void => void notes.add(message);
  const alignAll: BatchAligner = (reference, method, queries) =>
    alignStream({ reference, options: method, wholeQueries: true }, [queries], {
      workers: queries.length > 1 ? flags.threads - 1 : 0,
      helps: true,
      note,
    });
  const bar = await startProgress();
  const progress = (fraction: number): void => bar.update(fraction, 'aligning');
  const { split, sample, maxIdentity, seed } = flags;
  const design = { split, truth, sample, maxIdentity, seed, warn: note };
  const results = await evaluate(alignment, { ...extras, ...design, methods, progress }, alignAll).finally(
    () => bar.stop(),
  );

  for (const message of notes) warn(message);
  if (plot !== undefined) await writeOutput(plot, [plotScores(results)]);
  if (report !== undefined) await writeTable(report, queryTable(results));
  await writeTable(output, scoreTable(results));
  const scheme = truth || split ? 'held out together' : 'each left out in turn';
  summarise(results, `${scheme}, with a reference of ${counted(alignment.rows.length, 'row')}`);
}

function summarise(results: readonly MethodScores[], scheme: string): void {
  say(`Aligned ${counted(results[0].overall.queries, 'query', 'queries')}, ${scheme}.`);
  for (const { method, overall } of results.toSorted((a, b) => b.overall.q - a.overall.q)) {
    const failed = overall.failed > 0 ? `; ${overall.failed} failed, and count as wholly wrong` : '';
    say(`  ${method}: Q score ${percent(overall.q, 2)}${failed}`);
  }
}
