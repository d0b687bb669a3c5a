import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI } from '../support/cli.ts';
import { reads, toyRun } from '../support/toy-run.ts';

const WORKFLOW = join(import.meta.dirname, '../../resources/workflow');

/** On the PATH: a Stemwise whose second shard dies once, and a Slurm that kills its second job and runs the others. */
const SCRIPTS = {
  stemwise: `case "$*" in *"--shard 2/2"*) [ -e died ] || { touch died; kill -KILL $$; } ;; esac
exec "${process.execPath}" "${CLI}" "$@"`,
  sbatch: `echo "$*" >> submitted
for script; do :; done
if [ "$(wc -l < submitted)" -ne 2 ] && sh "$script" > "job.$$.log" 2>&1; then echo COMPLETED; else echo OUT_OF_MEMORY; fi > "job.$$"
echo "$$;cluster"`,
  sacct: 'cat "job.$2"',
};

/** Snakemake's major version; NaN if it is not installed. */
const version = parseInt(spawnSync('snakemake', ['--version'], { encoding: 'utf8' }).stdout);
/** From version 8 on, a plugin submits the jobs, and adds its own flags. */
const canSubmit =
  version < 8 ||
  (version >= 8 && spawnSync('snakemake', ['--help']).stdout.includes('--cluster-generic-submit-cmd'));

test('the profiles for Snakemake 7 and for later versions ask Slurm for the same', () => {
  const settings = (name: string) =>
    readFileSync(join(WORKFLOW, 'slurm', name), 'utf8').replace(/^#.*\n/gm, '');
  const renamed = settings('config.yaml')
    .replace('cluster:', 'cluster-generic-submit-cmd:')
    .replace(/cluster-(status|cancel):/g, 'cluster-generic-$1-cmd:');
  expect(settings('config.v8+.yaml')).toBe(`executor: cluster-generic\n${renamed}`);
});

describe.skipIf(Number.isNaN(version) || process.platform === 'win32')('the Snakemake workflow', () => {
  function runWorkflow(flags: string[]) {
    const scripts = Object.entries(SCRIPTS).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`]);
    const run = toyRun(reads(60), Object.fromEntries(scripts));
    for (const [name] of scripts) chmodSync(run.path(name), 0o755);
    const settings = [
      'queries=in.fa',
      'reference=ref.sto',
      'output=my results/out.sto',
      'shards=2',
      'threads=1',
      'flags=--dots',
    ];
    const { status, stderr } = spawnSync(
      'snakemake',
      ['-s', join(WORKFLOW, 'Snakefile'), ...flags, '--config', ...settings],
      {
        cwd: run.folder,
        encoding: 'utf8',
        // With CI set, Snakemake asks after its jobs every second, and not every ten.
        env: {
          ...process.env,
          PATH: run.folder + delimiter + process.env.PATH,
          XDG_CACHE_HOME: run.path('cache'),
          CI: 'true',
        },
      },
    );
    expect(status, stderr).toBe(0);
    expect(existsSync(run.path('died'))).toBe(true);
    run.align('-o one.sto --report one.sto.report.tsv --dots');
    for (const ending of ['', '.report.tsv', '.unaligned.fa'])
      expect(run.read(`my results/out.sto${ending}`)).toBe(run.read(`one.sto${ending}`));
    return run;
  }

  test("retries a failed shard, and gives one run's files", () => void runWorkflow(['--cores', '1']));

  test.runIf(canSubmit)(
    'does the same through the Slurm profile, with more memory for the retry',
    () => {
      const run = runWorkflow([
        '--profile',
        join(WORKFLOW, 'slurm'),
        '--max-status-checks-per-second',
        '100',
      ]);
      expect(run.read('submitted').match(/--mem=\d+/g)).toEqual([
        '--mem=4000',
        '--mem=4000',
        '--mem=8000',
        '--mem=1000',
      ]);
    },
    180_000,
  );
});
