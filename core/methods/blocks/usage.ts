import { INDEX_OF_MASK } from '../../model/bases.ts';
import type { PackedRows } from '../../model/packed-rows.ts';
import type { Layout } from './statistics.ts';

/** The parent taxon counts as this many rows beside a taxon's own. */
const PARENT_ROWS = 6;

/** Every step that some row takes between two sites. Those into site `s` are `starts[s]` up to `starts[s + 1]`. */
export interface Steps {
  readonly starts: Int32Array;
  readonly sources: Int32Array;
}

/** The share of a taxon's rows that do each thing. */
export interface Usage {
  /** Four a site: have A, C, G or U there. */
  readonly bases: Float32Array;
  /** Take each step. */
  readonly steps: Float32Array;
  /** Begin, and end, at each site. */
  readonly begins: Float32Array;
  readonly ends: Float32Array;
}

export function collectSteps({ count, starts, columns }: PackedRows, layout: Layout): Steps {
  const { siteOfColumn, columnOfSite } = layout;
  const into = Array.from(columnOfSite, (): number[] => []);
  for (let row = 0; row < count; row++) {
    for (let at = starts[row] + 1; at < starts[row + 1]; at++) {
      const sources = into[siteOfColumn[columns[at]]];
      const source = siteOfColumn[columns[at - 1]];
      if (!sources.includes(source)) sources.push(source);
    }
  }
  const stepStarts = new Int32Array(into.length + 1);
  into.forEach((sources, site) => (stepStarts[site + 1] = stepStarts[site] + sources.length));
  return { starts: stepStarts, sources: Int32Array.from(into.flat()) };
}

/** The usage of some rows, drawn towards their parent taxon's the more the fewer they are. */
export function usageOf(
  { starts, columns, masks }: PackedRows,
  members: readonly number[],
  { siteOfColumn, columnOfSite }: Layout,
  allSteps: Steps,
  parent?: Usage,
): Usage {
  const sites = columnOfSite.length;
  const bases = new Float32Array(4 * sites);
  const steps = new Float32Array(allSteps.sources.length);
  const [begins, ends] = [new Float32Array(sites), new Float32Array(sites)];
  const share = 1 / members.length;
  for (const row of members) {
    let previous = -1;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const site = siteOfColumn[columns[at]];
      const base = INDEX_OF_MASK[masks[at]];
      if (base >= 0) bases[4 * site + base] += share;
      if (previous < 0) begins[site] += share;
      else {
        let step = allSteps.starts[site];
        while (allSteps.sources[step] !== previous) step++;
        steps[step] += share;
      }
      previous = site;
    }
    ends[previous] += share;
  }
  const own = { bases, steps, begins, ends };
  return parent ? blend(own, parent, PARENT_ROWS / (PARENT_ROWS + members.length)) : own;
}

export function blend(own: Usage, other: Usage, otherShare: number): Usage {
  const mixed = (key: keyof Usage): Float32Array => {
    const [values, others] = [own[key].slice(), other[key]];
    for (let at = 0; at < values.length; at++) values[at] += otherShare * (others[at] - values[at]);
    return values;
  };
  return { bases: mixed('bases'), steps: mixed('steps'), begins: mixed('begins'), ends: mixed('ends') };
}
