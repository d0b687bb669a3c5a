import { openDocument } from '../document/document.svelte.ts';
import { showError } from '../ui/notices.svelte.ts';
import type { Command } from './command.ts';
import { describeKeys } from './key-names.ts';

let declared: readonly Command[] = [];
let commandsBegun = 0;

/** The app hands the list over at start-up: importing it here would make a cycle with every feature. */
export function declareCommands(commands: readonly Command[]): void {
  declared = commands;
}

export function allCommands(): readonly Command[] {
  return declared;
}

export function commandNamed(id: string): Command {
  const command = declared.find((candidate) => candidate.id === id);
  if (!command) throw new Error(`there is no command '${id}'`);
  return command;
}

/** A command's first keys, as they are shown. */
export function keysOf(id: string): string {
  return describeKeys(commandNamed(id).keys?.[0] ?? '');
}

export function isEnabled(command: Command): boolean {
  return (command.withoutDocument === true || openDocument.isOpen) && (command.enabled?.() ?? true);
}

/** Runs a command if it applies, and shows any error. */
export function runCommand(id: string, count = 1): void {
  void runToEnd(commandNamed(id), count);
}

/** The same, for a caller that waits for its end. Says whether no other command has begun meanwhile. */
export async function runToEnd(command: Command, count: number): Promise<boolean> {
  const place = ++commandsBegun;
  try {
    if (isEnabled(command)) await command.run(count);
  } catch (error) {
    showError(error);
  }
  return place === commandsBegun;
}
