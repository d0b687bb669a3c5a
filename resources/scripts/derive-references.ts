/**
 * Derives resources/references and resources/examples from Debian's `infernal` and
 * `microbiomeutil-data`. The same packages give the same files.
 *
 *     npx tsx resources/scripts/derive-references.ts
 */
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { fastaRecord } from '../../core/formats/fasta.ts';
import { writeAlignment } from '../../core/formats/write.ts';
import { textOf } from '../../core/model/bases.ts';
import { installedPath } from '../../engine/installation.ts';
import { deriveRnaseP } from './references/rnasep.ts';
import { deriveSmallSubunit } from './references/small-subunit.ts';
import { deriveTransferRna } from './references/trna.ts';

const RECIPES = { '16s': deriveSmallSubunit, trna: deriveTransferRna, rnasep: deriveRnaseP };

for (const [name, derive] of Object.entries(RECIPES)) {
  const { reference, examples } = await derive();
  const stockholm = Array.from(writeAlignment(reference, 'sto')).join('');
  const fasta = examples.map((each) => fastaRecord(each.name, each.description, textOf(each.bases)));
  writeFileSync(
    installedPath('resources', 'references', `${name}.sto.gz`),
    gzipSync(stockholm, { level: 9 }),
  );
  writeFileSync(installedPath('resources', 'examples', `${name}.fa`), fasta.join(''));
  console.log(`${name}: ${reference.rows.length} rows, ${reference.width} columns, ${fasta.length} examples`);
}
