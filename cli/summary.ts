import { WARNINGS, type Warning } from '../core/align/outcome.ts';
import { counted, grouped, percent } from '../core/model/wording.ts';
import type { Tally } from '../core/report/tally.ts';
import { WARNING_TEXTS } from '../core/report/warning-texts.ts';
import { type OutputPlan, clippedFileOf, setAsideFileOf } from '../engine/align/setup.ts';
import { outputFormat } from '../engine/files/output.ts';
import { say } from './terminal.ts';

/** Such as `1,998 of 2,000 queries`. */
export function alignedShare({ aligned, setAside }: Tally): string {
  return `${grouped(aligned)} of ${counted(aligned + setAside, 'query', 'queries')}`;
}

/** The closing lines of a run. */
export function summarise(tally: Tally, plan: OutputPlan, headline: string): void {
  say(headline);
  const lines: [number, string][] = [
    [
      tally.aligned,
      `${percent(tally.identitySum / tally.aligned, 1)} mean identity to the nearest reference`,
    ],
    [tally.turned, `${grouped(tally.turned)} turned to the reference's strand`],
    [tally.copied, `${grouped(tally.copied)} copied from a reference row that contains them`],
    [tally.removedBases, `${counted(tally.removedBases, 'base')} removed, as asked`],
    [tally.setAside, `${grouped(tally.setAside)} set aside, with reasons, in ${setAsideFileOf(plan)}`],
  ];
  for (const [count, line] of lines) if (count > 0) say(`  ${line}`);
  const isBeside = outputFormat(plan.output, plan.format).keeps === 'nothing';
  const details: Partial<Record<Warning, string>> = {
    shifted: counted(tally.shiftedBases, 'base'),
    clipped: counted(tally.clippedBases, 'base') + (isBeside ? `, in ${clippedFileOf(plan)}` : ''),
  };
  for (const warning of WARNINGS)
    if (tally[warning] > 0) sayWarning(warning, tally[warning], details[warning]);
}

/** Such as `2 clipped (400 bases): …`, and the remedy. */
export function sayWarning(warning: Warning, rows: number, detail?: string): void {
  say(`  ${grouped(rows)} ${warning}${detail ? ` (${detail})` : ''}: ${explainWarning(warning)}`);
}

export function explainWarning(warning: Warning): string {
  const { meaning, remedy, flagRemedy = remedy } = WARNING_TEXTS[warning];
  return `${meaning}; ${flagRemedy}`;
}
