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
import type { Row } from '../../../core/model/row.ts';
import { grouped } from '../../../core/model/wording.ts';
import {
  WARNINGS_COLUMN,
  reportCells,
  reportHeader,
  warningsCell,
} from '../../../core/report/alignment-report.ts';
import { alignStream } from '../../align/align-stream.ts';
import { watchedInput } from '../../documents/watched-input.ts';
import { BUNDLED_REFERENCES, type BundledReference, readReference } from '../../references.ts';
import type { ChosenFile, Job } from '../protocol.ts';

/** Bases of queries that one document takes: some 60,000 full 16S genes. */
const MOST_BASES = 100_000_000;
/** A reference with more rows gives the document only those nearest to a query. */
const MOST_REFERENCE_ROWS = 20_000;
const MOST_WORKERS = 16;

export type Queries = { file: ChosenFile } | { text: string } | { example: string };
export type ReferenceChoice = { file: ChosenFile } | { bundled: string };

export interface AlignRequest {
  readonly queries: Queries;
  /** Absent if the window gives its own. */
  readonly reference?: ReferenceChoice;
  readonly taxonomy?: ChosenFile;
  readonly tree?: ChosenFile;
  readonly options: AlignOptions;
}

export interface AlignResult {
  /** Absent if the window gave its own. */
  readonly reference?: Alignment;
  readonly rows: readonly Row[];
  readonly setAside: readonly SetAside[];
  /** What `stemwise align --report` writes: a line a query, in input order. */
  readonly report: { readonly header: readonly string[]; readonly lines: readonly (readonly Cell[])[] };
}

export function bundled(): { name: string; title: string }[] {
  return BUNDLED_REFERENCES.map(({ name, title }) => ({ name, title }));
}

export async function align(job: Job, request: AlignRequest, own?: Alignment): Promise<AlignResult> {
  // A document can gain columns, so no base need be clipped or moved.
  const options = { insertions: 'widen' as const, ...request.options };
  const { method } = checkOptions(options);
  const queries = await readQueries(job, request.queries);
  const given = own ?? (await referenceFor(job, request));
  const reference = prepareTagged(given);

  const [rows, setAside, lines]: [Row[], SetAside[], Cell[][]] = [[], [], []];
  const isSeed = own !== undefined && mostHaveCoordinates(own.rows);
  const nearest = new Set<number>();
  let done = 0;
  const workers = Math.min(MOST_WORKERS, availableParallelism());
  job.progress(0, `0 of ${grouped(queries.length)}`);
  for await (const outcomes of alignStream({ reference, options }, [queries], {
    workers,
    signal: job.signal,
    note: job.warn,
  })) {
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
    job.progress(done / queries.length, `${grouped(done)} of ${grouped(queries.length)}`);
  }
  const kept = own ? undefined : thinned(job, given, nearest);
  return {
    reference: kept,
    rows,
    setAside,
    report: { header: [...reportHeader(method), WARNINGS_COLUMN], lines },
  };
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
async function referenceFor(job: Job, request: AlignRequest): Promise<Alignment> {
  const choice = request.reference ?? { bundled: BUNDLED_REFERENCES[0].name };
  const files = {
    reference: 'file' in choice ? await job.pathOf(choice.file) : bundledNamed(choice.bundled).path,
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
