import type { Aligned } from '../../../core/align/outcome.ts';
import { withLastingWarnings } from '../../../core/align/warnings.ts';
import { Widener } from '../../../core/align/widen.ts';
import type { LabelledWriter, WriteFormat } from '../../../core/formats/format.ts';
import type { Frame } from '../../../core/model/alignment.ts';
import { LINEAGE_KEY, REFERENCE_TAG, TREE_KEY, withTag } from '../../../core/model/document-tags.ts';
import { moveFrameColumns, moveRowColumns } from '../../../core/model/move-columns.ts';
import type { Row } from '../../../core/model/row.ts';
import { WARNINGS_COLUMN, warningsCell } from '../../../core/report/alignment-report.ts';
import { withDottedEnds, withReportFields } from '../../../core/report/decorate.ts';
import { outputFormat } from '../../files/output.ts';
import type { NamedQuery } from '../batches.ts';
import type { ClassifiedOutcome, OutputPlan } from '../setup.ts';
import type { MainContext, Product, ProductSetup } from './product.ts';
import { reportFields } from './reports.ts';
import { draftLine, readDraftLine } from './row-draft.ts';

/** `#=GF` tags that count or relate the reference's rows. */
const [COUNT_KEY, TREE_KEYS] = ['SQ', [TREE_KEY, 'TN']];
/** `#=GS`: Infernal and HMMER refuse a file in which only some rows have a weight. */
const WEIGHT_KEY = 'WT';

/** The alignment. Its rows are written as they come, unless something in it depends on them all. */
export function rowsProduct(setup: ProductSetup): Product {
  const { plan, reference, options } = setup;
  const format = outputFormat(plan.output, plan.format);
  const dropped = plan.withReference ? [COUNT_KEY] : [COUNT_KEY, ...TREE_KEYS];
  const frame = {
    ...reference.frame,
    tags: reference.frame.tags.filter(({ key }) => !dropped.includes(key)),
  };
  const annotate = annotator(setup);
  const file = { role: 'output', path: plan.output, kind: format.name } as const;

  if (format.streams && options.insertions !== 'widen' && !plan.addRelatives) {
    const writer = writerOf(format, plan, frame);
    return {
      ...file,
      begin: (context) => opening(writer, context, (row) => row),
      entry: (outcome, query) =>
        outcome.status === 'aligned' ? writer.row(annotate(outcome, query), outcome.row.name) : '',
      end: () => writer.end(),
    };
  }

  const relativesOf = ({ measures }: Aligned): number[] =>
    measures.relatives
      .slice(0, plan.withReference ? 0 : (plan.addRelatives ?? 0))
      .map((row) => reference.sourceRows[row]);
  return {
    ...file,
    entry: (outcome, query) =>
      outcome.status === 'aligned'
        ? draftLine({
            row: annotate(outcome, query),
            label: outcome.row.name,
            relatives: relativesOf(outcome),
          })
        : '',
    rewrite: (draft, context) => rewriteRows(draft, context, format, plan, frame),
  };
}

/** Gives a query's row its own name and tags again, and what the plan adds. */
function annotator(setup: ProductSetup): (outcome: Aligned & ClassifiedOutcome, query: NamedQuery) => Row {
  const fields = setup.plan.headerFields ? reportFields(setup) : undefined;
  const { keeps } = outputFormat(setup.plan.output, setup.plan.format);
  return (outcome, { name, tags: given = [] }) => {
    const lineage = outcome.classification?.[0];
    const own = [
      ...given.filter(({ key }) => key !== REFERENCE_TAG.key && key !== WEIGHT_KEY),
      ...outcome.row.tags,
    ];
    const tags = lineage ? withTag(own, LINEAGE_KEY, String(lineage)) : own;
    const row = withLastingWarnings({ ...outcome.row, name, tags }, outcome.measures.warnings);
    if (fields)
      return withReportFields(
        row,
        [...fields.header, WARNINGS_COLUMN],
        [...fields.cells(outcome), warningsCell(outcome)],
      );
    return lineage && keeps === 'header' ? withReportFields(row, ['lineage'], [lineage]) : row;
  };
}

function writerOf(format: WriteFormat, plan: OutputPlan, frame: Frame, count?: number): LabelledWriter {
  const writer = format.writer({ frame, count, warn: () => undefined });
  return plan.dots
    ? { ...writer, row: (row, label) => writer.row(withDottedEnds(row, frame.width), label) }
    : writer;
}

function asReference(row: Row): Row {
  return {
    ...row,
    tags: withTag(withTag(row.tags, WEIGHT_KEY, undefined), REFERENCE_TAG.key, REFERENCE_TAG.value),
  };
}

function* opening(writer: LabelledWriter, context: MainContext, move: (row: Row) => Row): Generator<string> {
  yield writer.begin();
  for (const [at, label] of context.referenceLabels.entries())
    yield writer.row(asReference(move(context.referenceRows[at])), label);
}

/** One pass finds the columns to add, the relatives and the count; a second writes. */
async function* rewriteRows(
  draft: () => AsyncIterable<string[]>,
  context: MainContext,
  format: WriteFormat,
  plan: OutputPlan,
  frame: Frame,
): AsyncGenerator<string> {
  const widener = new Widener(frame.width);
  const wanted = new Set<number>();
  let count = context.referenceLabels.length;
  for await (const lines of draft()) {
    count += lines.length;
    for (const { row, relatives } of lines.map(readDraftLine)) {
      widener.measure(row.columns);
      for (const relative of relatives) wanted.add(relative);
    }
  }

  const move = (row: Row): Row => moveRowColumns(row, widener.move);
  const writer = writerOf(format, plan, moveFrameColumns(frame, widener.move), count + wanted.size);
  yield* opening(writer, context, move);
  for await (const lines of draft())
    for (const { row, label } of lines.map(readDraftLine)) yield writer.row(widener.widen(row), label);
  for (const row of context.referenceRows.filter((_, at) => wanted.has(at)))
    yield writer.row(asReference(move(row)), context.labeller.label(row));
  yield writer.end();
}
