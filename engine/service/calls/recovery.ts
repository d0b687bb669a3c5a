import * as journals from '../../documents/journal.ts';
import { explainFileError } from '../../files/file-error.ts';
import { mayTouch } from '../access.ts';
import type { Job } from '../protocol.ts';
import { userDataPath } from '../user-data.ts';
import type { Origin } from './documents.ts';

export interface About {
  readonly name: string;
  readonly origin?: Origin;
}

export type Recoverable = journals.StoredJournal<About & { readonly folder: string }>;

function explain(error: unknown): never {
  throw explainFileError(error, userDataPath('recovery'));
}

export function begin(): Promise<string> {
  return journals.createJournal().catch(explain);
}

export function append(_job: Job, id: string, record: unknown): Promise<void> {
  return journals.appendRecord(id, record).catch(explain);
}

export function publish({ session }: Job, id: string, about: About): Promise<void> {
  return journals.publishJournal(id, { ...about, folder: session.folder }).catch(explain);
}

/** A browser host offers only the work that was done within its own folders. */
export async function list({ session }: Job): Promise<Recoverable[]> {
  const offered: Recoverable[] = [];
  for (const journal of await journals.listJournals<Recoverable['about']>()) {
    const { origin, folder } = journal.about;
    const reachable = await mayTouch(session, origin?.file.path ?? folder);
    if (reachable) offered.push(journal);
    else if (session.desktop) offered.push({ ...journal, about: { ...journal.about, origin: undefined } });
  }
  return offered;
}

/** Sends the records as parts. */
export async function read(job: Job, id: string): Promise<void> {
  if (!(await list(job)).some((journal) => journal.id === id)) return;
  for await (const record of journals.readRecords(id)) await job.send(record);
}

export function discard(_job: Job, id: string): Promise<void> {
  return journals.removeJournal(id);
}
