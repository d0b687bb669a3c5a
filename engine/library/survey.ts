import type { SetAside } from '../../core/align/outcome.ts';
import type { Sequence } from '../../core/model/row.ts';
import { grouped } from '../../core/model/wording.ts';
import { evenSample } from '../../core/reference/sample.ts';
import type { Job } from '../service/protocol.ts';
import { describeEntry } from './advice.ts';
import type { LibraryEntry } from './library.ts';
import { openLibrary } from './open-library.ts';

/** Sequences by which a larger set is judged, so that a file of one RNA is not searched read by read. */
const SAMPLE = 200;
const TITLES_LISTED = 3;

export interface FamilyShare {
  readonly entry: LibraryEntry;
  readonly count: number;
  /** Those of them that are related to the family, but unlike its rows. */
  readonly distant: number;
}

/** Which families some sequences belong to. */
export interface FamilySurvey {
  /** The commonest first. */
  readonly families: readonly FamilyShare[];
  readonly examined: number;
  readonly total: number;
  /** How many references were tried, and the titles of the first few. */
  readonly tried: { readonly count: number; readonly titles: readonly string[] };
}

export async function surveyFamilies(job: Job, sequences: readonly Sequence[]): Promise<FamilySurvey> {
  const library = await openLibrary(job);
  const sample = evenSample(sequences, SAMPLE);
  const shares = new Map<LibraryEntry, FamilyShare>();
  for (const [at, sequence] of sample.entries()) {
    job.progress(at / sample.length);
    await job.breathe();
    const [match] = library.matches(sequence);
    if (!match) continue;
    const { entry, isDistant } = match;
    const { count = 0, distant = 0 } = shares.get(entry) ?? {};
    shares.set(entry, { entry, count: count + 1, distant: distant + Number(isDistant) });
  }
  const { entries } = library;
  return {
    families: [...shares.values()].sort((a, b) => b.count - a.count),
    examined: sample.length,
    total: sequences.length,
    tried: { count: entries.length, titles: entries.slice(0, TITLES_LISTED).map(({ title }) => title) },
  };
}

/** Sets aside the sequences that belong to another entry than this one. Those of no family are left for the aligner to judge. */
export async function withoutOtherFamilies<Query extends Sequence>(
  job: Job,
  queries: readonly Query[],
  id: string,
): Promise<{ kept: Query[]; others: SetAside[] }> {
  const library = await openLibrary(job);
  const [kept, others]: [Query[], SetAside[]] = [[], []];
  for (const [at, query] of queries.entries()) {
    job.progress(at / queries.length, `sorting ${grouped(queries.length)} sequences by family`);
    await job.breathe();
    const entry = library.matches(query).at(0)?.entry;
    if (!entry || entry.id === id) kept.push(query);
    else others.push({ status: 'set-aside', query, reason: `another family: ${describeEntry(entry)}` });
  }
  return { kept, others };
}
