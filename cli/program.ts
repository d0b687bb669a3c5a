import { Command, CommanderError } from 'commander';
import { InputError } from '../core/model/input-error.ts';
import { explainFileError } from '../engine/files/file-error.ts';
import manifest from '../package.json' with { type: 'json' };
import { say } from './terminal.ts';

const EXIT = { done: 0, failed: 1, usage: 2 };

const EXAMPLES = `
Examples:
  stemwise open                                  the app, in a browser
  stemwise align reads.fa -o reads.sto           align bacterial 16S
  stemwise library fetch rrna                    get Rfam's ribosomal RNAs
  stemwise draw unknown.fa -r auto -o rna.svg    find an RNA's family and draw it

'stemwise COMMAND --help' shows a command's options.`;

interface CommandModule {
  define(command: Command): void;
}

/** Only the command that is run is loaded, which keeps start-up short. */
const COMMANDS: Record<string, readonly [summary: string, load: () => Promise<CommandModule>]> = {
  align: ['align sequences into a reference alignment', () => import('./commands/align.ts')],
  open: ['open the app in a browser', () => import('./commands/open.ts')],
  structure: ["write each sequence's secondary structure", () => import('./commands/structure.ts')],
  draw: ['draw a secondary structure as a figure', () => import('./commands/draw.ts')],
  descriptor: [
    'build structure descriptors, and search sequences with them',
    () => import('./commands/descriptor.ts'),
  ],
  classify: ['find nearest references and their common lineage', () => import('./commands/classify.ts')],
  identify: ["find each sequence's family in the library", () => import('./commands/identify.ts')],
  library: ['list, add, remove and fetch references', () => import('./commands/library.ts')],
  evaluate: ["measure a method's accuracy on a reference", () => import('./commands/evaluate.ts')],
  diff: ['show where two alignments of the same sequences differ', () => import('./commands/diff.ts')],
  check: ["count each row's base pairs, and find a reference's faults", () => import('./commands/check.ts')],
  covariation: [
    'test which columns covary more than ancestry explains',
    () => import('./commands/covariation.ts'),
  ],
  filter: ['remove redundant rows, fragments and rows that pair badly', () => import('./commands/filter.ts')],
  review: [
    'list the doubtful places of aligned rows, with suggestions',
    () => import('./commands/review.ts'),
  ],
  cut: ['cut an alignment to a region, or drop its empty columns', () => import('./commands/cut.ts')],
  convert: ['rewrite sequences or an alignment in another format', () => import('./commands/convert.ts')],
  merge: ['join the shards of a run', () => import('./commands/merge.ts')],
};

async function run(words: readonly string[]): Promise<number> {
  const program = new Command('stemwise')
    .description(manifest.description)
    .version(manifest.version)
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  const wanted = words[0] === 'help' ? words[1] : words[0];
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  try {
    await program.parseAsync(words, { from: 'user' });
    return Number(process.exitCode ?? EXIT.done);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
    if (!(error instanceof InputError)) throw error;
    say(`stemwise: ${error.message}`);
    return EXIT.failed;
  }
}

// A reader such as `head` may stop early, and is no cause for a message.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && error.code !== 'ECONNRESET') {
    const explained = explainFileError(error, 'standard output');
    say(
      `stemwise: ${explained instanceof InputError ? explained.message : `standard output: ${error.message}`}`,
    );
  }
  process.exit(EXIT.failed);
});

process.exitCode = await run(process.argv.slice(2));
