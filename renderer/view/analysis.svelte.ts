import { type ColourContext, colourBases, dependsOnOthers } from '../../core/diagram/colouring.ts';
import { consensusStructure } from '../../core/model/alignment.ts';
import type { NamedSpan } from '../../core/model/column-tags.ts';
import type { Row } from '../../core/model/row.ts';
import type { PairTable } from '../../core/model/structure.ts';
import { Statistics } from '../../core/reference/statistics.ts';
import { type NamedHelices, consensusHelices, regionsOf } from '../../core/structure/names.ts';
import { RowModeller } from '../../core/structure/row-model.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { view } from './view.svelte.ts';

const statistics = new Statistics();

/** What is worked out from the shown alignment, once for every view. */
class Analysis {
  readonly consensus: PairTable | undefined = $derived(consensusStructure(workspace.shown));
  readonly helices: NamedHelices | undefined = $derived(consensusHelices(workspace.shown));
  /** The widest first. */
  readonly regions: readonly NamedSpan[] = $derived(regionsOf(workspace.shown));

  /** Brought up to date by difference. It is always the same object, so do not keep it in derived state. */
  get statistics(): Statistics {
    return statistics.update(workspace.shown);
  }

  readonly modeller: RowModeller = $derived(new RowModeller(workspace.shown, this.statistics));

  /** Changes only when some row's colours may have: most edits leave it alone. */
  readonly colourContext: ColourContext = $derived.by(() => {
    const { consensus } = this;
    if (!dependsOnOthers(view.colourMode))
      return { consensus, statistics, helices: view.colourMode === 'helix' ? this.helices : undefined };
    return { consensus, statistics: this.statistics, comparison: view.comparisonRow };
  });

  /** Each base's swatch in the present colour mode. */
  swatchesOf(row: Row, pairs?: PairTable): Uint8Array {
    return colourBases(row, view.colourMode, this.colourContext, pairs);
  }
}

export const analysis = new Analysis();
