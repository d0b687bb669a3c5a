import ChoiceDialog from './ChoiceDialog.svelte';
import { showDialog } from './dialogs.svelte.ts';
import TextDialog from './TextDialog.svelte';

export interface TextQuestion {
  readonly title: string;
  readonly label: string;
  readonly value?: string;
  readonly hint?: string;
  /** The main button's words. */
  readonly action?: string;
  /** Throws an `InputError` to keep the dialog open and say why. */
  check?(text: string): unknown;
}

export interface Question<Choice extends string = string> {
  readonly title: string;
  readonly message: string;
  /** The buttons besides Cancel, the main one last. */
  readonly choices: readonly Choice[];
}

export function askText(question: TextQuestion): Promise<string | undefined> {
  return showDialog(TextDialog, question);
}

export function askChoice<const Choice extends string>(
  question: Question<Choice>,
): Promise<Choice | undefined> {
  return showDialog(ChoiceDialog, question) as Promise<Choice | undefined>;
}

export async function askToConfirm(title: string, message: string, action: string): Promise<boolean> {
  return (await askChoice({ title, message, choices: [action] })) === action;
}
