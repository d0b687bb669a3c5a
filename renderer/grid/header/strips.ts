import { CONSENSUS_STRUCTURE } from '../../../core/model/alignment.ts';
import { noPairs } from '../../../core/model/structure.ts';
import type { Statistics } from '../../../core/reference/statistics.ts';
import { nameHelices } from '../../../core/structure/names.ts';
import { CURATED_KEY } from '../../../core/structure/pair-marks.ts';
import { covariation } from '../../seed/covariation.svelte.ts';
import { workspace } from '../../state/workspace.svelte.ts';
import { analysis } from '../../view/analysis.svelte.ts';
import { consensusLetter, spellingOf } from '../../view/consensus.ts';
import { view } from '../../view/view.svelte.ts';
import type { Band } from '../extension.ts';
import { EXTENSIONS } from '../extensions.ts';
import { viewport } from '../viewport.svelte.ts';
import { stripsOf } from './band.ts';
import { withEvidence } from './evidence-marks.ts';
import { type LitPair, helixBand } from './helix-band.ts';
import { regionBand } from './region-band.ts';
import { columnTicks, positionTicks, ruler } from './ruler.ts';
import type { Strip } from './strip.ts';

/** More `#=GC` lines than this would crowd out the rows. */
const MOST_TRACKS = 3;

/** The lines of the header, from the top. Reactive. */
export function headerStrips(): Strip[] {
  const { statistics, helices, regions } = analysis;
  const helixStrip =
    helices?.list.length || covariation.missing.length > 0
      ? helixBand(helices ?? nameHelices(noPairs(0)), litPair)
      : undefined;
  const numbering = view.numberingRow;
  const spelling = spellingOf(workspace.shown.rows);
  const describe = (column: number): string => describeColumn(statistics, column, spelling);
  const bands: Band[] = [
    ...workspace.shown.tracks
      .filter(({ key }) => key !== CONSENSUS_STRUCTURE && key !== CURATED_KEY)
      .slice(0, MOST_TRACKS)
      .map(({ key, symbols }) => ({
        title: key,
        letter: (column: number) => symbols[column].replace('.', ''),
      })),
    ...EXTENSIONS.flatMap((extension) => extension.bands?.() ?? []),
    { title: 'Conservation', bar: (column) => statistics.conservation(column), describe },
    { title: 'Consensus', letter: (column) => consensusLetter(statistics, column, spelling), describe },
  ];
  return [
    ruler('Column', columnTicks),
    ...(numbering
      ? [ruler(numbering.name, (slots, map) => positionTicks(slots, map, numbering.columns))]
      : []),
    ...(regions.length > 0 ? [regionBand(regions)] : []),
    ...(helixStrip ? [withEvidence(helixStrip)] : []),
    ...bands.flatMap((band) => stripsOf(band, viewport.cell)),
  ];
}

function litPair(): LitPair | undefined {
  return viewport.pairing && { ...viewport.pairing, column: workspace.cursor.column };
}

function describeColumn(statistics: Statistics, column: number, spelling: string): string {
  const counts = [...statistics.baseCounts(column), statistics.coverage(column) - statistics.depth(column)];
  const shares = [...spelling, 'ambiguous', 'gap']
    .map((name, at) => ({ name, count: counts[at] }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ name, count }) => `${name} ${count}`);
  return `Column ${column + 1}: ${shares.join(', ') || 'no row reaches it'}`;
}
