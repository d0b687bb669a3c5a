import type { Command } from 'commander';
import { counted, listed } from '../../core/model/wording.ts';
import { type AddOptions, type Addition, addFamilies, removeEntries } from '../../engine/library/change.ts';
import { libraryFolder } from '../../engine/library/entry-files.ts';
import { type LibraryListener, readFamilies } from '../../engine/library/families.ts';
import { openLibrary } from '../../engine/library/open-library.ts';
import { fetchFromRfam } from '../../engine/library/rfam.ts';
import { startProgress } from '../progress.ts';
import { writeTable } from '../tables.ts';
import { say, warn } from '../terminal.ts';

const NAMES_LISTED = 8;
const REPLACE = 'replace a reference that has the same accession or name';

export function define(command: Command): void {
  command
    .command('list')
    .description('list the references')
    .argument('[words...]', 'only those whose accession, name or title holds all of these')
    .option('-o, --output <file>', 'a table: tab-separated, or CSV if named .csv', '-')
    .action(list);
  command
    .command('add')
    .description('add references of your own')
    .argument(
      '<files...>',
      'alignments, structure files, folders of them, or Stockholm files of many families',
    )
    .option('--name <name>', 'what to call the one reference (default: its ID tag, or else its file)')
    .option('--replace', REPLACE)
    .action(async (paths: string[], options: AddOptions) =>
      report(await watched((listener) => addFamilies(readFamilies(paths, listener), options, listener))),
    );
  command
    .command('remove')
    .description('remove references that you added')
    .argument('<names...>', 'accessions or names')
    .action(async (names: string[]) => {
      const removed = await watched((listener) => removeEntries(names, listener));
      say(`Removed ${listed(removed, NAMES_LISTED)}.`);
    });
  command
    .command('fetch')
    .description('download seed alignments from Rfam, and add them')
    .argument(
      '<families...>',
      "accessions or names; 'rrna' for the ribosomal RNAs of all three domains; 'all' for every family",
    )
    .option('--replace', REPLACE)
    .action(async (families: string[], options: AddOptions) =>
      report(await watched((listener) => fetchFromRfam(families, options, listener))),
    );
  command.addHelpText(
    'after',
    `
Examples:
  stemwise library fetch rrna
  stemwise library add my-seed.sto --name my-rna
  stemwise library list riboswitch`,
  );
}

async function watched<Result>(work: (listener: LibraryListener) => Promise<Result>): Promise<Result> {
  const bar = await startProgress();
  return work({ warn, progress: bar.update }).finally(bar.stop);
}

async function list(words: string[], { output }: { output: string }): Promise<void> {
  const { entries } = await watched(openLibrary);
  const shown = entries.filter(({ id, name, title }) =>
    words.every((word) => `${id} ${name} ${title}`.toLowerCase().includes(word.toLowerCase())),
  );
  await writeTable(output, [
    ['name', 'accession', 'source', 'rows', 'columns', 'pairs', 'title'],
    ...shown.map(({ name, accession, isBundled, rows, columns, pairs, title }) => [
      name,
      accession,
      isBundled ? 'bundled' : 'added',
      rows,
      columns,
      pairs,
      title,
    ]),
  ]);
  say(`Listed ${counted(shown.length, 'reference')}. Those that you add are kept in ${libraryFolder()}`);
}

function report({ added, replaced, unchanged, refused }: Addition): void {
  const tell = (verb: string, ids: readonly string[], ending = '.'): void => {
    if (ids.length > 0)
      say(`${verb} ${counted(ids.length, 'reference')}: ${listed(ids, NAMES_LISTED)}${ending}`);
  };
  tell('Added', added);
  tell('Replaced', replaced);
  tell('Already had', unchanged);
  tell(
    'Did not add',
    refused,
    '. The library has another of the same accession or name; --replace replaces it.',
  );
  if (added.length + replaced.length + unchanged.length === 0) process.exitCode = 1;
}
