import { ANY_BASE } from '../../model/bases.ts';
import { InputError } from '../../model/input-error.ts';
import { type GivenSettings, resolveSettings } from '../../model/settings.ts';
import type { Reference } from '../../reference/reference.ts';
import { DERIVED_GROUPS_NOTE, taxonomyOf } from '../../reference/taxa.ts';
import { referenceTree } from '../../reference/tree.ts';
import { Guide } from '../../search/guide.ts';
import type { Placer } from '../method.ts';
import { familySelector } from './family.ts';
import { GraphBuilder } from './graph.ts';
import { POA_PARAMETERS } from './method.ts';
import { OverlapAligner } from './overlap.ts';
import { parseSubstitutions, plainSubstitutions } from './substitutions.ts';
import { SCALE, type Template, graphTemplate, profileTemplate } from './template.ts';
import { weightChooser } from './variability.ts';

export function createPoaPlacer(reference: Reference, given: GivenSettings): Placer {
  const settings = resolveSettings(POA_PARAMETERS, given);
  const { fsWeight, columnWeights, matrix, kmerFrom = 1, kmerTo = Infinity } = settings;
  const { rows, frame } = reference;
  if (kmerFrom > Math.min(kmerTo, frame.width)) {
    const remedy = `give --kmer-from and --kmer-to in order, from 1 to ${frame.width}`;
    throw new InputError('the k-mer search has no columns', remedy);
  }
  const substitutions =
    matrix === undefined ? plainSubstitutions(settings.match, settings.mismatch) : parseSubstitutions(matrix);
  const aligner = new OverlapAligner({ ...settings, forbid: given.insertions === 'forbid' });
  const selectFamily = familySelector(reference, settings);
  const guide = new Guide(rows, frame.width);
  const builder = new GraphBuilder(rows, frame.width);
  const makeTemplate = settings.template === 'profile' ? profileTemplate : graphTemplate;
  const taxonomy = columnWeights === 'taxon' ? taxonomyOf(reference) : undefined;
  const chooseWeights = columnWeights === 'none' ? undefined : weightChooser(reference, taxonomy?.taxonOfRow);

  return {
    notes: [
      ...(chooseWeights ? referenceTree(reference).notes : []),
      ...(taxonomy?.derived ? [DERIVED_GROUPS_NOTE] : []),
    ],
    place({ masks }) {
      const family = selectFamily(masks);
      const band = guide.bandFor(masks, family);
      const chosen = chooseWeights?.(family);
      const template = makeTemplate(builder.build(family, band), {
        substitutions,
        ofCount: (count) => 1 / (1 + fsWeight) + (fsWeight * count) / family.length,
        ofColumn: chosen?.weights,
      });
      const { score, nodes, columns } = aligner.align(masks, template, band);
      return {
        columns,
        score: score / Math.max(1, attainable(template, nodes)),
        relatives: family,
        details: chosen && [chosen.source],
      };
    },
  };
}

/** What a match at every node of the path would score, which the paper's section 2.4 divides by. An N takes a node's best. */
function attainable({ scores, lines }: Template, nodes: Int32Array): number {
  let sum = 0;
  for (let base = 0; base < nodes.length; base++)
    if (nodes[base] >= 0) sum += scores[16 * lines[nodes[base]] + ANY_BASE];
  return sum / SCALE;
}
