import type { Alignment } from '../../../core/model/alignment.ts';
import { type Addition, addFamilies, removeEntries } from '../../library/change.ts';
import { readFamilies } from '../../library/families.ts';
import type { LibraryEntry } from '../../library/library.ts';
import { openLibrary } from '../../library/open-library.ts';
import { fetchFromRfam } from '../../library/rfam.ts';
import type { ChosenFile, Job } from '../protocol.ts';

export async function entries(job: Job): Promise<readonly LibraryEntry[]> {
  return (await openLibrary(job)).entries;
}

/** Adds a file or a folder. */
export async function add(job: Job, file: ChosenFile, replace: boolean): Promise<Addition> {
  // A link in a folder may lead to a place that this window was not given.
  const check = (path: string): Promise<string> => job.pathOf({ name: file.name, path });
  return addFamilies(readFamilies([await job.pathOf(file)], job, check), { replace }, job);
}

export function addDocument(
  job: Job,
  alignment: Alignment,
  name: string,
  replace: boolean,
): Promise<Addition> {
  return addFamilies([{ name, alignment }], { name, replace }, job);
}

export async function remove(job: Job, id: string): Promise<void> {
  await removeEntries([id], job);
}

export function fetch(job: Job, wanted: readonly string[], replace: boolean): Promise<Addition> {
  return fetchFromRfam(wanted, { replace }, job);
}
