// `stemwise evaluate` beside the independent scorer, and the SINA paper's leave-query-out test on 5S rRNA.
import { readAlignment } from '../../../core/formats/read.ts';
import { writeAlignment } from '../../../core/formats/write.ts';
import { openInput } from '../../../engine/files/input.ts';
import { writeOutput } from '../../../engine/files/output.ts';
import { dataPath } from '../../support/shared-data.ts';
import { printTable, score, scratch, stemwise } from '../harness.ts';

/** Table 1 of Pruesse, Peplies and Glöckner 2012, on 597 sequences. */
const PUBLISHED = { SINA: 99.3, PyNAST: 98.6, mothur: 97.5 };
const METHODS = ['combined', 'poa', 'nast'];

const file = (name: string) => dataPath('bench/5s', name);

/** The line for all queries of each method, by the table's headings. */
function evaluate(words: string[]) {
  const { stdout } = stemwise(['evaluate', ...words, '--method', METHODS[0], '--compare', METHODS.join()]);
  const [header, ...lines] = stdout
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return lines
    .map((cells) => Object.fromEntries(header.map((key, at) => [key, cells[at]])))
    .filter(({ identity }) => identity === 'all');
}

export async function run() {
  printTable(
    'Q error (%) on the 5s split, by evaluate and by score.py',
    ['method', 'evaluate', 'score.py'],
    evaluate([file('reference.sto'), '--truth', file('truth.afa')]).map(({ method, q_error }) => {
      stemwise([
        'align',
        file('queries.fa'),
        '-r',
        file('reference.sto'),
        '--method',
        method,
        '-o',
        'split.fa',
      ]);
      return [method, q_error, score('align', file(''), scratch('split.fa')).q_error];
    }),
  );

  const [reference, truth] = await Promise.all(
    ['reference.sto', 'truth.afa'].map((name) => readAlignment(openInput(file(name)))),
  );
  const rows = [...reference.rows, ...truth.rows];
  await writeOutput(scratch('5s.sto'), writeAlignment({ ...reference, rows }, 'sto'));
  printTable(
    `Leave-query-out on the whole 5S set (${rows.length} sequences)`,
    ['method', 'Q score (%)', 'column score (%)', 'pairwise accuracy (%)'],
    [
      ...evaluate(['5s.sto']).map((line) => [
        line.method,
        ...[line.q_score, line.column_score, line.pairwise_accuracy].map((value) => Number(value).toFixed(2)),
      ]),
      ...Object.entries(PUBLISHED).map(([name, q]) => [`${name}, as the SINA paper gives it`, q, '', '']),
    ],
  );
}
