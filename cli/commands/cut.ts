import { type Command, InvalidArgumentError } from 'commander';
import {
  type CutRules,
  type Range,
  USUAL_PRIMER_MISMATCHES,
  cutAlignment,
} from '../../core/curate/cut/region.ts';
import { formatColumnMask, parseColumnMask } from '../../core/formats/column-mask.ts';
import { locating } from '../../core/model/input-error.ts';
import { counted } from '../../core/model/wording.ts';
import { readText } from '../../engine/files/input.ts';
import { refuseOverwrite, writeOutput } from '../../engine/files/output.ts';
import { readReferenceAlignment, referencePath } from '../../engine/references.ts';
import { wholeNumber } from '../align-flags.ts';
import { type SeedFlags, addSeedFlags, checkSeedFlags, writeSeed } from '../seed-output.ts';
import { say, warn } from '../terminal.ts';

const RULES = ['columns', 'positions', 'forward', 'reverse', 'overlap', 'dropEmpty', 'applyMask'] as const;

interface Flags extends Omit<CutRules, 'mask'>, SeedFlags {
  readonly mask?: string;
  readonly applyMask?: string;
}

export function define(command: Command): void {
  addSeedFlags(command.argument('<alignment>', "a file, a bundled reference's name, or - for standard input"))
    .option('--mask <file>', 'also write a 1 for each column kept and a 0 for each dropped')
    .option('--renumber', 'bring names of the form NAME/start-end up to date')
    .optionsGroup('What to keep (a column must pass every rule given):')
    .option('--columns <from-to>', 'these columns', parseRange)
    .option('--positions <from-to>', 'the columns that these bases of --row span', parseRange)
    .option('--row <name>', 'the row that --positions counts along')
    .option('--forward <primer>', 'what follows this primer')
    .option('--reverse <primer>', 'what precedes this primer, written 5′ to 3′ as it is ordered')
    .option('--mismatches <n>', 'mismatches allowed in a primer', wholeNumber(0, 10), USUAL_PRIMER_MISMATCHES)
    .option('--keep-primers', "the primers' own columns too")
    .option('--overlap', 'the columns that every row spans')
    .option('--drop-empty', 'the columns that hold a base')
    .option('--apply-mask <file>', 'the columns that an earlier --mask kept')
    .action(async (input: string, flags: Flags) => {
      if (RULES.every((rule) => flags[rule] === undefined))
        command.error('error: say what to keep, such as --drop-empty, --columns, or --forward and --reverse');
      if ((flags.positions === undefined) !== (flags.row === undefined))
        command.error('error: --positions and --row go together');
      await cut(input, flags);
    });
}

function parseRange(text: string): Range {
  const [first, last] = /^(\d+)(?:-|–|:|\.\.)(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (first >= 1 && first <= last) return [first, last];
  throw new InvalidArgumentError('Give the first and the last, counted from 1, such as 515-806.');
}

async function cut(input: string, flags: Flags): Promise<void> {
  const { output, applyMask } = flags;
  checkSeedFlags(input, flags);
  await refuseOverwrite([referencePath(input), applyMask], [output, flags.mask]);
  const whole = await readReferenceAlignment({ reference: input }, { warn });
  const earlier = applyMask === undefined ? undefined : await readMask(applyMask);
  const { alignment, mask, notes } = locating({ file: input }, () =>
    cutAlignment(whole, { ...flags, mask: earlier }),
  );
  if (flags.mask !== undefined) await writeOutput(flags.mask, [formatColumnMask(mask)]);
  await writeSeed(alignment, input, flags);
  const span = `from ${mask.indexOf(1) + 1} to ${mask.lastIndexOf(1) + 1}`;
  say(
    `Kept ${alignment.width} of ${counted(whole.width, 'column')}, ${span}, in ${counted(alignment.rows.length, 'row')}.`,
  );
  for (const note of notes) say(`  ${note}`);
}

async function readMask(file: string): Promise<Uint8Array> {
  const text = await readText(file, { warn });
  return locating({ file }, () => parseColumnMask(text));
}
