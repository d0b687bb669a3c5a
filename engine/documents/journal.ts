import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { mkdir, open, readFile, readdir, rm, stat } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { crc32 } from 'node:zlib';
import { decodeMessage, encodeMessage } from '../../core/formats/wire.ts';
import { readJson, updateJson, userDataPath } from '../service/user-data.ts';

// A journal is a folder. `records` only grows: each record follows its length and its checksum.
// `about.json` is written once the records hold a whole document, and makes the journal count.

const PREFIX_BYTES = 8;
/** Milliseconds by which two readings of one boot time may differ. */
const BOOT_TOLERANCE = 60_000;
/** Milliseconds after which a journal that was never completed is cleared away. */
const ABANDONED_AFTER = 24 * 3600_000;

interface Owner {
  readonly host: string;
  readonly boot: number;
  readonly pid: number;
}

export interface StoredJournal<About> {
  readonly id: string;
  readonly about: About;
  readonly modified: number;
  /** The engine that writes it still runs. */
  readonly inUse: boolean;
}

function pathIn(id: string, ...parts: string[]): string {
  if (!/^[\da-f-]{36}$/.test(id)) throw new Error(`'${id}' is not a journal`);
  return userDataPath('recovery', id, ...parts);
}

function thisProcess(): Owner {
  return { host: hostname(), boot: Date.now() - 1000 * uptime(), pid: process.pid };
}

function isRunning({ host, boot, pid }: Owner): boolean {
  const here = thisProcess();
  try {
    return host === here.host && Math.abs(boot - here.boot) < BOOT_TOLERANCE && process.kill(pid, 0);
  } catch {
    return false;
  }
}

export async function createJournal(): Promise<string> {
  const id = randomUUID();
  await mkdir(pathIn(id), { recursive: true, mode: 0o700 });
  await (await open(pathIn(id, 'records'), 'wx')).close();
  return id;
}

/** Resolves once the record is on the disk. Fails if the journal has been removed. */
export async function appendRecord(id: string, record: unknown): Promise<void> {
  const bytes = encodeMessage(record);
  const prefix = Buffer.alloc(PREFIX_BYTES);
  prefix.writeUInt32LE(bytes.length, 0);
  prefix.writeUInt32LE(crc32(bytes), 4);
  const file = await open(pathIn(id, 'records'), constants.O_WRONLY | constants.O_APPEND);
  try {
    await file.writeFile(Buffer.concat([prefix, bytes]));
    await file.datasync();
  } finally {
    await file.close();
  }
}

export function publishJournal(id: string, about: unknown): Promise<void> {
  return updateJson(pathIn(id, 'about.json'), () => ({ about, owner: thisProcess() }));
}

/** The records up to the first that a crash cut short or damaged. */
export async function* readRecords(id: string): AsyncGenerator<unknown> {
  const bytes = await readFile(pathIn(id, 'records'));
  for (let at = 0; at + PREFIX_BYTES < bytes.length;) {
    const record = bytes.subarray(at + PREFIX_BYTES, at + PREFIX_BYTES + bytes.readUInt32LE(at));
    if (record.length === 0 || crc32(record) !== bytes.readUInt32LE(at + 4)) return;
    yield decodeMessage(record);
    at += PREFIX_BYTES + record.length;
  }
}

export function removeJournal(id: string): Promise<void> {
  return rm(pathIn(id), { recursive: true, force: true });
}

/** Newest first. */
export async function listJournals<About>(): Promise<StoredJournal<About>[]> {
  const found: StoredJournal<About>[] = [];
  for (const id of await readdir(userDataPath('recovery')).catch(() => [])) {
    const records = await stat(userDataPath('recovery', id, 'records')).catch(() => undefined);
    if (!records) continue;
    const stored = (await readJson(pathIn(id, 'about.json'))) as { about: About; owner: Owner } | undefined;
    if (stored)
      found.push({ id, about: stored.about, modified: records.mtimeMs, inUse: isRunning(stored.owner) });
    else if (Date.now() - records.mtimeMs > ABANDONED_AFTER) await removeJournal(id);
  }
  return found.sort((a, b) => b.modified - a.modified);
}
