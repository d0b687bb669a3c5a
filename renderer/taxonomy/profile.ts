import { SWATCH } from '../../core/diagram/palette.ts';
import { BLOCKS_PARAMETERS } from '../../core/methods/blocks/method.ts';
import { rulesOfRounds } from '../../core/methods/blocks/rules.ts';
import {
  type BlockStatistics,
  MOST_ROWS_COUNTED,
  layOutBlocks,
  taxonStatistics,
} from '../../core/methods/blocks/statistics.ts';
import { columnDepths, makeAlignment } from '../../core/model/alignment.ts';
import { packRows } from '../../core/model/packed-rows.ts';
import type { Row } from '../../core/model/row.ts';
import { resolveSettings } from '../../core/model/settings.ts';
import { percent } from '../../core/model/wording.ts';
import { evenSample } from '../../core/reference/sample.ts';
import { siteAt, sitesOf } from '../../core/reference/sites.ts';
import type { Band } from '../grid/extension.ts';

/** A conserved column's commonest base is shown in upper case from this share on. */
const CLEAR_MAJORITY = 0.9;
const SETTINGS = resolveSettings(BLOCKS_PARAMETERS, {});
const ROUNDS = rulesOfRounds(SETTINGS);
const ROUND_SWATCHES = [SWATCH.strength + 2, SWATCH.strength];

export interface ProfileBlock extends BlockStatistics {
  readonly number: number;
  /** Columns `from` up to `to`. */
  readonly from: number;
  readonly to: number;
  /** The first round, from 0, whose threshold its score reaches; −1 for none. */
  readonly round: number;
}

export interface TaxonProfile {
  readonly blocks: readonly ProfileBlock[];
  readonly bands: readonly Band[];
}

/** What the blocks method knows of a taxon: the blocks come from the whole reference, the statistics from its members. */
export function profileOf(
  name: string,
  members: readonly Row[],
  reference: readonly Row[],
  width: number,
): TaxonProfile {
  const [all, own] = [evenSample(reference, MOST_ROWS_COUNTED), evenSample(members, MOST_ROWS_COUNTED)];
  const rows = packRows([...all, ...own]);
  const sites = sitesOf(columnDepths(makeAlignment([...all, ...own], width)));
  const layout = layOutBlocks(rows, sites, SETTINGS, [...all.keys()]);
  const { blockStarts, conservedAbove } = layout;
  const statistics = taxonStatistics(
    rows,
    own.map((_, at) => all.length + at),
    layout,
  );
  const blocks = statistics.blocks.map((block, at) => ({
    ...block,
    number: at + 1,
    from: sites.columnOf[blockStarts[at]] ?? 0,
    to: sites.columnOf[blockStarts[at + 1]] ?? width,
    round: ROUNDS.findIndex(({ score }) => block.score >= score),
  }));
  const occupancy = (column: number): number => statistics.occupancy[siteAt(sites, column)] ?? 0;
  const bases = (column: number): { letter: string; share: number }[] =>
    Array.from('ACGU', (letter, base) => ({
      letter,
      share: statistics.composition[4 * siteAt(sites, column) + base],
    }))
      .filter(({ share }) => share > 0)
      .sort((a, b) => b.share - a.share);
  const describe = (column: number): string => {
    const block = blocks.find(({ from, to }) => column >= from && column < to);
    const shares = bases(column).map(({ letter, share }) => `${letter} ${percent(share)}`);
    const here = [`${percent(occupancy(column))} of ${name} have a base here`, ...shares].join(', ');
    return block ? `${describeBlock(block)}\n${here}` : here;
  };
  const spans = blocks.map(({ from, to, number, score, round }) => ({
    from,
    to,
    label: `Block ${number} · ${score.toFixed(2)}`,
    swatch: ROUND_SWATCHES[round] ?? SWATCH.ambiguous,
  }));
  const letter = (column: number): string => {
    const [first] = bases(column);
    if (!first || occupancy(column) <= conservedAbove) return '';
    return first.share >= CLEAR_MAJORITY ? first.letter : first.letter.toLowerCase();
  };
  const bar = (column: number): number => occupancy(column) * (bases(column)[0]?.share ?? 0);
  const bands = [
    { title: name, spans, describe },
    { title: 'Taxon conservation', bar, describe },
    { title: 'Taxon consensus', letter, describe },
  ];
  return { blocks, bands };
}

export function describeBlock({ number, score, conserved, shortest, longest }: ProfileBlock): string {
  const length = shortest === longest ? shortest : `${shortest} to ${longest}`;
  return `Block ${number}: SC(b) ${score.toFixed(2)}, ${length} bases, ${conserved} conserved`;
}
