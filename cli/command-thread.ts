/**
 * Node hears a signal only on its main thread, and only between computations. So a command runs on a
 * thread of its own, and the main thread does nothing but wait to stop it. The command's `exit` handlers
 * always run: they remove unfinished files, and keep a checkpoint.
 */
import { constants } from 'node:os';
import { SHARE_ENV, Worker, parentPort } from 'node:worker_threads';
import { useOwnStreams } from './standard-streams.ts';

/** Milliseconds that a command has to stop by itself, before it is interrupted. */
const INTERRUPT_AFTER = 200;
/** Milliseconds after which the signal ends the process, as when the system holds the command in a read. */
const GIVE_UP_AFTER = 1800;

/** An event that only the command's thread listens for, and not the workers that it starts. */
const INTERRUPT_EVENT = 'stemwise-interrupt';

type Signal = 'SIGINT' | 'SIGTERM';

/** `stop` gets the exit code that a shell expects of the signal. */
export function stopOnSignals(stop: (code: number, signal: Signal) => void): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => stop(128 + constants.signals[signal], signal));
}

export function runInThread(entry: URL, words: string[]): void {
  // Asking for the thread's streams keeps Node from opening the real ones here as well.
  const thread = new Worker(entry, { argv: words, env: SHARE_ENV, stdout: true, stderr: true });
  let stoppedWith: number | undefined;
  thread.on('exit', (code) => process.exit(stoppedWith ?? code));
  thread.on('error', (error) => console.error(error));
  stopOnSignals((code, signal) => {
    if (stoppedWith !== undefined) return;
    stoppedWith = code;
    thread.postMessage(code);
    // A Node without an inspector leaves it to the last resort.
    setTimeout(() => void interrupt(code).catch(() => undefined), INTERRUPT_AFTER);
    setTimeout(() => process.removeAllListeners(signal).kill(process.pid, signal), GIVE_UP_AFTER);
  });
}

/** What the command's thread does first. */
export function joinMainThread(): void {
  useOwnStreams();
  process.once(INTERRUPT_EVENT, (code: number) => process.emit('exit', code));
  parentPort?.once('message', (code: number) => process.exit(code)).unref();
}

/**
 * Runs the thread's exit handlers in the middle of whatever it computes, and then ends the process,
 * which alone would skip them. The inspector's session is within the process, and opens no port.
 */
async function interrupt(code: number): Promise<void> {
  const { Session } = await import('node:inspector');
  const session = new Session();
  session.connect();
  // The inspector's numbers for threads are not Node's, so all are asked, and the one that listened answers true.
  const expression = `process.emit('${INTERRUPT_EVENT}', ${code})`;
  const request = JSON.stringify({ id: 1, method: 'Runtime.evaluate', params: { expression } });
  session.on('NodeWorker.attachedToWorker', ({ params: { sessionId } }) =>
    session.post('NodeWorker.sendMessageToWorker', { sessionId, message: request }),
  );
  session.on('NodeWorker.receivedMessageFromWorker', ({ params: { message } }) => {
    const reply = JSON.parse(message) as { result?: { result?: { value?: unknown } } };
    if (reply.result?.result?.value === true) process.exit(code);
  });
  session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
}
