import { CONSENSUS_STRUCTURE } from '../../../core/model/alignment.ts';
import { lettersOf, masksOf, textOf } from '../../../core/model/bases.ts';
import { lineageTag } from '../../../core/model/document-tags.ts';
import type { Lineage } from '../../../core/model/lineage.ts';
import { packRows } from '../../../core/model/packed-rows.ts';
import type { Row, Sequence } from '../../../core/model/row.ts';
import { buildKmerIndex } from '../../../core/search/kmer-index.ts';
import { NeighbourSearch } from '../../../core/search/neighbours.ts';
import { orientLetters } from '../../../core/search/orientation.ts';
import { type Bundle, headerTags, readInfernalExample, required } from './bundle.ts';
import { withConventionalDrawing } from './conventional.ts';
import { SMALL_SUBUNIT } from './conventions.ts';
import { withSmallSubunitNames } from './names.ts';
import { withPseudoknots } from './pseudoknots.ts';
import { withSpareColumns } from './spare-columns.ts';
import { type TypeStrain, readTypeStrains } from './type-strains.ts';

const KMER = 8;
/** The nearest type strains, among which a row's own genus is looked for. */
const CANDIDATES = 25;
/** RDP's type strains include no cyanobacterium. */
const CYANOBACTERIA = ['Chlorogloeopsis', 'Nostoc', 'Synechococcus', 'Synechocystis'];

const EXAMPLE_SPECIES = [
  'Salmonella enterica',
  'Aliivibrio fischeri',
  'Caulobacter vibrioides',
  'Rhodobacter sphaeroides',
  'Geobacter metallireducens',
  'Listeria monocytogenes',
  'Clostridium difficile',
  'Bifidobacterium longum',
  'Prevotella melaninogenica',
  'Fusobacterium nucleatum',
  'Nitrospira moscoviensis',
  'Planctomyces maris',
  'Chloroflexus aurantiacus',
];
const REVERSED_SPECIES = 'Enterococcus durans';
const PARTIAL_SPECIES = 'Staphylococcus hominis';
/** What lies between the primers 515F and 806R. */
export const V4_REGION = /GTG[CT]CAGC[AC]GCCGCGGTAA(.+)ATTAGA[AT]ACCC[CGT].GTAGTCC/;

export async function deriveSmallSubunit(): Promise<Bundle> {
  const source = await readInfernalExample('bug-i15.sto');
  const strains = await readTypeStrains();
  const search = new NeighbourSearch(buildKmerIndex(packRows(strains.map(({ row }) => row)), KMER));
  const rows = withReadableNames(source.rows).map((row) => {
    const nearest = search.nearest(masksOf(row.bases), CANDIDATES).map((hit) => strains[hit.row]);
    return { ...row, tags: [lineageTag(lineageFor(row.name.split('_')[0], nearest))] };
  });
  const spaced = withSpareColumns({
    ...source,
    rows,
    tracks: source.tracks.filter(({ key }) => key === CONSENSUS_STRUCTURE),
    tags: headerTags('bacterial-16S', 'Bacterial 16S rRNA', [
      'Rows and structures: the Comparative RNA Web Site (Gutell lab), as',
      "converted by Eric Nawrocki for SSU-ALIGN 0.1's bacterial seed.",
      'Lineages are machine-assigned from the type strains of the',
      'Ribosomal Database Project. Names were shortened, and empty columns',
      'and the crossing pairs, with the three pseudoknots, were added.',
    ]),
  });
  const coli = required(
    spaced.rows.find(({ name }) => name === 'Escherichia_coli'),
    'Escherichia coli',
  );
  const reference = withConventionalDrawing(
    withSmallSubunitNames(withPseudoknots(spaced, coli), coli),
    SMALL_SUBUNIT,
  );
  return { reference, examples: examplesFrom(strains) };
}

/** `00841::Escherichia_coli::J01695` becomes `Escherichia_coli`, with the accession where two would clash. */
function withReadableNames(rows: readonly Row[]): Row[] {
  const parts = rows.map(({ name }) => {
    const [, organism, accessions] = name.split('::');
    const words = organism.split('_').filter(Boolean);
    return { organism: words.join(' ').replace(/(?<! sp)\.$/, ''), accession: accessions.split(/[_|]/)[0] };
  });
  return rows.map((row, index) => {
    const { organism, accession } = parts[index];
    const clashes = parts.filter((other) => other.organism === organism).length > 1;
    const name = `${organism}${clashes ? ` ${accession}` : ''}`.replaceAll('.', '').replaceAll(' ', '_');
    return { ...row, name, description: `${organism} 16S rRNA, ${accession}` };
  });
}

/** That of the nearest strain of the row's genus; failing one, what the three nearest strains share. */
function lineageFor(genus: string, nearest: readonly TypeStrain[]): Lineage {
  if (CYANOBACTERIA.includes(genus)) return ['Bacteria', 'Cyanobacteria'];
  const namesake = nearest.find(({ species }) => species.startsWith(`${genus} `));
  if (namesake) return namesake.lineage;
  const [first, ...others] = nearest.slice(0, 3).map(({ lineage }) => lineage);
  const differs = first.findIndex((taxon, rank) => others.some((other) => other[rank] !== taxon));
  return differs < 0 ? first.slice(0, -1) : first.slice(0, differs);
}

function examplesFrom(strains: readonly TypeStrain[]): Sequence[] {
  const example = (species: string, note = '', cut = (letters: string) => letters): Sequence => {
    const { row, accession } = required(
      strains.find((strain) => strain.species === species),
      species,
    );
    return {
      name: species.replace(' ', '_'),
      description: `${species} type strain, ${accession}${note}`,
      bases: lettersOf(cut(textOf(row.bases).toUpperCase())),
    };
  };
  return [
    ...EXAMPLE_SPECIES.map((species) => example(species)),
    example(REVERSED_SPECIES, ', reverse strand', (letters) =>
      textOf(orientLetters(lettersOf(letters), 'reverse-complement')),
    ),
    example(PARTIAL_SPECIES, ', V4 region only', (letters) =>
      required(V4_REGION.exec(letters)?.[1], 'V4 primers'),
    ),
  ];
}
