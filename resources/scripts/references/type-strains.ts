import { readSequences } from '../../../core/formats/read.ts';
import type { Lineage } from '../../../core/model/lineage.ts';
import type { Row } from '../../../core/model/row.ts';
import { openInput } from '../../../engine/files/input.ts';

export const TYPE_STRAINS_PATH = '/usr/share/microbiomeutil-data/RESOURCES/rRNA16S.gold.fasta';

export interface TypeStrain {
  readonly row: Row;
  readonly species: string;
  readonly accession: string;
  /** Domain to genus. */
  readonly lineage: Lineage;
}

/** RDP's records. The file's others come from genomes, and some of their lineages are wrong. */
export async function readTypeStrains(): Promise<TypeStrain[]> {
  const strains: TypeStrain[] = [];
  for await (const rows of readSequences(openInput(TYPE_STRAINS_PATH))) {
    for (const row of rows.filter(({ name }) => name.startsWith('S0'))) {
      const [, title, lineage] = /^(.*)\s(Bacteria;.*)$/.exec(row.description) ?? [];
      const [accession] = title.slice(title.lastIndexOf(';') + 2).split(' ');
      strains.push({ row, species: title.split(' ', 2).join(' '), accession, lineage: lineage.split('; ') });
    }
  }
  return strains;
}
