import { counted, grouped, percent } from '../core/model/wording.ts';
import type { Tally } from '../core/report/tally.ts';
import { setAsidePath } from '../engine/align/products/set-aside.ts';
import { say } from './terminal.ts';

/** Such as `1,998 of 2,000 queries`. */
export function alignedShare({ aligned, setAside }: Tally): string {
  return `${grouped(aligned)} of ${counted(aligned + setAside, 'query', 'queries')}`;
}

/** The closing lines of a run. */
export function summarise(tally: Tally, output: string, headline: string): void {
  say(headline);
  const lines: [number, string][] = [
    [
      tally.aligned,
      `${percent(tally.identitySum / tally.aligned, 1)} mean identity to the nearest reference`,
    ],
    [tally.turned, `${grouped(tally.turned)} turned to the reference's strand`],
    [tally.copied, `${grouped(tally.copied)} copied from a reference row that contains them`],
    [
      tally.shiftedBases,
      `${counted(tally.shiftedBases, 'base')} shifted to make room; --insertions widen adds columns instead`,
    ],
    [tally.removedBases, `${counted(tally.removedBases, 'base')} removed, as asked`],
    [tally.setAside, `${grouped(tally.setAside)} set aside, with reasons, in ${setAsidePath(output)}`],
  ];
  for (const [count, line] of lines) if (count > 0) say(`  ${line}`);
}
