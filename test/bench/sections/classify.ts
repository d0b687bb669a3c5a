import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fastaRecord } from '../../../core/formats/fasta.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { textOf } from '../../../core/model/bases.ts';
import { rowText } from '../../../core/model/row.ts';
import { openInput } from '../../../engine/files/input.ts';
import { loadTaxonomy } from '../../../engine/taxonomy.ts';
import { V4_REGION } from '../../../resources/scripts/references/small-subunit.ts';
import {
  TYPE_STRAINS_PATH,
  type TypeStrain,
  readTypeStrains,
} from '../../../resources/scripts/references/type-strains.ts';
import { hasProgram, measure, printTable, scratch, stemwise } from '../harness.ts';

/** One species in this many is held out, with all its strains. */
const HELD_OUT = 12;
const GENUS = 5;

const mothurName = (taxon: string) => taxon.replaceAll(' ', '_');
const lettersOf = ({ row }: TypeStrain) => textOf(row.bases).toUpperCase();

async function writeReference(kept: TypeStrain[]) {
  const { rows, width } = await readAlignment(
    openInput(TYPE_STRAINS_PATH.replace('.fasta', '.NAST_ALIGNED.fasta')),
  );
  const names = new Set(kept.map(({ row }) => row.name));
  const records = rows
    .filter(({ name }) => names.has(name))
    .map((row) => fastaRecord(row.name, '', rowText(row, width).toUpperCase()));
  const lineages = kept.map(({ row, lineage }) => `${row.name}\t${lineage.map(mothurName).join(';')};\n`);
  writeFileSync(scratch('strains.fa'), records.join(''));
  writeFileSync(scratch('strains.tax'), lineages.join(''));
}

export async function run() {
  if (!existsSync(TYPE_STRAINS_PATH))
    return console.log("The classification section needs Debian's microbiomeutil-data.");
  const strains = await readTypeStrains();
  const heldSpecies = new Set(
    [...new Set(strains.map(({ species }) => species))].filter((_, at) => at % HELD_OUT === 0),
  );
  const kept = strains.filter(({ species }) => !heldSpecies.has(species));
  const genera = new Set(kept.map(({ lineage }) => lineage[GENUS]));
  await writeReference(kept);

  // Queries bear no name or description that could give their genus away.
  const queries = strains
    .filter(({ species }) => heldSpecies.has(species))
    .flatMap((strain) => [
      { genus: strain.lineage[GENUS], region: 'full', letters: lettersOf(strain) },
      { genus: strain.lineage[GENUS], region: 'V4', letters: V4_REGION.exec(lettersOf(strain))?.[1] ?? '' },
    ])
    .filter(({ letters }) => letters)
    .map((query, at) => ({ ...query, name: `q${at}`, description: '' }));
  writeFileSync(
    scratch('held.fa'),
    queries.map(({ name, letters }) => fastaRecord(name, '', letters)).join(''),
  );

  const ours = (output: string, ...flags: string[]) => {
    const words = ['classify', 'held.fa', '-r', 'strains.fa', '--taxonomy', 'strains.tax', '--threads', '1'];
    return { output, ...stemwise([...words, '-o', output, ...flags]) };
  };
  const runs = new Map([
    ['stemwise classify', ours('default.taxonomy')],
    ["with SINA's rule alone (--lca-plain)", ours('sina.taxonomy', '--lca-plain')],
  ]);
  if (hasProgram('mothur', 'mothur')) {
    const command =
      '#set.seed(seed=1); classify.seqs(fasta=held.fa, reference=strains.fa, taxonomy=strains.tax, processors=1)';
    const result = measure('mothur', [command]);
    if (!readFileSync(scratch('held.strains.wang.taxonomy'), 'utf8')) throw new Error(result.stdout);
    runs.set('mothur classify.seqs', { output: 'held.strains.wang.taxonomy', ...result });
  }

  const table = [];
  for (const region of ['full', 'V4']) {
    for (const [program, { output, cpuSeconds }] of runs) {
      const calls = await loadTaxonomy(scratch(output));
      const judged = queries
        .filter((query) => query.region === region)
        .map((query) => ({ genus: query.genus, call: calls.lineageOf(query).at(GENUS) }));
      const known = judged.filter(({ genus }) => genera.has(genus));
      const novel = judged.filter(({ genus }) => !genera.has(genus));
      const right = known.filter(({ genus, call }) => call === mothurName(genus)).length;
      const called = known.filter(({ call }) => call).length;
      const percent = (count: number) => ((100 * count) / known.length).toFixed(1);
      const overcalled = `${novel.filter(({ call }) => call).length} of ${novel.length}`;
      table.push([
        region,
        program,
        known.length,
        percent(right),
        percent(called - right),
        overcalled,
        cpuSeconds.toFixed(1),
      ]);
    }
  }
  printTable(
    `Genus of held-out species, against ${kept.length} RDP type strains`,
    [
      'Region',
      'Program',
      'Queries of a known genus',
      'Right, %',
      'Wrong, %',
      'New genera given an old name',
      'CPU s, both regions',
    ],
    table,
  );
}
