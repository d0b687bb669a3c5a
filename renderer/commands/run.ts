import { openDocument } from '../document/document.svelte.ts';
import { showError } from '../ui/notices.svelte.ts';
import type { Command } from './command.ts';

let declared: readonly Command[] = [];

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

export function isEnabled(command: Command): boolean {
  return (command.withoutDocument === true || openDocument.isOpen) && (command.enabled?.() ?? true);
}

/** Runs a command if it applies, and shows any error. */
export function runCommand(id: string, count = 1): void {
  const command = commandNamed(id);
  if (isEnabled(command)) (async () => command.run(count))().catch(showError);
}
