import type { Command } from 'commander';
import { areRivals } from '../../core/classify/family/finder.ts';
import { type Cell, tableLineFor } from '../../core/formats/table.ts';
import type { Sequence } from '../../core/model/row.ts';
import { counted, grouped, percentage, rounded } from '../../core/model/wording.ts';
import { refuseOverwrite, writeOutput } from '../../engine/files/output.ts';
import { QueryFiles } from '../../engine/files/queries.ts';
import { describeEntry } from '../../engine/library/advice.ts';
import { type EntryMatch, type LibraryEntry, otherGenes } from '../../engine/library/library.ts';
import { openLibrary, openLibraryFile } from '../../engine/library/open-library.ts';
import { HOW_TO_FETCH } from '../advice.ts';
import { startProgress } from '../progress.ts';
import { say, warn } from '../terminal.ts';

const HEADER =
  'name family family_name title strand start end length bits pair_bits fit next_family next_bits warnings other_genes';
const FAMILIES_LISTED = 8;

interface Flags {
  readonly output: string;
  readonly library?: string;
}

export function define(command: Command): void {
  command
    .argument('<queries...>', 'files of sequences, in any format; - for standard input')
    .option(
      '-o, --output <file>',
      'a table with a row for each query: tab-separated, or CSV if named .csv',
      '-',
    )
    .option('--library <file>', 'a file or folder of families, in place of your library')
    .addHelpText(
      'after',
      `
Examples:
  stemwise identify unknown.fa
  stemwise identify unknown.fa --library Rfam.seed.gz -o families.tsv`,
    )
    .action(run);
}

async function run(queries: string[], { output, library: file }: Flags): Promise<void> {
  await refuseOverwrite([...queries, file], [output]);
  const files = new QueryFiles(queries);
  const bar = await startProgress();
  const listener = { warn, progress: (fraction: number) => bar.update(fraction, 'indexing the library') };
  const library = await (
    file === undefined ? openLibrary(listener) : openLibraryFile(file, listener)
  ).finally(bar.stop);
  const counts = new Map<LibraryEntry, number>();
  let [total, named, distant, several] = [0, 0, 0, 0];
  const line = tableLineFor(output);
  async function* lines(): AsyncGenerator<string> {
    yield line(HEADER.split(' '));
    for await (const rows of files.sequences({ warn })) {
      for (const row of rows) {
        const matches = library.matches(row);
        const [best] = matches;
        if (best) {
          counts.set(best.entry, (counts.get(best.entry) ?? 0) + 1);
          named++;
          if (best.isDistant) distant++;
          if (otherGenes(matches).length > 0) several++;
        }
        bar.update(files.fractionRead, counted(++total, 'query', 'queries'));
        yield line(cellsOf(row, matches));
      }
    }
    bar.stop();
  }
  await writeOutput(output, lines()).finally(bar.stop);

  const among = counted(library.entries.length, 'reference');
  say(
    `Identified ${grouped(named)} of ${counted(total, 'query', 'queries')} among ${among} in ${process.uptime().toFixed(1)} s.`,
  );
  const commonest = [...counts].sort((a, b) => b[1] - a[1]);
  for (const [entry, count] of commonest.slice(0, FAMILIES_LISTED))
    say(`  ${grouped(count)} ${describeEntry(entry)}`);
  if (counts.size > FAMILIES_LISTED)
    say(`  and ${counted(counts.size - FAMILIES_LISTED, 'more family', 'more families')}`);
  if (distant > 0)
    say(`  ${grouped(distant)} distant: related to the family but unlike its rows, so perhaps of another`);
  if (several > 0) say(`  ${grouped(several)} with genes of other families too, which other_genes lists`);
  if (named - distant < total && file === undefined) say(`  ${HOW_TO_FETCH}`);
}

function cellsOf({ name, bases }: Sequence, matches: readonly EntryMatch[]): Cell[] {
  const best = matches.at(0);
  const next = best && matches.slice(1).find((match) => areRivals(match, best));
  return [
    name,
    best?.entry.id,
    best?.entry.name,
    best?.entry.title,
    best && (best.isReversed ? '-' : '+'),
    best && best.from + 1,
    best?.to,
    bases.length,
    best && rounded(best.bits, 1),
    best && rounded(best.pairBits, 1),
    best && percentage(best.fit, 0),
    next?.entry.id,
    next && rounded(next.bits, 1),
    best?.isDistant ? 'distant' : '',
    otherGenes(matches)
      .map(({ entry, from, to }) => `${entry.id}:${from + 1}-${to}`)
      .join(' '),
  ];
}
