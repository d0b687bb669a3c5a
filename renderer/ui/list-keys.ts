import type { Attachment } from 'svelte/attachments';

const STEPS: Record<string, number | undefined> = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

/** The item that an arrow or page key moves to in a list; nothing for another key. */
export function stepThrough(event: KeyboardEvent, current: number, count: number): number | undefined {
  const step = STEPS[event.key];
  if (step === undefined || count === 0) return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(count - 1, current + step));
}

/** Scrolls an item into view when it becomes the current one. */
export function revealWhen(current: boolean): Attachment {
  return (element) => void (current && element.scrollIntoView({ block: 'nearest' }));
}
