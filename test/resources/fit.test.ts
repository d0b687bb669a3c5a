import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PARTS, byPart } from '../../core/methods/combined/learnt/describe.ts';
import { Network } from '../../core/methods/combined/learnt/network.ts';
import { examplesOf } from '../../resources/scripts/fit/examples.ts';
import { readFamilies } from '../../resources/scripts/fit/families.ts';
import { Learner } from '../../resources/scripts/fit/learner.ts';
import { assess } from '../../resources/scripts/fit/loss.ts';
import { fitLogistic } from '../../resources/scripts/fit/regression.ts';
import { makeFamily, seeded } from '../support/families.ts';

test('benchmark families are left out, and a clan stays in one part', async () => {
  const seed = (accession: string, rows: number, clan?: string) => {
    const { texts, alignment } = makeFamily(1, { hairpins: 1, rows });
    const tags = `#=GF AC ${accession}\n${clan ? `#=GF CL ${clan}\n` : ''}`;
    const lines = texts.map((text, at) => `row${at} ${text}\n`).join('');
    return `# STOCKHOLM 1.0\n${tags}${lines}#=GC SS_cons ${alignment.tracks[0].symbols}\n//\n`;
  };
  const many = (first: number, clan?: string) =>
    Array.from({ length: 40 }, (_, at) => seed(`RF${first + at}`, 3, clan));
  const folder = mkdtempSync(join(tmpdir(), 'stemwise-fit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const left = [seed('RF09000', 20), seed('RF00005', 3), seed('RF09001', 3, 'CL00111')];
  writeFileSync(join(folder, 'seeds.sto'), [...left, ...many(10000, 'CL09000'), ...many(20000)].join(''));
  const parts = (await readFamilies(join(folder, 'seeds.sto'))).map(({ part }) => part);
  expect(parts).toHaveLength(80);
  expect(new Set(parts.slice(0, 40)).size).toBe(1);
  expect(new Set(parts.slice(40)).size).toBe(3);
});

test("the loss's slopes are what changing each score does to it", () => {
  const { alignment } = makeFamily(2, { hairpins: 1, rows: 4, change: 0.25 });
  const examples = [
    ...examplesOf({ accession: 'RF09000', clan: 'RF09000', seed: alignment, part: 'fit' }, false),
  ];
  const [example] = examples.sort((a, b) => b.features.pairs.rows - a.features.pairs.rows);
  const scores = byPart((part) => new Float32Array(example.features[part].rows));
  const slopes = assess(example, scores)!.slopes();
  for (const part of PARTS) {
    const sizes = slopes[part].map(Math.abs);
    const steepest = sizes.indexOf(Math.max(...sizes));
    const [lower, higher] = [-0.01, 0.01, 0].map((score) => {
      scores[part][steepest] = score;
      return assess(example, scores)!.loss;
    });
    expect((higher - lower) / 0.02 / slopes[part][steepest]).toBeCloseTo(1, 1);
  }
});

test('a learner fits a function that no line does, on features of any scale', () => {
  const random = seeded(3);
  const values = Float32Array.from({ length: 200 }, () => 50 + 20 * random());
  const wanted = Array.from(
    { length: 100 },
    (_, row) => Math.abs(values[2 * row] - values[2 * row + 1]) / 10,
  );
  const features = { values: values.slice(), rows: 100, columns: 2 };
  const learner = new Learner([features], random);
  learner.standardise(features);
  for (let step = 0; step < 200; step++) {
    learner.backPropagate(
      features,
      learner.network.score(features).map((score, row) => score - wanted[row]),
      1,
    );
    learner.step(0.01 * (1 - step / 200));
  }
  const scores = new Network(learner.result()).score({ ...features, values });
  expect(Math.max(...wanted.map((value, row) => Math.abs(value - scores[row])))).toBeLessThan(0.1);
});

test('a logistic fit finds the weights that made its cases', () => {
  const random = seeded(4);
  const cases = Array.from({ length: 4000 }, () => {
    const terms = { up: 4 * random() - 2, down: 10 * random(), idle: random() };
    return { terms, isTrue: random() < 1 / (1 + Math.exp(-2 - 1.5 * terms.up + 0.5 * terms.down)) };
  });
  const weights = fitLogistic(cases);
  for (const [name, wanted] of Object.entries({ constant: 2, up: 1.5, down: -0.5, idle: 0 }))
    expect(Math.abs(weights[name as 'up'] - wanted), name).toBeLessThan(0.3);
});
