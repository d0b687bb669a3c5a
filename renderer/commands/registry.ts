import type { Command } from './command.ts';

/** Each feature declares its commands in a file named `commands.ts` in its own folder. */
export const COMMANDS: readonly Command[] = Object.values(
  import.meta.glob<readonly Command[]>('../*/commands.ts', { eager: true, import: 'commands' }),
).flat();
