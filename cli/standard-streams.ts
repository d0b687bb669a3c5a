import { createReadStream, fstatSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { type Readable, Writable } from 'node:stream';
import { ReadStream, WriteStream, isatty } from 'node:tty';

/**
 * Gives a thread the process's real standard streams. Those that Node gives it pass through the main
 * thread, and know of neither a terminal nor a failed write.
 */
export function useOwnStreams(): void {
  const openers = { stdin: () => input(0), stdout: () => output(1), stderr: () => output(2) };
  for (const [name, open] of Object.entries(openers)) {
    let stream: Readable | Writable | undefined;
    Object.defineProperty(process, name, { configurable: true, get: () => (stream ??= open()) });
  }
}

function isPipe(fd: number): boolean {
  const found = fstatSync(fd);
  return found.isFIFO() || found.isSocket();
}

function input(fd: number): Readable {
  if (isatty(fd)) return new ReadStream(fd);
  return isPipe(fd)
    ? new Socket({ fd, readable: true, writable: false })
    : createReadStream('', { fd, autoClose: false });
}

function output(fd: number): Writable {
  if (isatty(fd)) return new WriteStream(fd);
  if (isPipe(fd)) return new Socket({ fd, readable: false, writable: true });
  return new Writable({
    write(bytes: Buffer, _encoding, done) {
      try {
        // Unlike a single write, this fails when a nearly full disk takes only a part.
        writeFileSync(fd, bytes);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}
