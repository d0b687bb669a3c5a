import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { BUNDLED_REFERENCES } from '../../engine/references.ts';
import { sandbox } from '../support/cli.ts';
import { recordsOf } from '../support/toy-run.ts';

const hasMothur = spawnSync('which', ['mothur']).status === 0;
if (!hasMothur) console.warn('The test of mothur on our files is skipped: mothur is not installed.');

test.skipIf(!hasMothur)(
  "mothur's screen.seqs and filter.seqs accept our files, and filter as cut does",
  () => {
    const { run, read, folder } = sandbox();
    const forMothur = ['--dots', '--alphabet', 'dna', '--mothur-report', 'reads.align_report'];
    run(['align', BUNDLED_REFERENCES[0].examplePath, '--method', 'nast', '-o', 'reads.fasta', ...forMothur]);
    const [header, ...lines] = read('reads.align_report')
      .trim()
      .split('\n')
      .map((line) => line.split('\t'));
    const similarity = (line: string[]) => Number(line[header.indexOf('SimBtwnQuery&Template')]);
    const least = Math.floor(lines.map(similarity).sort((a, b) => a - b)[lines.length >> 1]);
    const passing = lines.filter((line) => similarity(line) >= least).map(([name]) => name);
    expect(passing.length).toBeLessThan(lines.length);

    const script = [
      `screen.seqs(fasta=reads.fasta, alignreport=reads.align_report, minsim=${least}, processors=1)`,
      'filter.seqs(fasta=reads.good.fasta, vertical=T, trump=., processors=1)',
    ];
    const mothur = spawnSync('mothur', [`#${script.join('; ')}`], { cwd: folder, encoding: 'utf8' });
    expect(mothur.stdout).not.toMatch(/\[(ERROR|WARNING)\]/);
    const records = (name: string) =>
      recordsOf(read(name)).map(([title, text]) => [title.split(/\s/)[0], text]);
    expect(records('reads.good.fasta').map(([name]) => name)).toEqual(passing);

    run([
      'cut',
      'reads.good.fasta',
      '--drop-empty',
      '--overlap',
      '--mask',
      'ours.filter',
      '-o',
      'ours.fasta',
    ]);
    expect(read('ours.filter')).toBe(read('reads.filter'));
    expect(records('ours.fasta')).toEqual(records('reads.good.filter.fasta'));
  },
);
