import { dataPath } from '../../support/shared-data.ts';
import { printTable, score, scratch, stemwise } from '../harness.ts';

const SET = dataPath('bench/ssu');
const TAXONOMY = ['--taxonomy', `${SET}/taxonomy.tsv`];
const WAYS = {
  "the queries' lineages": [...TAXONOMY, '--query-taxonomy', `${SET}/query-taxonomy.tsv`],
  'the weighted trial (default)': TAXONOMY,
  "the paper's strict trial": [...TAXONOMY, '--trial', 'strict'],
  'the weighted trial among derived groups': [],
  'none: the whole reference': ['--leaf-level', '0'],
  'the weighted trial, placing only perfect blocks': [...TAXONOMY, '--block-score', '1', '--rounds', '1'],
};

export function run() {
  const output = scratch('blocks.sto');
  const words = ['align', `${SET}/queries.fa`, '-r', `${SET}/reference.sto`, '-o', output];
  const rows = Object.entries(WAYS).map(([way, flags]) => {
    const { cpuSeconds } = stemwise([...words, '--method', 'blocks', '--threads', '1', ...flags]);
    return [way, score('align', SET, output).q_error.toFixed(2), cpuSeconds.toFixed(1)];
  });
  printTable('The blocks method on ssu', ['Taxon chosen by', 'Q error, %', 'CPU s'], rows);
}
