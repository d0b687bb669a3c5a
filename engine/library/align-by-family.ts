import { appendFileSync, createReadStream, existsSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setAsideRecord } from '../../core/formats/fasta.ts';
import { writeAlignment } from '../../core/formats/write.ts';
import { makeAlignment } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { type Row, makeRow } from '../../core/model/row.ts';
import { ungappedColumns } from '../../core/model/sparse-line.ts';
import { counted, listed } from '../../core/model/wording.ts';
import type { Tally } from '../../core/report/tally.ts';
import { alignFiles } from '../align/align-files.ts';
import type { AlignFilesJob } from '../align/prepare-run.ts';
import { type OutputPlan, setAsideFileOf } from '../align/setup.ts';
import { STANDARD_STREAM } from '../files/input.ts';
import { outputFormat, refuseOverwrite, writeOutput } from '../files/output.ts';
import { isFilePath } from '../files/pending-file.ts';
import { QueryFiles } from '../files/queries.ts';
import { withScratchFolder } from '../files/scratch-folder.ts';
import { loadReference } from '../references.ts';
import { noFamilyReason } from './advice.ts';
import type { LibraryListener } from './families.ts';
import { type Library, type LibraryEntry, otherGenes } from './library.ts';

const NAMED_FILES = ['output', 'report', 'mothurReport', 'jplace'] as const;
const FAMILIES_LISTED = 5;

export interface FamilyRun {
  readonly entry: LibraryEntry;
  readonly plan: OutputPlan;
  readonly tally: Tally;
  /** Queries that are related to the family, but unlike its rows. */
  readonly distant: number;
  /** Queries that hold genes of other families too. */
  readonly withOtherGenes: number;
}

interface Group {
  readonly entry: LibraryEntry;
  /** The file in which its queries wait. */
  readonly path: string;
  count: number;
  distant: number;
  withOtherGenes: number;
}

/**
 * Aligns each query to the library's entry that fits it. One family's files are named as asked, and several
 * families' each have theirs before the extension. All that is set aside goes into one file.
 */
export async function alignByFamily(
  job: AlignFilesJob,
  library: Library,
  listener: Required<Omit<LibraryListener, 'signal'>>,
): Promise<{ runs: FamilyRun[]; unmatched: number }> {
  const { progress, warn } = listener;
  const setAside = setAsideFileOf(job.plan);
  const checkOutputs = (plans: readonly OutputPlan[], references: (string | undefined)[]): Promise<void> =>
    refuseOverwrite(
      [...job.queries, job.queryTaxonomy, ...(job.settingFiles ?? []), ...references],
      [setAside, ...plans.flatMap((plan) => NAMED_FILES.map((key) => plan[key]))],
    );
  outputFormat(job.plan.output, job.plan.format);
  await checkOutputs([job.plan], []);

  return withScratchFolder(join(tmpdir(), 'stemwise-families-'), async (folder) => {
    const asideFiles = [join(folder, 'unmatched.fa')];
    const { groups, unmatched } = await sortQueries(job.queries, library, folder, asideFiles[0], listener);
    const plans = groups.length > 1 ? await plansFor(job.plan, groups) : [job.plan];
    await checkOutputs(
      plans,
      groups.map(({ entry }) => entry.path),
    );
    const runs: FamilyRun[] = [];
    for (const [at, { entry, path, distant, withOtherGenes }] of groups.entries()) {
      const references = { reference: entry.path };
      const lacksLineages = job.classify && !(await loadReference(references)).lineages;
      if (lacksLineages) warn(`${entry.id} has no lineages, so its queries are not classified`);
      const plan = { ...plans[at], setAside: `${path}.aside.fa` };
      const tally = await alignFiles(
        { ...job, queries: [path], references, plan, classify: lacksLineages ? undefined : job.classify },
        {
          warn,
          progress: (_, fraction) => progress((at + fraction) / groups.length, `aligning to ${entry.id}`),
        },
      );
      asideFiles.push(plan.setAside);
      runs.push({ entry, plan: { ...plan, setAside }, tally, distant, withOtherGenes });
    }
    if (
      groups.length !== 1 &&
      job.plan.output !== STANDARD_STREAM &&
      statSync(job.plan.output, { throwIfNoEntry: false })?.isFile()
    )
      warn(`${job.plan.output} is from an earlier run; this one did not write it`);
    await joinFiles(asideFiles.filter(existsSync), setAside);
    return { runs, unmatched };
  });
}

async function sortQueries(
  paths: readonly string[],
  library: Library,
  folder: string,
  unmatchedFile: string,
  listener: LibraryListener,
): Promise<{ groups: Group[]; unmatched: number }> {
  const groups = new Map<LibraryEntry, Group>();
  const files = new QueryFiles(paths);
  let [seen, unmatched] = [0, 0];
  for await (const rows of files.sequences(listener)) {
    for (const row of rows) {
      const matches = library.matches(row);
      const match = matches.at(0);
      listener.progress?.(
        files.fractionRead,
        `finding the families of ${counted(++seen, 'query', 'queries')}`,
      );
      if (!match) {
        unmatched++;
        appendFileSync(unmatchedFile, setAsideRecord(row, noFamilyReason(library)));
        continue;
      }
      const { entry, isDistant } = match;
      const group = groups.get(entry) ?? {
        entry,
        path: join(folder, `${groups.size}`),
        count: 0,
        distant: 0,
        withOtherGenes: 0,
      };
      groups.set(entry, group);
      group.count++;
      if (isDistant) group.distant++;
      if (otherGenes(matches).length > 0) group.withOtherGenes++;
      appendFileSync(group.path, waitingRecord(row));
    }
  }
  return { groups: [...groups.values()], unmatched };
}

/** An alignment of this one row: Stockholm alone keeps a query's tags, such as its lineage. */
function waitingRecord(query: Row): string {
  const { length } = query.bases;
  const row = { ...makeRow(query, ungappedColumns(length)), tags: query.tags };
  return Array.from(writeAlignment(makeAlignment([row], length), 'sto')).join('');
}

async function plansFor(plan: OutputPlan, groups: readonly Group[]): Promise<OutputPlan[]> {
  const given = NAMED_FILES.flatMap((key) => (plan[key] === undefined ? [] : [[key, plan[key]]]));
  for (const [, path] of given) {
    if (await isFilePath(path)) continue;
    const families = listed(
      groups.map(({ entry, count }) => `${count} of ${entry.id}`),
      FAMILIES_LISTED,
    );
    throw new InputError(
      `the queries are of ${groups.length} families (${families}), which cannot share one stream`,
      'name a file, and each family gets its own',
    );
  }
  return groups.map(({ entry }) => ({
    ...plan,
    clipped: undefined,
    ...Object.fromEntries(given.map(([key, path]) => [key, withFamily(path, entry.id)])),
  }));
}

/** Such as `out.RF00001.sto.gz` for `out.sto.gz`. */
function withFamily(path: string, id: string): string {
  return path.replace(/(\.[^./\\]+)?(\.gz)?$/i, (extensions) => `.${id}${extensions}`);
}

async function joinFiles(parts: readonly string[], path: string): Promise<void> {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (const part of parts) yield* createReadStream(part);
  }
  if (parts.length > 0) await writeOutput(path, pieces());
  // One left by an earlier run would seem to belong to this one.
  else if (await isFilePath(path)) await rm(path, { force: true });
}
