import { type Command, Option } from 'commander';
import { withBorrowed } from '../../core/curate/borrow.ts';
import { dependsOnOthers } from '../../core/diagram/colouring.ts';
import { coordinatesOf } from '../../core/diagram/coordinates.ts';
import { consensusRow, drawOn, drawRow, sharedLayout } from '../../core/diagram/drawing.ts';
import { figureOf } from '../../core/diagram/figure/figure.ts';
import type { Layout } from '../../core/diagram/layout/layout.ts';
import { savedLayout } from '../../core/diagram/layout/saved-drawing.ts';
import { COLOUR_MODES, type ColourMode } from '../../core/diagram/palette.ts';
import { type Alignment, consensusStructure, makeAlignment } from '../../core/model/alignment.ts';
import { STALE_TAGS_NOTE, hasStaleColumnTags } from '../../core/model/column-tags.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import type { Sequence } from '../../core/model/row.ts';
import { pairList } from '../../core/model/structure.ts';
import { counted } from '../../core/model/wording.ts';
import { withConsensus } from '../../core/structure/adopt.ts';
import { covariesIn } from '../../core/structure/covariation/evidence.ts';
import { testCovariation } from '../../core/structure/covariation/significance.ts';
import { consensusHelices } from '../../core/structure/names.ts';
import { pairsInColumns, rowPairs } from '../../core/structure/row-pairs.ts';
import { structureOf } from '../../core/structure/structures.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { refuseOverwrite, writeOutput } from '../../engine/files/output.ts';
import { describeEntry } from '../../engine/library/advice.ts';
import { isAutomatic } from '../../engine/references.ts';
import { loanOfDrawing } from '../../engine/structure/borrow.ts';
import { FIGURE_FORMATS, encodeFigure, formatOfName } from '../../engine/structure/figure-files.ts';
import { type ModelledRow, type StructureInput, openStructures } from '../../engine/structure/input.ts';
import { HOW_TO_FETCH, adviseOnReference, distantFromFamily } from '../advice.ts';
import { wholeNumber } from '../align-flags.ts';
import { type StructureFlags, addStructureFlags, inputsOf, structureRequestOf } from '../structure-flags.ts';
import { explainWarning } from '../summary.ts';
import { say, warn } from '../terminal.ts';

const FORMATS = [...FIGURE_FORMATS, 'json'] as const;
const WIDEST_PNG = 10_000;

interface Flags extends StructureFlags {
  readonly output: string;
  readonly format?: (typeof FORMATS)[number];
  readonly row?: string;
  readonly colour: ColourMode | 'none';
  readonly compare?: string;
  readonly layout?: string;
  readonly bare?: boolean;
  readonly significant?: boolean;
  readonly width?: number;
}

export function define(command: Command): void {
  command
    .requiredOption('-o, --output <file>', 'the figure, as .svg, .png or .pdf, or its coordinates, as .json')
    .addOption(
      new Option('--format <extension>', "write this format, whatever the output's name").choices(FORMATS),
    )
    .option('--row <name>', "the row to draw; without it, an alignment's consensus or else the first")
    .addOption(
      new Option('--colour <mode>', 'what the colours show')
        .choices([...COLOUR_MODES, 'none'])
        .default('helix'),
    )
    .option('--layout <file>', 'draw on this drawing: CRW PostScript, Traveler XML, XRNA or R2DT JSON')
    .option('--compare <name>', 'the row that differences and compensatory changes are from')
    .option('--significant', 'mark the pairs that covary significantly in the alignment or the reference')
    .option('--bare', 'leave out the title and the legend')
    .option('--width <pixels>', "a PNG's width", wholeNumber(50, WIDEST_PNG));
  addStructureFlags(command, '<input>').action(async (_input: string, flags: Flags) => {
    const misfits: Sequence[] = [];
    try {
      await run(command, flags, misfits);
    } finally {
      if (!isAutomatic(flags.reference)) await adviseOnReference(misfits.slice(0, 1), flags.reference);
    }
  });
}

