import { type BrowserWindow, type RenderProcessGoneDetails, dialog } from 'electron';

/** Crashes after which the page is no longer loaded again unasked. */
const MOST_CRASHES = 3;
/** Milliseconds for which a crash counts towards that number. */
const CRASH_MEMORY = 120_000;

type Reason = RenderProcessGoneDetails['reason'];

const CAUSES: Partial<Record<Reason, string>> = {
  oom: 'The window ran out of memory. Close other programs, or open a smaller alignment.',
  'launch-failed':
    'The system would not start the window’s process. A sandbox rule or a virus scanner may be blocking it.',
};

/** Loads the page again when its process dies. The new page offers the work back from the journal. */
export function reloadAfterCrashes(window: BrowserWindow): void {
  let crashes: number[] = [];

  async function recover(reason: Reason): Promise<void> {
    crashes = [...crashes.filter((time) => Date.now() - time < CRASH_MEMORY), Date.now()];
    if (window.isDestroyed()) return;
    const isHopeless = reason === 'launch-failed' || crashes.length >= MOST_CRASHES;
    const isWanted = !isHopeless || (await askToTryAgain(window, reason));
    if (window.isDestroyed()) return;
    if (isWanted) window.webContents.reload();
    else window.destroy();
  }

  // Chromium is still clearing the dead process away while it reports the event.
  window.webContents.on('render-process-gone', (_, { reason }) => setImmediate(() => void recover(reason)));
}

async function askToTryAgain(window: BrowserWindow, reason: Reason): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'Stemwise cannot keep its window running',
    detail: [
      CAUSES[reason] ?? `The window’s process keeps stopping (${reason}).`,
      'Any unsaved edits are kept, and will be offered when Stemwise next opens.',
      'The command “stemwise open” gives you the same app in a browser.',
    ].join('\n\n'),
    buttons: ['Try again', 'Quit'],
    defaultId: 0,
    cancelId: 1,
  });
  return response === 0;
}
