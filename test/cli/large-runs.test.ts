import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CLI } from '../support/cli.ts';
import { ANCESTOR, fastaOf, reads, toyRun, varied } from '../support/toy-run.ts';

type Run = ReturnType<typeof toyRun>;
const READS = reads(400);

function start(run: Run, words: string[]) {
  const child = spawn(process.execPath, [CLI, ...words], { cwd: run.folder });
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stdin.on('error', () => undefined);
  return child;
}

const hasProgress = (run: Run, output: string) =>
  existsSync(run.path(`${output}.resume`)) && JSON.parse(run.read(`${output}.resume`)).batches > 0;

/** Feeds a run part of its queries, and kills it once it has made a checkpoint. */
async function killMidway(run: Run, output: string, flags: string) {
  const child = start(run, run.words(`-o ${output} ${flags}`.trim(), '-'));
  child.stdin.write(fastaOf(READS.slice(0, 120)));
  await vi.waitUntil(() => existsSync(run.path(`${output}.resume`)), 30_000);
  await setTimeout(250);
  child.stdin.write(fastaOf(READS.slice(120, 300)));
  await vi.waitUntil(() => hasProgress(run, output), 30_000);
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** Takes away what the runs so far have made. */
function harvest(run: Run) {
  const files = run.made().map((name) => [name, readFileSync(run.path(name)).toString('base64')]);
  for (const [name] of files) rmSync(run.path(name));
  return files;
}

describe('--resume', () => {
  test.each([
    ['out.sto.gz', '--report report.tsv --with-reference --shard 2/2'],
    ['out.phy', '--insertions widen'],
  ])('gives a killed run the bytes of an unbroken one: %s %s', async (output, flags) => {
    const run = toyRun(READS);
    run.align(`-o ${output} ${flags}`);
    const unbroken = harvest(run);
    await killMidway(run, output, flags);
    expect(run.made().filter((name) => !/\.(partial|resume)$/.test(name))).toEqual([]);
    expect(run.align(`-o ${output} ${flags} --resume --threads 2`).stderr).toMatch(
      /resuming after query [1-9]/,
    );
    expect(harvest(run)).toEqual(unbroken);
  });

  test('refuses other settings or queries, and starts afresh from damaged files', async () => {
    const run = toyRun(READS, { 'other.fa': fastaOf(READS.slice(1)) });
    run.align('-o out.fa');
    const unbroken = harvest(run);
    await killMidway(run, 'out.fa', '');
    expect(run.align('-o out.fa --resume --dots').stderr).toMatch(/out.fa.resume: the stopped run had/);
    expect(run.align('-o out.fa --resume', 'other.fa').stderr).toMatch(/not the queries of the stopped run/);
    const partial = run.made().find((name) => name.endsWith('-0.partial'))!;
    writeFileSync(run.path(partial), run.read(partial).replace('read0', 'READ0'));
    expect(run.align('-o out.fa --resume').stderr).toMatch(/starts afresh/);
    expect(harvest(run)).toEqual(unbroken);
  });
});

test.skipIf(process.platform === 'win32')(
  'Ctrl+C stops a busy run on one thread, and leaves no output',
  async () => {
    const distinct = Array.from({ length: 500 }, (_, at) => varied(ANCESTOR, at));
    const run = toyRun(
      Array.from({ length: 100_000 }, (_, at) => [
        `read${at}`,
        distinct[at % 500].slice(at % 19, 140 + (at % 17)),
      ]),
    );
    const child = start(run, run.words('-o out.fa'));
    const said = child.stderr.toArray();
    await vi.waitUntil(() => hasProgress(run, 'out.fa'), 30_000);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect((await said).join('')).toContain('--resume');
    expect(run.made()).not.toContain('out.fa');
  },
);

describe('--shard and merge', () => {
  function shard(run: Run, count: number, flags = '') {
    for (let index = 1; index <= count; index++)
      run.align(`-o part${index}.sto --shard ${index}/${count} ${flags.replace('#', `${index}`)}`.trim());
  }
  const merge = (run: Run, words: string) => run.run(['merge', ...words.split(' ')]);

  test('give the bytes of one run, in any order and through a wildcard', () => {
    const run = toyRun(READS);
    run.align('-o out.sto.gz --report out.tsv --with-reference');
    const whole = harvest(run);
    shard(run, 3, '--report report#.tsv --with-reference');
    const parts = run.made().filter((name) => name.startsWith('part'));
    expect(merge(run, `${parts.toReversed().join(' ')} -o out.sto.gz --report out.tsv`).stderr).toContain(
      'aligned 392 of 400',
    );
    expect(harvest(run).filter(([name]) => name.startsWith('out'))).toEqual(whole);
  });

  test('work with more shards than queries', () => {
    const run = toyRun(READS.slice(0, 1));
    shard(run, 2);
    expect(merge(run, 'part1.sto part2.sto -o - --format sto').stdout).toBe(run.read('part1.sto'));
  });

  test('merge notices a shard that is missing, repeated, foreign, unfinished or changed', () => {
    const run = toyRun(READS.slice(0, 30), { 'other.fa': fastaOf(READS.slice(1, 30)) });
    shard(run, 2);
    run.align('-o foreign.sto --shard 2/2', 'other.fa');
    const refusal = (parts: string) => {
      const { status, stderr } = merge(run, `${parts} -o out.sto`);
      expect([status, run.made().filter((name) => name.startsWith('out'))]).toEqual([1, []]);
      return stderr;
    };
    expect(refusal('part1.sto')).toContain('shard 2 of 2 is missing');
    expect(refusal('part1.sto part1.sto part2.sto')).toContain('give each shard once');
    expect(refusal('part1.sto foreign.sto')).toContain('other queries');
    writeFileSync(run.path('part2.sto'), run.read('part2.sto').replace('read', 'READ'));
    expect(refusal('part1.sto part2.sto')).toContain('part2.sto: this shard is cut short or was changed');
    truncateSync(run.path('part1.sto'), 500);
    expect(refusal('part1.sto part2.sto')).toContain('part1.sto: this shard is cut short');
    renameSync(run.path('part2.sto'), run.path('part2.sto.resume'));
    expect(refusal('part1.sto part2.sto')).toContain('part2.sto: this shard is unfinished');
  });

  test('an output that needs all the queries is refused at once', () => {
    const run = toyRun(READS);
    expect([run.align('-o out.fa --shard 1/2 --insertions widen').stderr, run.made()]).toEqual([
      expect.stringContaining('cannot be made in shards'),
      [],
    ]);
  });
});
