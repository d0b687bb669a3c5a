import { CONSENSUS_STRUCTURE } from '../../../core/model/alignment.ts';
import { toUpperCase } from '../../../core/model/bases.ts';
import { type Bundle, headerTags, readInfernalExample, required, withoutExamples } from './bundle.ts';
import { templateOfRow, withConventionalDrawing } from './conventional.ts';
import { RNASE_P } from './conventions.ts';
import { withRnasePNames } from './names.ts';
import { withEndColumns } from './spare-columns.ts';

/** The rows taken out to serve as examples, and their names in full. */
const EXAMPLES = {
  'Y.pestis': 'Yersinia pestis',
  'V.cholera': 'Vibrio cholerae',
  'X.fastidiosa': 'Xylella fastidiosa',
  'C.crescentus': 'Caulobacter crescentus',
  'R.prowazekii': 'Rickettsia prowazekii',
  'C.jejuni': 'Campylobacter jejuni',
  'G.sulfurreducens': 'Geobacter sulfurreducens',
  'C.difficile': 'Clostridium difficile',
  'M.leprae': 'Mycobacterium leprae',
  'P.gingivalis': 'Porphyromonas gingivalis',
  'T.pallidum': 'Treponema pallidum',
  'T.aquaticus': 'Thermus aquaticus',
};

export async function deriveRnaseP(): Promise<Bundle> {
  const source = await readInfernalExample('rnaseP-eubact.sto');
  const examples = Object.entries(EXAMPLES).map(([name, species]) => ({
    name: species.replace(' ', '_'),
    description: `${species} RNase P RNA`,
    bases: required(
      source.rows.find((row) => row.name === name),
      name,
    ).bases.map(toUpperCase),
  }));
  const reference = {
    ...source,
    rows: withoutExamples(source.rows, examples),
    tracks: source.tracks.filter(({ key }) => key === CONSENSUS_STRUCTURE),
    tags: headerTags('bacterial-RNaseP', 'Bacterial RNase P RNA', [
      'Rows and structure: the RNase P Database (James W. Brown).',
    ]),
  };
  const spaced = withEndColumns(reference);
  const coli = required(
    spaced.rows.find(({ name }) => name === 'E.coli'),
    'E.coli',
  );
  const named = withRnasePNames(spaced, coli);
  return {
    reference: withConventionalDrawing(named, RNASE_P, templateOfRow(named, coli, RNASE_P)),
    examples,
  };
}
