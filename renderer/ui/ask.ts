import ChoiceDialog from './ChoiceDialog.svelte';
import { showDialog } from './dialogs.svelte.ts';
import type { Question, TextQuestion } from './questions.ts';
import TextDialog from './TextDialog.svelte';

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
