import { type Command, InvalidArgumentError } from 'commander';
import { removeEmptyColumns } from '../../core/curate/columns.ts';
import { noteOnRows } from '../../core/curate/coordinates.ts';
import {
  type FilterRules,
  REASONS,
  TELLING_OVERLAP,
  findingRemovals,
  withoutRemovals,
} from '../../core/curate/filter.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { counted, grouped, listed } from '../../core/model/wording.ts';
import { refuseOverwrite } from '../../engine/files/output.ts';
import { readReferenceAlignment, referencePath } from '../../engine/references.ts';
import { wholeNumber } from '../align-flags.ts';
import { withProgressBar } from '../follow.ts';
import { type SeedFlags, addSeedFlags, checkSeedFlags, writeSeed } from '../seed-output.ts';
import { writeTable } from '../tables.ts';
import { say, warn } from '../terminal.ts';

const RULES = ['maxIdentity', 'minLength', 'minCoverage', 'maxAmbiguous', 'maxBroken'] as const;
/** Rows that the summary names for each reason. */
const NAMES_LISTED = 3;

interface Flags extends Omit<FilterRules, 'keep'>, SeedFlags {
  readonly keep?: readonly string[];
  readonly dropEmpty?: boolean;
  readonly report?: string;
}

export function define(command: Command): void {
  addSeedFlags(command.argument('<alignment>', "a file, a bundled reference's name, or - for standard input"))
    .option('--report <file>', 'a table of the rows that were removed, and why')
    .option('--drop-empty', 'also remove the columns that then hold no base')
    .option(
      '--keep <name>',
      'keep this row whatever the limits; may be repeated',
      (name, all: string[] = []) => [...all, name],
    )
    .optionsGroup('Which rows stay (a row must meet every limit given):')
    .option(
      '--max-identity <percent>',
      'no more identical than this to another row that stays',
      parseIdentity,
    )
    .option(
      '--min-overlap <percent>',
      'count identity only between rows that overlap in this much of the shorter',
      parsePercent,
    )
    .option('--min-length <n>', 'at least this many bases', wholeNumber(0, 1e9))
    .option(
      '--min-coverage <percent>',
      'spanning at least this much of the columns that most rows fill',
      parsePercent,
    )
    .option('--max-ambiguous <percent>', 'at most this share of ambiguity codes', parsePercent)
    .option('--max-broken <percent>', 'at most this share of its paired bases in broken pairs', parsePercent)
    .action(async (input: string, flags: Flags) => {
      if (RULES.every((rule) => flags[rule] === undefined))
        command.error('error: give a limit, such as --max-identity 95 or --min-length 50');
      await filter(input, flags);
    });
}

function parsePercent(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)%?$/.test(text) && parseFloat(text) <= 100) return parseFloat(text) / 100;
  throw new InvalidArgumentError('Give a percentage from 0 to 100.');
}

/** Any two rows are over 1 % identical, so such a number was meant as a share, and would leave one row. */
function parseIdentity(text: string): number {
  const share = parsePercent(text);
  if (share > 0.01) return share;
  throw new InvalidArgumentError('Give a percentage, such as 95 and not 0.95.');
}

async function filter(input: string, flags: Flags): Promise<void> {
  checkSeedFlags(input, flags);
  await refuseOverwrite([referencePath(input)], [flags.output, flags.report]);
  const whole = await readReferenceAlignment({ reference: input }, { warn });
  const keep = locating({ file: input }, () => rowsNamed(whole, flags.keep ?? []));
  const removals = await withProgressBar('comparing rows', findingRemovals(whole, { ...flags, keep }), input);
  const rest = locating({ file: input }, () => withoutRemovals(whole, removals));
  const alignment =
    (flags.dropEmpty && removeEmptyColumns(rest, { from: 0, to: rest.width })?.alignment) || rest;
  if (flags.report !== undefined) {
    const lines = removals.map(({ row, reason, detail }) => [whole.rows[row].name, reason, detail]);
    await writeTable(flags.report, [['name', 'reason', 'detail'], ...lines]);
  }
  await writeSeed(alignment, input, flags);

  say(`Kept ${grouped(alignment.rows.length)} of ${counted(whole.rows.length, 'row')}.`);
  for (const [reason, words] of Object.entries(REASONS)) {
    const names = removals
      .filter((removal) => removal.reason === reason)
      .map(({ row }) => whole.rows[row].name);
    if (names.length > 0) say(`  ${grouped(names.length)} ${words}: ${listed(names, NAMES_LISTED)}`);
  }
  if (alignment.width < whole.width)
    say(`  ${counted(whole.width - alignment.width, 'empty column')} removed`);
  const doubtful = removals.filter(({ isDoubtful }) => isDoubtful).map(({ row }) => whole.rows[row]);
  const remedy = `--min-overlap ${100 * TELLING_OVERLAP} keeps such rows`;
  for (const note of noteOnRows(doubtful, 'went for a likeness over only a short overlap'))
    if (flags.minOverlap === undefined) warn(`${note}; ${remedy}`);
}

function rowsNamed({ rows }: Alignment, names: readonly string[]): number[] {
  const missing = names.find((name) => !rows.some((row) => row.name === name));
  if (missing !== undefined)
    throw new InputError(`there is no row '${missing}' to keep`, `name one, such as '${rows[0].name}'`);
  return [...rows.keys()].filter((index) => names.includes(rows[index].name));
}
