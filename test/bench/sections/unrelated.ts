// The worst case for every method: long queries that are another RNA, so that nothing narrows the search.
import { METHODS } from '../../../core/methods/methods.ts';
import { dataPath } from '../../support/shared-data.ts';
import { printTable, stemwise } from '../harness.ts';

export function run() {
  const files = [
    dataPath('bench/lsu/queries.fa'),
    '-r',
    dataPath('bench/ssu/reference.sto'),
    '-o',
    'unrelated.fa',
  ];
  const rows = METHODS.map(({ name }) => {
    const { seconds, megabytes, stderr } = stemwise(['align', ...files, '--threads', '1', '--method', name]);
    return [name, /(\d+) set aside/.exec(stderr)?.[1] ?? 0, seconds.toFixed(1), megabytes.toFixed(0)];
  });
  printTable('Fifteen 23S against the 16S reference', ['', 'set aside', 'seconds', 'peak MB'], rows);
}
