import type { Command } from 'commander';
import { counted, grouped } from '../../core/model/wording.ts';
import { classifyFile } from '../../engine/classify.ts';
import { type AlignFlags, addAlignFlags, alignOptionsOf } from '../align-flags.ts';
import { addClassifyFlags, classifySettingsOf } from '../classify-flags.ts';
import { startProgress } from '../progress.ts';
import { say, warn } from '../terminal.ts';

interface Flags extends AlignFlags {
  readonly output: string;
  readonly aligned?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<queries...>', 'files of sequences to classify, in any format; - for standard input')
    .option(
      '-o, --output <file>',
      "a table: tab-separated, CSV if named .csv, or mothur's if named .taxonomy",
      '-',
    )
    .option('--aligned', "the queries already lie in the reference's columns");
  addAlignFlags(addClassifyFlags(command)).action(async (queries: string[], flags: Flags) => {
    const { output, reference, taxonomy, tree, threads } = flags;
    const job = {
      queries,
      output,
      references: { reference, taxonomy, tree },
      options: flags.aligned ? undefined : await alignOptionsOf(command),
      settings: classifySettingsOf(command),
      threads,
    };
    const bar = await startProgress();
    const progress = (done: number, fraction: number): void =>
      bar.update(fraction, counted(done, 'query', 'queries'));
    summarise(await classifyFile(job, { progress, warn }).finally(() => bar.stop()));
  });
}

function summarise(depths: readonly number[]): void {
  const total = depths.reduce((sum, count) => sum + count, 0);
  const share = `${grouped(total - (depths[0] ?? 0))} of ${counted(total, 'query', 'queries')}`;
  say(`Classified ${share} in ${process.uptime().toFixed(1)} s.`);
  for (let depth = depths.length - 1; depth > 0; depth--)
    if (depths[depth] > 0) say(`  ${grouped(depths[depth])} to rank ${depth}`);
}
