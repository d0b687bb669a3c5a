import { matchKeyBindingPress, parseKeybinding } from 'tinykeys';
import { openDocument } from '../document/document.svelte.ts';
import { openDialogs } from '../ui/dialogs.svelte.ts';
import { explainBaseLetter, isBaseLetter, runAnnounced } from './base-letters.ts';
import { IS_MAC } from './key-names.ts';
import { allCommands, isEnabled, runCommand } from './run.ts';

const LARGEST_COUNT = 99_999;
const TEXT_ENTRY =
  'input:not([type=checkbox], [type=radio], [type=range]), textarea, select, [contenteditable]';
/** With Ctrl, these belong to the text field that has the focus. */
const TEXT_KEYS = /^([acvxyz]|Arrow.*|Home|End|Backspace|Delete)$/i;

/** The digits typed so far, which repeat the next command; 0 for none. */
export const repeat = $state({ count: 0 });

export function focusGrid(): void {
  document.querySelector<HTMLElement>('[data-grid] [tabindex="0"]')?.focus();
}

export function isTextEntry(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches(TEXT_ENTRY);
}

/** A button has no use for letters, so the grid's go on working after a click on one. */
export function isForGrid(target: Element, key: string): boolean {
  if (target.matches('button')) return /^\S$/.test(key) && !target.closest('[role=menubar]');
  return target === document.body || target.closest('[data-grid]') !== null;
}

/** Whether a text field that has the focus needs these keys. With Option, a Mac types characters such as `[` and `#`. */
export function isForText(
  { key, ctrlKey, metaKey, altKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey'>,
  mac = IS_MAC,
): boolean {
  if (/^F\d/.test(key)) return false;
  // Windows reports AltGr, which also types characters, as Ctrl with Alt.
  const isTyped = !metaKey && (altKey ? mac || ctrlKey : !ctrlKey);
  return isTyped || TEXT_KEYS.test(key);
}

/** Runs the first enabled command with these keys. A view claims a key for itself by `preventDefault`. */
export function handleKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || openDialogs().length > 0) return;
  if (['Shift', 'Control', 'Alt', 'Meta'].includes(event.key)) return;
  const target = event.target as Element;
  const modified = event.ctrlKey || event.metaKey || event.altKey;
  const typing = isTextEntry(target);
  if ((typing && isForText(event)) || target.closest('[role=menu]')) return;
  const inGrid = !typing && isForGrid(target, event.key);

  const { count } = repeat;
  if (inGrid && !modified && /^\d$/.test(event.key)) {
    repeat.count = Math.min(LARGEST_COUNT, 10 * count + Number(event.key));
    return event.preventDefault();
  }
  repeat.count = 0;
  if (count > 0 && event.key === 'Escape') return;

  const bound = allCommands().filter(
    (command) =>
      (inGrid || !command.inGrid) &&
      command.keys?.some((binding) => matchKeyBindingPress(event, parseKeybinding(binding)[0])),
  );
  const command = bound.find(isEnabled);
  // Even a command that does not apply keeps the browser from acting on its shortcut, unless on text.
  if (command || (modified && bound.length > 0 && !TEXT_KEYS.test(event.key))) event.preventDefault();
  const isBase = inGrid && openDocument.isOpen && isBaseLetter(event);
  if (command && isBase) void runAnnounced(event.key, command, count || 1);
  else if (command) runCommand(command.id, count || 1);
  else if (isBase) explainBaseLetter(event.key);
}
