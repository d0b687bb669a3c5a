import { changes } from '../history/changes.svelte.ts';
import { review } from '../review/review.svelte.ts';
import { describeFit } from '../review/wording.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { mode } from './mode.svelte.ts';

/** What the editing bar says when the editor is not in its usual state. */
export interface Banner {
  readonly tone: 'accent' | 'warning' | 'danger';
  readonly title: string;
  readonly detail: string;
  /** Commands, under titles short enough for a button. */
  readonly actions: readonly { id: string; title: string; primary?: boolean }[];
}

/** The most pressing of them, if any. Reactive. */
export function banner(): Banner | undefined {
  const { veto } = workspace;
  if (veto) {
    const actions =
      veto.cause === 'reference' ? [{ id: 'protect-reference', title: 'Unlock reference rows' }] : [];
    return { tone: 'warning', title: 'Not changed.', detail: veto.message, actions };
  }
  const { offer, previewed } = review;
  if (offer && previewed !== undefined) {
    const suggestion = offer.suggestions[previewed];
    return {
      tone: 'accent',
      title: `Suggestion ${previewed + 1} of ${offer.suggestions.length}`,
      detail: `${describeFit(suggestion)}, ${suggestion.description}`,
      actions: [
        { id: 'suggestion.dismiss', title: 'Dismiss' },
        { id: 'suggestion.next', title: 'Next' },
        { id: 'suggestion.accept', title: 'Accept', primary: true },
      ],
    };
  }
  if (changes.showsAutomatic) {
    const actions = [{ id: 'changes.back', title: 'Back' }];
    return { tone: 'accent', title: 'The automatic alignment,', detail: 'before your changes.', actions };
  }
  if (mode.pairFrom !== undefined) {
    const [detail, actions] = ['Go to its partner and pair again.', [{ id: 'leave-mode', title: 'Cancel' }]];
    return { tone: 'accent', title: `Pairing column ${mode.pairFrom + 1}.`, detail, actions };
  }
  if (!mode.editsBases) return undefined;
  const detail = 'Letters, Delete and Backspace now change the sequence itself.';
  return { tone: 'danger', title: 'Editing bases.', detail, actions: [{ id: 'leave-mode', title: 'Done' }] };
}
