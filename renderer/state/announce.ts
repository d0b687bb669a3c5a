import { type Notice, dismiss, notify, waitingNotices } from '../ui/notices.svelte.ts';
import { workspace } from './workspace.svelte.ts';

let announced: Notice | undefined;

/** Once the document has moved on, Undo would take back something else. */
function withdraw(): void {
  if (announced) dismiss(announced);
  announced = undefined;
}
workspace.onEdit(withdraw);
workspace.onOpen(withdraw);

/** Tells of the edit that has just been made, and offers to undo it. */
export function announceEdit(message: string, detail?: string): void {
  notify(message, {
    detail,
    passing: true,
    action: { title: 'Undo', run: () => workspace.undo() },
  });
  announced = waitingNotices().at(-1);
}
