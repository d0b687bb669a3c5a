import { InputError, describePlace } from '../../core/model/input-error.ts';

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** An error in plain words; nothing for a cancellation, which the user asked for. */
export function explainError(error: unknown): { message: string; detail: string } | undefined {
  if (error instanceof Error && error.name === 'AbortError') return undefined;
  if (!(error instanceof InputError)) {
    const cause = error instanceof Error ? error.message : String(error);
    return {
      message: 'That failed through a fault in Stemwise.',
      detail: `Your document is unharmed. (${cause})`,
    };
  }
  const place = describePlace({ ...error.place, file: error.place.file?.split(/[/\\]/).pop() });
  return {
    message: `${place ? place + error.problem : capitalised(error.problem)}.`,
    detail: `${capitalised(error.remedy)}.`,
  };
}
