import type { Command } from 'commander';
import type { Tally } from '../../core/align/tally.ts';
import { alignFiles, setAsidePath } from '../../engine/align/align-files.ts';
import { type AlignFlags, addAlignFlags, alignOptionsOf } from '../align-flags.ts';
import { startProgress } from '../progress.ts';
import { counted, say, warn } from '../terminal.ts';

interface Flags extends AlignFlags {
  readonly output: string;
  readonly format?: string;
  readonly report?: string;
  readonly withReference?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<queries>', 'sequences to align; - for standard input')
    .requiredOption(
      '-o, --output <file>',
      'the alignment, in the format of its extension; - for standard output',
    )
    .option('--format <extension>', "write this format, whatever the output's name")
    .option('--report <file>', 'a tab-separated table with a row for each query')
    .option('--with-reference', "write the reference's rows before the queries");
  addAlignFlags(command).action(async (queries: string, flags: Flags) => {
    const options = await alignOptionsOf(command);
    const bar = await startProgress();
    const progress = (tally: Tally, fraction: number): void =>
      bar.update(fraction, counted(tally.aligned + tally.setAside, 'query', 'queries'));
    const tally = await alignFiles({ ...flags, queries, options }, { progress, warn }).finally(() =>
      bar.stop(),
    );
    summarise(tally, flags.output);
  });
}

function summarise(tally: Tally, output: string): void {
  const total = counted(tally.aligned + tally.setAside, 'query', 'queries');
  say(`Aligned ${tally.aligned} of ${total} in ${process.uptime().toFixed(1)} s.`);
  const lines: [number, string][] = [
    [
      tally.aligned,
      `${((100 * tally.identitySum) / tally.aligned).toFixed(1)} % mean identity to the nearest reference`,
    ],
    [tally.turned, `${tally.turned} turned to the reference's strand`],
    [tally.copied, `${tally.copied} copied from a reference row that contains them`],
    [
      tally.shiftedBases,
      `${counted(tally.shiftedBases, 'base')} shifted to make room; --insertions widen adds columns instead`,
    ],
    [tally.removedBases, `${counted(tally.removedBases, 'base')} removed, as asked`],
    [tally.setAside, `${tally.setAside} set aside, with reasons, in ${setAsidePath(output)}`],
  ];
  for (const [count, line] of lines) if (count > 0) say(`  ${line}`);
}
