import { type Edit, invertEdit } from './edit.ts';

/** One action of the user's. `Spot` is whatever the editor needs to show where it happened. */
export interface Step<Spot> {
  readonly label: string;
  readonly edit: Edit;
  readonly spot: Spot;
}

/** Every step since the document was opened: the first `done` are in effect, and the rest were undone. */
export interface History<Spot> {
  readonly steps: readonly Step<Spot>[];
  readonly done: number;
}

export const NO_HISTORY: History<never> = { steps: [], done: 0 };

/** A new step drops the ones that were undone. */
export function record<Spot>({ steps, done }: History<Spot>, step: Step<Spot>): History<Spot> {
  return { steps: [...steps.slice(0, done), step], done: done + 1 };
}

/** The steps to take, in order, so that `target` of the history's are in effect. */
export function stepsTo<Spot>({ steps, done }: History<Spot>, target: number): Step<Spot>[] {
  if (target >= done) return steps.slice(done, target);
  return steps
    .slice(target, done)
    .reverse()
    .map(({ label, edit, spot }) => ({ label: `Undo: ${label}`, edit: invertEdit(edit), spot }));
}
