import { type Cell, csvLine, tableLineFor, tsvLine } from '../../../core/formats/table.ts';
import { methodNamed } from '../../../core/methods/methods.ts';
import {
  WARNINGS_COLUMN,
  reportCells,
  reportHeader,
  warningsCell,
} from '../../../core/report/alignment-report.ts';
import { CLASSIFICATION_COLUMNS } from '../../../core/report/classification-report.ts';
import { MOTHUR_REPORT_HEADER, mothurReporter } from '../../../core/report/mothur-report.ts';
import type { ClassifiedOutcome } from '../setup.ts';
import type { Product, ProductSetup } from './product.ts';

/** What is reported of a query: the aligner's columns, then the classifier's. */
export function reportFields({ reference, options, classify }: ProductSetup): {
  header: string[];
  cells(outcome: ClassifiedOutcome): Cell[];
} {
  const method = methodNamed(options.method);
  return {
    header: [...reportHeader(method), ...(classify ? CLASSIFICATION_COLUMNS : [])],
    cells: (outcome) => [...reportCells(outcome, reference, method), ...(outcome.classification ?? [])],
  };
}

export function reportKind(path: string): string {
  return tableLineFor(path) === csvLine ? 'CSV' : 'TSV';
}

/** The description tells apart queries whose headers begin with the same word. */
export function reportProduct(path: string, setup: ProductSetup): Product {
  const { header, cells } = reportFields(setup);
  const line = tableLineFor(path);
  const last = (cell: Cell): Cell[] => (setup.plan.withoutWarnings ? [] : [cell]);
  return {
    role: 'report',
    path,
    kind: reportKind(path),
    begin: () => [line([...header, 'description', ...last(WARNINGS_COLUMN)])],
    entry: (outcome, { description }) =>
      line([...cells(outcome), description, ...last(warningsCell(outcome))]),
  };
}

export function mothurReportProduct(path: string, { reference, options }: ProductSetup): Product {
  const cells = mothurReporter(reference, { ...options, method: methodNamed(options.method).name });
  return {
    role: 'mothurReport',
    path,
    kind: 'TSV',
    begin: () => [tsvLine(MOTHUR_REPORT_HEADER)],
    entry: (outcome) => (outcome.status === 'aligned' ? tsvLine(cells(outcome)) : ''),
  };
}
