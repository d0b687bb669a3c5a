import { type Command, Option } from 'commander';
import { referencePart } from '../../core/curate/document/reference-rows.ts';
import {
  type Comparison,
  compareAlignments,
  describeComparison,
  stretchTable,
} from '../../core/evaluate/diff.ts';
import {
  type Excerpt,
  USUAL_EXCERPT,
  excerptOf,
  relativeFinder,
  structureLine,
} from '../../core/evaluate/excerpt.ts';
import { requireSameColumns } from '../../core/evaluate/same-columns.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { locating } from '../../core/model/input-error.ts';
import { counted, listed } from '../../core/model/wording.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { refuseOverwrite, writeOutput } from '../../engine/files/output.ts';
import { editionOfWidth, readReferenceAlignment, referencePath } from '../../engine/references.ts';
import { wholeNumber } from '../align-flags.ts';
import { writeTable } from '../tables.ts';
import { printable, say, warn } from '../terminal.ts';

/** Columns of a stretch on one line. */
const LINE_WIDTH = 60;
/** The terminal's own red, green, yellow and blue, which suit its background. */
const BASE_COLOURS: Record<string, number> = { A: 32, C: 34, G: 33, U: 31, T: 31 };
const [BOLD, INVERSE] = [1, 7];

interface Flags {
  readonly output: string;
  readonly reference?: string;
  readonly relatives: number;
  readonly context: number;
  readonly colour: 'auto' | 'always' | 'never';
  readonly table?: string;
}

type Paint = (text: string, ...codes: number[]) => string;

export function define(command: Command): void {
  command
    .argument('<first>', 'an alignment')
    .argument('<second>', 'the same sequences, aligned in the same columns')
    .option(
      '-r, --reference <file>',
      'show the nearest rows of this reference (default: of the first alignment)',
    )
    .option('-o, --output <file>', 'where to write the stretches', STANDARD_STREAM)
    .option('--table <file>', 'also write a table with a line for each stretch')
    .option('--relatives <n>', 'nearest rows to show', wholeNumber(0, 500), USUAL_EXCERPT.relatives)
    .option('--context <n>', 'bases to show on either side', wholeNumber(0, 1000), USUAL_EXCERPT.context)
    .addOption(
      new Option('--colour <when>', 'colour the bases').choices(['auto', 'always', 'never']).default('auto'),
    )
    .action(async (firstPath: string, secondPath: string, flags: Flags) => {
      const paths = [firstPath, secondPath, ...(flags.reference === undefined ? [] : [flags.reference])];
      await refuseOverwrite(paths.map(referencePath), [flags.output, flags.table]);
      const read: Alignment[] = [];
      for (const path of paths)
        read.push(
          await readReferenceAlignment({ reference: editionOfWidth(path, read.at(0)?.width) }, { warn }),
        );
      const [first, second, reference = referencePart(first)] = read;
      const comparison = locating({ file: secondPath }, () => compareAlignments(first, second));
      locating({ file: flags.reference }, () => requireSameColumns(first, reference));
      if (flags.table !== undefined) await writeTable(flags.table, stretchTable(comparison));
      await writeOutput(
        flags.output,
        describe(comparison, reference, structureLine(reference, first, second), flags),
      );
      const [headline, ...notes] = describeComparison(comparison, firstPath, secondPath);
      say(headline);
      for (const note of notes) say(`  ${note}`);
    });
}

function* describe(
  { differences }: Comparison,
  reference: Alignment,
  structure: string | undefined,
  flags: Flags,
): Generator<string> {
  const onScreen = flags.output === STANDARD_STREAM && process.stdout.isTTY && process.stdout.hasColors();
  const coloured = flags.colour === 'always' || (flags.colour === 'auto' && onScreen);
  const paint: Paint = (text, ...codes) => (coloured ? `\x1b[${codes.join(';')}m${text}\x1b[0m` : text);
  const relativesOf = relativeFinder(reference, flags.relatives);
  for (const difference of differences) {
    const { name } = difference.first;
    const relatives = relativesOf(difference.first);
    for (const stretch of difference.stretches) {
      const excerpt = excerptOf(difference, stretch, { relatives, structure, context: flags.context });
      yield `${paint(printable(name), BOLD)}  bases ${stretch.from + 1}-${stretch.to}, ${counted(stretch.moved, 'base')} moved\n`;
      for (let from = 0; from < excerpt.columns.length; from += LINE_WIDTH) yield block(excerpt, from, paint);
    }
  }
}

function block(
  { columns, differs, first, second, structure, relatives }: Excerpt,
  from: number,
  paint: Paint,
): string {
  const to = Math.min(columns.length, from + LINE_WIDTH);
  const bases = (text: string, marked: boolean): string =>
    Array.from(text.slice(from, to), (symbol, at) =>
      symbol in BASE_COLOURS
        ? paint(symbol, BASE_COLOURS[symbol], ...(marked && differs[from + at] ? [INVERSE] : []))
        : symbol,
    ).join('');
  const lines = [
    ...(structure === undefined ? [] : [[printable(structure.slice(from, to)), 'structure']]),
    [bases(first, true), 'first'],
    [bases(second, true), 'second'],
    [
      differs
        .slice(from, to)
        .map((differ) => (differ ? '^' : ' '))
        .join(''),
      `columns ${columns[from] + 1}-${columns[to - 1] + 1}`,
    ],
    ...relatives.map(({ text, names }) => [
      bases(text, false),
      `${names.length}× ${printable(listed(names, 2))}`,
    ]),
  ];
  return `${lines.map(([text, label]) => `  ${text}  ${label}\n`).join('')}\n`;
}
