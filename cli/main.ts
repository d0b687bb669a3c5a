#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { constants } from 'node:os';
import { InputError } from '../core/model/input-error.ts';
import manifest from '../package.json' with { type: 'json' };
import { say } from './terminal.ts';

const EXIT = { done: 0, failed: 1, usage: 2 };

interface CommandModule {
  define(command: Command): void;
}

/** Only the command that is run is loaded, which keeps start-up short. */
const COMMANDS: Record<string, readonly [summary: string, load: () => Promise<CommandModule>]> = {
  align: ['align sequences into a reference alignment', () => import('./commands/align.ts')],
};

async function run(words: readonly string[]): Promise<number> {
  const program = new Command('stemwise')
    .description(manifest.description)
    .version(manifest.version)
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

// Leaving through exit() runs the handlers that remove unfinished files.
for (const signal of ['SIGINT', 'SIGTERM'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}
// A reader such as `head` may stop early.
process.stdout.on('error', () => process.exit(EXIT.failed));

process.exitCode = await run(process.argv.slice(2));
