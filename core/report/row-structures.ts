import { drawRow, sharedLayout } from '../diagram/drawing.ts';
import { figureOf } from '../diagram/figure/figure.ts';
import { svgOf } from '../diagram/figure/svg.ts';
import type { Layout } from '../diagram/layout/layout.ts';
import { COLOUR_MODES, type ColourMode } from '../diagram/palette.ts';
import type { Structure } from '../formats/structure/format.ts';
import { type Alignment, consensusStructure } from '../model/alignment.ts';
import { withClippedBases } from '../model/clipped.ts';
import { InputError } from '../model/input-error.ts';
import type { Row } from '../model/row.ts';
import { Statistics } from '../reference/statistics.ts';
import { consensusHelices } from '../structure/names.ts';
import { RowModeller } from '../structure/row-model.ts';
import { ownPairs } from '../structure/row-pairs.ts';
import { type PairFilter, structureOf } from '../structure/structures.ts';
import { STRUCTURE_FORMATS, type StructureFormatName } from './structure-files.ts';

export interface FigureOptions extends PairFilter {
  /** What the colours show; `helix` unless given. */
  readonly colour?: ColourMode | 'none';
  /** Leaves out the title and the legend. */
  readonly bare?: boolean;
}

/** The structures of rows that are in an alignment's columns, whether or not they are part of it. */
export interface RowStructures {
  /** All the row's bases, the clipped ones too, with their pairs. */
  structure(row: Row, filter?: PairFilter): Structure;
  /** The row's diagram as SVG, on the layout that the alignment's rows share. */
  figure(row: Row, options?: FigureOptions): string;
}

/** What `stemwise structure` and `stemwise draw` do with each aligned row, for the library. */
export function rowStructures(alignment: Alignment): RowStructures {
  const consensus = consensusStructure(alignment);
  const statistics = new Statistics(alignment);
  const modeller = new RowModeller(alignment, statistics);
  let layout: Layout | undefined;

  function whole(row: Row): Row {
    if (!consensus && !ownPairs(row))
      throw new InputError(
        `neither '${row.name}' nor the alignment has a structure`,
        'use an alignment with an SS_cons line',
      );
    if ((row.columns.at(-1) ?? 0) >= alignment.width)
      throw new InputError(`'${row.name}' is wider than the alignment`, 'align it to this one first');
    return withClippedBases(row);
  }

  return {
    structure(given, filter) {
      const row = whole(given);
      return structureOf(row, modeller.fit(row), filter);
    },
    figure(given, { colour = 'helix', bare, ...filter } = {}) {
      requireOneOf([...COLOUR_MODES, 'none'], colour, 'colour');
      const row = whole(given);
      layout ??= sharedLayout(alignment, statistics);
      const drawing = drawRow(row, structureOf(row, modeller.fit(row), filter), layout);
      const mode = colour === 'none' ? undefined : colour;
      const helices = consensusHelices(alignment);
      return svgOf(figureOf(drawing, { mode, context: { consensus, statistics }, helices, bare }));
    },
  };
}

/** The text of a file that holds one structure. */
export function formatStructure(structure: Structure, format: StructureFormatName): string {
  requireOneOf(Object.keys(STRUCTURE_FORMATS), format, 'structure format');
  const { writer } = STRUCTURE_FORMATS[format];
  return (writer.begin ?? '') + writer.structure(structure, 0) + (writer.end ?? '');
}

/** A program in plain JavaScript has no compiler to catch a misspelt name. */
function requireOneOf(known: readonly string[], given: string, what: string): void {
  if (!known.includes(given))
    throw new InputError(`there is no ${what} '${given}'`, `choose one of ${known.join(', ')}`);
}
