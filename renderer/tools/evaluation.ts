import { referencePart } from '../../core/curate/document/reference-rows.ts';
import type { MethodScores } from '../../core/evaluate/bands.ts';
import { plotScores } from '../../core/evaluate/plot.ts';
import { METHODS } from '../../core/methods/methods.ts';
import { percent } from '../../core/model/wording.ts';
import { openDocument } from '../document/document.svelte.ts';
import { saveToFile } from '../files/choose.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { tools } from './engine-tools.ts';

/** Enough to rank the methods, and few enough to wait for. */
const USUAL_QUERIES = 50;
const HELD_OUT_SHARE = 0.2;

export interface EvaluationForm {
  methods: string[];
  scheme: 'leave-out' | 'split';
  queries: number;
  /** In percent. */
  maxIdentity: number;
}

export const SCHEMES = [
  { value: 'leave-out', label: 'Leave each query out in turn' },
  { value: 'split', label: `Hold out ${percent(HELD_OUT_SHARE)} of the rows at once (quicker)` },
] as const;

export function blankEvaluation(): EvaluationForm {
  return {
    methods: METHODS.map(({ name }) => name),
    scheme: 'leave-out',
    queries: USUAL_QUERIES,
    maxIdentity: 100,
  };
}

export function runEvaluation({
  methods,
  scheme,
  queries,
  maxIdentity,
}: EvaluationForm): Promise<MethodScores[]> {
  const design = {
    split: scheme === 'split' ? HELD_OUT_SHARE : undefined,
    sample: queries,
    maxIdentity: maxIdentity / 100,
  };
  const options = METHODS.filter(({ name }) => methods.includes(name)).map(({ name }) => ({ method: name }));
  return withProgress('Measuring accuracy', (watch) =>
    tools(watch).scoreMethods(referencePart(workspace.alignment), design, options),
  );
}

export function savePlot(results: readonly MethodScores[]): Promise<void> {
  const name = `${openDocument.stem}-accuracy.svg`;
  return saveToFile({ title: 'Save the plot', name, extensions: ['svg'] }, () => plotScores(results));
}
