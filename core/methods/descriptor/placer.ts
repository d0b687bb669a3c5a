import { withThresholds } from '../../descriptor/language/descriptor.ts';
import { modelCells } from '../../descriptor/language/summary.ts';
import { ModelFinder } from '../../descriptor/search/finder.ts';
import { summarise } from '../../descriptor/search/model.ts';
import { type GivenSettings, resolveSettings } from '../../model/settings.ts';
import { type Taxon, commonAncestor, findTaxon } from '../../model/taxonomy.ts';
import type { Reference } from '../../reference/reference.ts';
import { DERIVED_GROUPS_NOTE, taxonomyOf } from '../../reference/taxa.ts';
import { type Placement, type Placer, type Query, UNPLACED } from '../method.ts';
import { Juxtaposer } from './juxtapose.ts';
import { DESCRIPTOR_PARAMETERS } from './method.ts';
import { sourceOf } from './source.ts';

export function createDescriptorPlacer(reference: Reference, given: GivenSettings): Placer {
  const { descriptor: text, exceptions, taxonRows } = resolveSettings(DESCRIPTOR_PARAMETERS, given);
  const source = sourceOf(reference, text, taxonRows);
  const { elements } = source.general;
  const taxonomy = taxonomyOf(reference);
  const finder = new ModelFinder(withThresholds(source.general, { exceptions }));
  const juxtaposer = new Juxtaposer(reference, source);

  /** The taxon of the nearest row that agrees with what is known of the query's lineage. */
  function taxonOf({ lineage, neighbours }: Query): Taxon {
    const named = findTaxon(taxonomy, lineage);
    const taxa = neighbours.map(({ row }) => taxonomy.taxonOfRow[row]);
    return taxa.find((taxon) => commonAncestor(taxon, named) === named) ?? named;
  }

  function place(query: Query): Placement {
    const { masks, neighbours } = query;
    const sections = source.sectionsOver(taxonOf(query));
    const profile = finder.models.of(sections);
    const found = finder.best(profile, masks);
    if (!found) return { columns: new Int32Array(masks.length).fill(UNPLACED), score: 0 };
    const { path } = found.whole;
    return {
      columns: juxtaposer.place(masks, [path, ...finder.beside(profile, masks, path)], neighbours),
      score: path.bits,
      details: modelCells({ ...summarise(found.model, elements), taxon: sections.at(-1)?.lineage }),
    };
  }

  return { place, notes: [...(taxonomy.derived ? [DERIVED_GROUPS_NOTE] : []), ...(source.notes ?? [])] };
}