/** `misfits` gets the sequences that the reference suits badly. */
async function run(command: Command, flags: Flags, misfits: Sequence[]): Promise<void> {
  const { output, compare } = flags;
  const format = flags.format ?? (output === STANDARD_STREAM ? 'svg' : formatOfName(output, FORMATS));
  const request = await structureRequestOf(command, flags.row === undefined ? undefined : [flags.row]);
  const place = { file: request.inputs[0] };
  await refuseOverwrite([...inputsOf(request), flags.layout], [output]);
  const inputs = openStructures(
    { ...request, onlyFirst: true },
    {
      warn,
      identified(name, { entry, isDistant }) {
        if (isDistant) warn(`${distantFromFamily(entry, 1)}; ${HOW_TO_FETCH}`);
        else say(`The family of ${name} is ${describeEntry(entry)}.`);
      },
      distant: (query) => misfits.push(query),
      warned(name, warnings) {
        for (const warning of warnings) warn(`'${name}' is ${warning}: ${explainWarning(warning)}`);
      },
      turned: () => warn("the sequence is turned to the reference's strand, and numbered along it"),
      setAside({ query, reason }) {
        misfits.push(query);
        throw new InputError(
          `'${query.name}' cannot be aligned (${reason})`,
          isAutomatic(flags.reference)
            ? `name a reference with -r, or add one: ${HOW_TO_FETCH}`
            : 'choose another row or reference',
          place,
        );
      },
    },
  );
  const input = (await inputs.next()).value as StructureInput;
  const { evidence, statistics } = input;
  if (hasStaleColumnTags(evidence)) warn(STALE_TAGS_NOTE);
  const consensus = consensusStructure(evidence);
  const chosen =
    compare !== undefined && command.getOptionValueSource('colour') === 'default'
      ? 'difference'
      : flags.colour;
  if (chosen !== 'none' && dependsOnOthers(chosen) && evidence.rows.length === 0) {
    throw new InputError(
      `colouring by ${chosen} needs other rows`,
      'draw a row of an alignment, or choose another colour',
      place,
    );
  }
  const comparison = evidence.rows.find(({ name }) => name === compare);
  if (compare !== undefined && !comparison) {
    throw new InputError(
      `there is no row named '${compare}' to compare with`,
      'name a row of the alignment or the reference',
      place,
    );
  }

  const { row, model } =
    (await subjectOf(input, flags.row !== undefined)) ?? (await nothingToDraw(inputs, place.file));
  const given =
    flags.layout === undefined ? undefined : await layoutFromFile(flags.layout, evidence, { row, model });
  const drawing = locating(place, () =>
    given
      ? drawOn(given, true, row, structureOf(row, model, flags))
      : drawRow(row, structureOf(row, model, flags), sharedLayout(evidence, statistics)),
  );
  if (!drawing.isClear) warn(`some bases of '${row.name}' found no free place, and overlap others`);
  if (consensus && !drawing.isShared)
    warn(`'${row.name}' has no room in the layout that the rows share, so it has its own`);
  const style = {
    mode: chosen === 'none' ? undefined : chosen,
    context: { consensus, statistics, comparison },
    helices: consensusHelices(evidence),
    covaries: flags.significant ? covariesIn(testCovariation(evidence)) : undefined,
    bare: flags.bare,
  };
  await writeOutput(output, [
    format === 'json'
      ? coordinatesOf(drawing)
      : await encodeFigure(figureOf(drawing, style), format, flags.width),
  ]);
  say(
    `Drew ${row.name}: ${counted(row.bases.length, 'base')}, ${counted(pairList(drawing.pairs).length, 'pair')}.`,
  );
}

/** A structure file has no alignment, so its one row stands for it. */
async function layoutFromFile(
  file: string,
  evidence: Alignment,
  { row, model }: ModelledRow,
): Promise<Layout | undefined> {
  const rows = evidence.rows.length > 0 ? evidence : makeAlignment([row], row.bases.length);
  const alignment = consensusStructure(rows)
    ? rows
    : withConsensus(rows, pairsInColumns(row.columns, model.pairs, rows.width));
  const loan = await loanOfDrawing(file, alignment, { warn });
  return savedLayout(withBorrowed(alignment, loan));
}

async function subjectOf(
  { evidence, statistics, isAlignment, rows }: StructureInput,
  isNamed: boolean,
): Promise<ModelledRow | undefined> {
  if (!isNamed && isAlignment && evidence.rows.length !== 1 && consensusStructure(evidence)) {
    const row = consensusRow(evidence, statistics);
    return { row, model: { pairs: rowPairs(row, undefined) } };
  }
  for await (const first of rows) return first;
  return undefined;
}

async function nothingToDraw(inputs: AsyncGenerator<StructureInput>, file: string): Promise<never> {
  // At the end of the inputs, a --row that they lack is refused by name.
  await inputs.next();
  throw new InputError('there is no row to draw', 'check that it is the right file', { file });
}
