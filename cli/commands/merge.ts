import type { Command } from 'commander';
import { type MergePlan, mergeShards } from '../../engine/align/merge.ts';
import { addOutputFlags } from '../output-flags.ts';
import { alignedShare, summarise } from '../summary.ts';
import { warn } from '../terminal.ts';

export function define(command: Command): void {
  addOutputFlags(command.argument('<shards...>', 'the output of each align --shard, in any order'))
    .option('--report <file>', "join the shards' reports too")
    .option('--mothur-report <file>', "join the shards' mothur reports too")
    .option('--set-aside <file>', 'where the queries that were set aside go (default: OUT.unaligned.fa)')
    .action(async (shards: string[], plan: MergePlan) => {
      const tally = await mergeShards(shards, plan, warn);
      summarise(tally, plan, `Merged the shards, which aligned ${alignedShare(tally)}.`);
    });
}
