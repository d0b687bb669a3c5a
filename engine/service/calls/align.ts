import { availableParallelism } from 'node:os';
import { type AlignOptions, checkOptions } from '../../../core/align/options.ts';
import type { QuerySequence, SetAside } from '../../../core/align/outcome.ts';
import { withLastingWarnings } from '../../../core/align/warnings.ts';
import { mostHaveCoordinates } from '../../../core/curate/coordinates.ts';
import { withSeedName } from '../../../core/curate/document/add-queries.ts';
import { asReferenceRow, prepareTagged } from '../../../core/curate/document/reference-rows.ts';
import { formatNewick } from '../../../core/formats/newick.ts';
import { readSequences } from '../../../core/formats/read.ts';
import type { Cell } from '../../../core/formats/table.ts';
import { ownLineage, queryLineage, withLineage } from '../../../core/formats/taxonomy-lineage.ts';
import { type Source, textSource } from '../../../core/formats/text.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { withClippedBases } from '../../../core/model/clipped.ts';
import { TREE_KEY, withTag } from '../../../core/model/document-tags.ts';
import { InputError, locating } from '../../../core/model/input-error.ts';
import { type Row, tagValue } from '../../../core/model/row.ts';
import { grouped } from '../../../core/model/wording.ts';
import {
  WARNINGS_COLUMN,
  reportCells,
  reportHeader,
  warningsCell,
} from '../../../core/report/alignment-report.ts';
import { alignStream } from '../../align/align-stream.ts';
import { watchedInput } from '../../documents/watched-input.ts';
import { entryCalled } from '../../library/entry-files.ts';
import { type FamilySurvey, surveyFamilies, withoutOtherFamilies } from '../../library/survey.ts';
import { BUNDLED_REFERENCES, type BundledReference, readReference } from '../../references.ts';
import type { ChosenFile, Job } from '../protocol.ts';

/** Bases of queries that one document takes: some 60,000 full 16S genes. */
const MOST_BASES = 100_000_000;
/** A reference with more rows gives the document only those nearest to a query. */
const MOST_REFERENCE_ROWS = 20_000;
const MOST_WORKERS = 16;

export type Queries = { file: ChosenFile } | { text: string } | { example: string };
export type ReferenceChoice =
  | { file: ChosenFile }
  /** A bundled reference's name, or an entry's accession or name. `withoutOthers` first sets aside the queries of other families. */
  | { library: string; withoutOthers?: boolean };

export interface AlignRequest {
  readonly queries: Queries;
  /** Absent if the window gives its own. */
  readonly reference?: ReferenceChoice | { bundled: string };
  readonly taxonomy?: ChosenFile;
  readonly tree?: ChosenFile;
  readonly options: AlignOptions;
  /** What `stop` knows this run by. */
  readonly ticket?: string;
}

/** The reference of a new document, as the user is told of it. */
export interface AlignedFamily {
  /** Its accession or name, if it is in the library. */
  readonly id?: string;
  readonly title: string;
  readonly source: string;
  /** Whether the search for the family found some queries distant from it. The window sets this. */
  readonly hasDistant?: boolean;
}

export interface AlignResult {
  /** Absent if the window gave its own. */
  readonly reference?: Alignment;
  readonly family?: AlignedFamily;
  /** Queries whose turn had not come when the run was stopped. */
  readonly unfinished: number;
  readonly rows: readonly Row[];
  readonly setAside: readonly SetAside[];
  /** What `stemwise align --report` writes: a line a query, in input order but for other families', which come last. */
  readonly report: { readonly header: readonly string[]; readonly lines: readonly (readonly Cell[])[] };
}

export function bundled(): { name: string; title: string }[] {
  return BUNDLED_REFERENCES.map(({ name, title }) => ({ name, title }));
}

const running = new Map<string | undefined, AbortController>();

export async function survey(job: Job, queries: Queries): Promise<FamilySurvey> {
  // Aligning reads them again, and gives the notes then.
  return surveyFamilies(job, await readQueries({ ...job, warn: () => undefined }, queries));
}

/** Makes a run answer at once, with what it has finished. */
export function stop(_job: Job, ticket: string): void {
  running.get(ticket)?.abort();
}

