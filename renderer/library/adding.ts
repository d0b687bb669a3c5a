import { setAsideOf } from '../../core/curate/document/set-aside.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { counted, listed } from '../../core/model/wording.ts';
import type { Addition } from '../../engine/library/change.ts';
import { openDocument } from '../document/document.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { askText, askToConfirm } from '../ui/ask.ts';
import { notify } from '../ui/notices.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { libraryCalls } from './engine-library.ts';

const NAMES_LISTED = 3;

/** Adds, and asks before anything in the library is replaced. */
export async function addWithConsent(add: (replace: boolean) => Promise<Addition>): Promise<Addition> {
  const first = await add(false);
  const { refused } = first;
  if (refused.length === 0) return first;
  const message = `The library already has a different ${listed(refused, NAMES_LISTED)}. Replacing cannot be undone.`;
  if (!(await askToConfirm(`Replace ${counted(refused.length, 'reference')}?`, message, 'Replace')))
    return first;
  return { ...first, replaced: (await add(true)).replaced, refused: [] };
}

export function describeAddition({ added, replaced, unchanged }: Addition): string {
  const changed = [...added, ...replaced];
  if (changed.length > 0) return `Added ${listed(changed, NAMES_LISTED)} to the library`;
  return unchanged.length > 0
    ? `The library already has ${listed(unchanged, NAMES_LISTED)}`
    : 'Nothing was added';
}

export async function addDocumentToLibrary(): Promise<void> {
  const name = await askText({
    title: 'Add this document to the library',
    label: 'Name',
    value: openDocument.stem,
    hint: 'A copy of all its rows becomes a reference, and new sequences of this RNA will find it.',
    action: 'Add',
    check(text) {
      if (!text.trim()) throw new InputError('the name is empty', 'type one');
    },
  });
  if (name === undefined) return;
  const alignment = withoutSetAside(workspace.alignment);
  const addition = await addWithConsent((replace) =>
    withProgress(`Adding ${name}`, (watch) => libraryCalls(watch).addDocument(alignment, name, replace)),
  );
  notify(describeAddition(addition));
}

/** What the document set aside would otherwise turn up in every document that is made from it. */
function withoutSetAside(alignment: Alignment): Alignment {
  return { ...alignment, tags: alignment.tags.filter((tag) => setAsideOf({ tags: [tag] }).length === 0) };
}
