import { expect, test } from 'vitest';
import { InputError } from '../../../core/model/input-error.ts';
import {
  lifetimeOf,
  notify,
  notifyAll,
  showError,
  waitingNotices,
} from '../../../renderer/ui/notices.svelte.ts';

test('answers to keys replace each other, while warnings and errors wait their turn', () => {
  notify('Copied a row.');
  showError(new InputError('the disk is full', 'free some space', { file: 'a.fa' }));
  showError(new InputError('nothing is paired here', 'put the cursor on a pair'));
  notifyAll(['a row was renamed']);
  notify('Saved a.sto');
  notify('Saved b.sto');
  expect(waitingNotices().map((notice) => [notice.message, lifetimeOf(notice) !== undefined])).toEqual([
    ['a.fa: the disk is full.', false],
    ['A row was renamed', true],
    ['Saved b.sto', true],
  ]);
});