/** Sends one empty part, when the first query is aligned. From then on the run can be stopped. */
export async function align(job: Job, request: AlignRequest, own?: Alignment): Promise<AlignResult> {
  // A document can gain columns, so no base need be clipped or moved.
  const options = { insertions: 'widen' as const, ...request.options };
  const { method } = checkOptions(options);
  const all = await readQueries(job, request.queries);
  const choice = choiceOf(request);
  const { kept: queries, others } =
    'library' in choice && choice.withoutOthers
      ? await withoutOtherFamilies(job, all, choice.library)
      : { kept: all, others: [] };
  const given = own ?? (await referenceFor(job, choice, request));
  const reference = prepareTagged(given);

  const [rows, setAside, lines]: [Row[], SetAside[], Cell[][]] = [[], [], []];
  const isSeed = own !== undefined && mostHaveCoordinates(own.rows);
  const nearest = new Set<number>();
  let done = 0;
  const workers = Math.min(MOST_WORKERS, availableParallelism());
  job.progress(0, `0 of ${grouped(queries.length)}`);
  const stream = untilStopped(job, request.ticket, (signal) =>
    alignStream({ reference, options }, [queries], { workers, signal, note: job.warn }),
  );
  for await (const outcomes of stream) {
    const hadRows = rows.length > 0;
    for (const found of outcomes) {
      if (!found.isFurtherCopy) done++;
      const outcome = isSeed ? withSeedName(found, queries[done - 1]) : found;
      if (outcome.status === 'set-aside') setAside.push(outcome);
      else {
        rows.push(
          withLineage(
            withLastingWarnings(outcome.row, outcome.measures.warnings),
            ownLineage(queries[done - 1]),
          ),
        );
        for (const row of outcome.measures.relatives) nearest.add(reference.sourceRows[row]);
      }
      lines.push([...reportCells(outcome, reference, method), warningsCell(outcome)]);
    }
    if (!hadRows && rows.length > 0) await job.send(undefined);
    job.progress(done / queries.length, `${grouped(done)} of ${grouped(queries.length)}`);
  }
  for (const other of others) {
    setAside.push(other);
    lines.push([...reportCells(other, reference, method), warningsCell(other)]);
  }
  return {
    reference: own ? undefined : thinned(job, given, nearest),
    family: own ? undefined : familyOf(choice, given),
    unfinished: queries.length - done,
    rows,
    setAside,
    report: { header: [...reportHeader(method), WARNINGS_COLUMN], lines },
  };
}

/** Ends early, and without an error, if `stop` is called with the ticket. */
async function* untilStopped<Item>(
  job: Job,
  ticket: string | undefined,
  start: (signal: AbortSignal) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const stopper = new AbortController();
  running.set(ticket, stopper);
  try {
    yield* start(AbortSignal.any([job.signal, stopper.signal]));
  } catch (error) {
    if (!stopper.signal.aborted || job.signal.aborted) throw error;
  } finally {
    running.delete(ticket);
  }
}

function choiceOf({ reference = { bundled: BUNDLED_REFERENCES[0].name } }: AlignRequest): ReferenceChoice {
  return 'bundled' in reference ? { library: bundledNamed(reference.bundled).name } : reference;
}

function familyOf(choice: ReferenceChoice, { tags }: Alignment): AlignedFamily {
  const described = tagValue(tags, 'DE');
  if ('file' in choice)
    return { title: described || choice.file.name, source: described ? choice.file.name : 'Your file' };
  const id = choice.library;
  const title = BUNDLED_REFERENCES.find(({ name }) => name === id)?.title;
  return title
    ? { id, title, source: 'Bundled reference' }
    : { id, title: described || id, source: `${id} in your library` };
}

/** Never a file of that name, which the window has no right to. */
function libraryPath(id: string): string {
  const entry = BUNDLED_REFERENCES.find(({ name }) => name === id) ?? entryCalled(id);
  if (entry) return entry.path;
  throw new InputError(`the library no longer has '${id}'`, 'choose another reference');
}

function bundledNamed(wanted: string): BundledReference {
  return BUNDLED_REFERENCES.find(({ name }) => name === wanted) ?? BUNDLED_REFERENCES[0];
}

async function sourceOf(job: Job, queries: Queries): Promise<Source> {
  if ('text' in queries) return textSource(queries.text, 'the pasted text');
  return watchedInput(
    job,
    'file' in queries ? await job.pathOf(queries.file) : bundledNamed(queries.example).examplePath,
  );
}

async function readQueries(job: Job, given: Queries): Promise<QuerySequence[]> {
  const source = await sourceOf(job, given);
  const queries: QuerySequence[] = [];
  let bases = 0;
  for await (const rows of readSequences(source, { warn: job.warn })) {
    for (const row of rows) {
      queries.push({
        ...locating({ file: source.name }, () => withClippedBases(row)),
        lineage: queryLineage(row),
      });
      bases += row.bases.length;
    }
    if (bases <= MOST_BASES) continue;
    const problem = `over ${grouped(MOST_BASES)} bases are more than a window can show`;
    throw new InputError(problem, 'align them with `stemwise align`', { file: source.name });
  }
  return queries;
}

/** The reference with any taxonomy and tree put among its tags, where the document keeps them. */
async function referenceFor(job: Job, choice: ReferenceChoice, request: AlignRequest): Promise<Alignment> {
  const files = {
    reference: 'file' in choice ? await job.pathOf(choice.file) : libraryPath(choice.library),
    taxonomy: request.taxonomy && (await job.pathOf(request.taxonomy)),
    tree: request.tree && (await job.pathOf(request.tree)),
  };
  job.progress(NaN, 'reading the reference');
  const { alignment, extras } = await readReference(files, { warn: job.warn });
  const { taxonomy, tree } = extras;
  let { rows, tags } = alignment;
  if (files.taxonomy) rows = rows.map((row) => withLineage(row, taxonomy?.get(row.name) ?? []));
  if (files.tree && tree) tags = withTag(tags, TREE_KEY, formatNewick(tree).trim());
  return { ...alignment, rows: rows.map(asReferenceRow), tags };
}

function thinned(job: Job, reference: Alignment, nearest: ReadonlySet<number>): Alignment {
  if (reference.rows.length <= MOST_REFERENCE_ROWS) return reference;
  job.warn(
    `of the ${grouped(reference.rows.length)} reference rows, the document holds the ${grouped(nearest.size)} nearest to a query`,
  );
  return { ...reference, rows: reference.rows.filter((_, index) => nearest.has(index)) };
}
