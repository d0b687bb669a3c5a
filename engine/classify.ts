import type { AlignOptions } from '../core/align/options.ts';
import type { QuerySequence } from '../core/align/outcome.ts';
import { type Classifier, createClassifier, requireLineages } from '../core/classify/classifier.ts';
import { type Cell, tableLineFor, tsvLine } from '../core/formats/table.ts';
import { queryLineage } from '../core/formats/taxonomy-lineage.ts';
import { InputError, locating } from '../core/model/input-error.ts';
import type { GivenSettings } from '../core/model/settings.ts';
import type { Reference } from '../core/reference/reference.ts';
import { CLASSIFICATION_COLUMNS, classificationCells } from '../core/report/classification-report.ts';
import { alignStream } from './align/align-stream.ts';
import { refuseOverwrite, writeOutput } from './files/output.ts';
import { QueryFiles } from './files/queries.ts';
import { type ReferenceFiles, loadReference, referencePath, withFittingEdition } from './references.ts';

const MOTHUR_NAME = /\.tax(?:onomy)?(?:\.gz)?$/i;

export interface ClassifyJob {
  readonly queries: readonly string[];
  readonly output: string;
  readonly references: ReferenceFiles;
  /** Absent where the queries already lie in the reference's columns. */
  readonly options?: AlignOptions;
  readonly settings: GivenSettings;
  readonly threads: number;
}

export interface ClassifyListener {
  progress(queries: number, fraction: number): void;
  warn(message: string): void;
}

interface Verdict {
  readonly name: string;
  /** Under `CLASSIFICATION_COLUMNS`. */
  readonly cells: readonly Cell[];
  readonly setAsideFor?: string;
}

/** Writes a line for every query. Returns how many got a lineage of each length, from none on. */
export async function classifyFile(
  job: ClassifyJob,
  { progress, warn }: ClassifyListener,
): Promise<number[]> {
  const { queries, output, references } = job;
  const file = referencePath(references.reference);
  await refuseOverwrite([...queries, file, references.taxonomy, references.tree], [output]);
  const source = new QueryFiles(queries);
  const load = async (width?: number): Promise<Reference> => {
    const reference = await loadReference(withFittingEdition(references, job.options, width), { warn });
    locating({ file }, () => requireLineages(reference));
    return reference;
  };
  const batches = job.options
    ? afterAligning(source, await load(), job, warn)
    : asAligned(source, load, job, warn);
  const tableLine = tableLineFor(output);
  const depths: number[] = [];
  async function* lines(): AsyncGenerator<string> {
    const forMothur = MOTHUR_NAME.test(output);
    if (!forMothur) yield tableLine(['name', ...CLASSIFICATION_COLUMNS, 'reason']);
    let done = 0;
    for await (const verdicts of batches) {
      for (const { name, cells, setAsideFor } of verdicts) {
        const [lineage, , identity] = cells;
        const depth = lineage ? String(lineage).split(';').length : 0;
        depths[depth] = (depths[depth] ?? 0) + 1;
        const unknownFor =
          identity === undefined ? 'no reference row is similar enough' : 'its hits disagree';
        yield forMothur
          ? tsvLine([name, `${lineage || 'unknown'};`.replaceAll(' ', '_')])
          : tableLine([name, ...cells, setAsideFor ?? (lineage ? undefined : unknownFor)]);
      }
      done += verdicts.length;
      progress(done, source.fractionRead);
    }
  }
  await writeOutput(output, lines());
  return Array.from(depths, (count) => count ?? 0);
}

async function* afterAligning(
  source: QueryFiles,
  reference: Reference,
  { options = {}, settings, threads }: ClassifyJob,
  warn: ClassifyListener['warn'],
): AsyncGenerator<Verdict[]> {
  async function* queries(): AsyncGenerator<QuerySequence[]> {
    for await (const rows of source.sequences({ warn }))
      yield rows.map((row) => ({
        name: row.name,
        description: '',
        bases: row.bases,
        lineage: queryLineage(row),
      }));
  }
  const setup = { reference, options, classify: settings };
  for await (const outcomes of alignStream(setup, queries(), {
    workers: threads - 1,
    helps: true,
    note: warn,
  })) {
    yield outcomes.map((outcome) => {
      const cells = outcome.classification ?? [];
      return outcome.status === 'aligned'
        ? { name: outcome.row.name, cells }
        : { name: outcome.query.name, cells, setAsideFor: outcome.reason };
    });
  }
}

async function* asAligned(
  source: QueryFiles,
  load: (width: number) => Promise<Reference>,
  { settings }: ClassifyJob,
  warn: ClassifyListener['warn'],
): AsyncGenerator<Verdict[]> {
  let reference: Reference | undefined;
  let classify: Classifier | undefined;
  for await (const records of source.records({ warn })) {
    reference ??= await load(records[0].width);
    classify ??= createClassifier(reference, settings);
    const verdicts: Verdict[] = [];
    for (const { row, width, line } of records) {
      if (width !== reference.frame.width) {
        const problem = `'${row.name}' has ${width} columns, but the reference has ${reference.frame.width}`;
        throw new InputError(problem, 'leave out --aligned, to have it aligned first', {
          file: source.name,
          line,
        });
      }
      verdicts.push({ name: row.name, cells: classificationCells(classify(row), reference) });
    }
    yield verdicts;
  }
}
