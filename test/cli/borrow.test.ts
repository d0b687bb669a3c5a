import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';

// Yeast tRNA-Phe, and a relative with a longer D loop.
const PHE = 'GCGGAUUUAGCUCAGUU-GGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCA';
const LONGER = PHE.replace('-', 'U');
const CLOVERLEAF = '(((((((..((((........)))).(((((.......))))).....(((((.......)))))))))))).';
const FILES = { 'bare.fa': `>phe\n${PHE}\n>longer\n${LONGER}\n` };

test("--borrow gives an alignment without a structure the reference's pairs and names", () => {
  const box = sandbox(FILES);
  const structure = (flags: string) =>
    box.run(`structure bare.fa --borrow trna -o - ${flags}`.split(' ')).stdout;
  expect(structure('--row phe --format dbn').split('\n')[2]).toBe(CLOVERLEAF);
  expect(structure('--row longer --format elements')).toContain('anticodon arm');
});

test("--layout puts a row's bases where the drawing has them", () => {
  const box = sandbox(FILES);
  const draw = (flags: string): { x: number; y: number }[] => {
    box.run(`draw bare.fa --borrow trna --row phe -o out.json${flags}`.split(' '));
    return JSON.parse(box.read('out.json')).bases;
  };
  const turned = draw('').map(({ x, y }) => ({ x: -y, y: x }));
  const points = turned.map(
    ({ x, y }, base) => `<point x="${x}" y="${y}" b="${PHE.replace('-', '')[base]}"/>`,
  );
  writeFileSync(box.path('turned.xml'), `<structure>\n${points.join('\n')}\n</structure>\n`);
  const drawn = draw(' --layout turned.xml');
  const headingTo = (places: typeof drawn, base: number) =>
    Math.atan2(places[base].y - places[0].y, places[base].x - places[0].x);
  for (const base of [12, 34, 55]) expect(headingTo(drawn, base)).toBeCloseTo(headingTo(turned, base), 1);
});
