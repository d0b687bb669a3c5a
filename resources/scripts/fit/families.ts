import { createHash } from 'node:crypto';
import { alignmentOf, wholeSets } from '../../../core/formats/read.ts';
import { readRecords } from '../../../core/formats/records.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { masksOf, textOf } from '../../../core/model/bases.ts';
import { tagValue } from '../../../core/model/row.ts';
import { pairList } from '../../../core/model/structure.ts';
import { openInput } from '../../../engine/files/input.ts';

/** Families with this many distinct rows and pairs are the Rfam benchmark, and are never fitted on. */
const BENCHMARK_FROM = { rows: 20, pairs: 5 };
/** Nor are those that overlap the other benchmarks: 5S, tRNA, RNase P and U5, and the clans of the ribosomal RNAs. */
const RESERVED = ['RF00001', 'RF00005', 'RF00010', 'RF00020', 'CL00111', 'CL00112', 'CL00113'];

/** Numbers are fitted on the first part and designs chosen on the second. The third only measures the result. */
export type Part = 'fit' | 'choose' | 'untouched';
/** Of every ten clans or lone families. */
const PART_BY_TENTH: Part[] = [...Array<Part>(8).fill('fit'), 'choose', 'untouched'];

export interface Family {
  readonly accession: string;
  /** Its clan's accession, or else its own. */
  readonly clan: string;
  /** Its distinct rows. */
  readonly seed: Alignment;
  readonly part: Part;
}

/** The families of a file of Rfam's seeds that may be learnt from. A clan's families all go in one part. */
export async function readFamilies(path: string): Promise<Family[]> {
  const families: Family[] = [];
  for await (const batch of wholeSets(readRecords(openInput(path), {}), path)) {
    const whole = alignmentOf(batch);
    const accession = tagValue(whole.tags, 'AC') ?? '';
    const clan = tagValue(whole.tags, 'CL') ?? accession;
    const rows = [...new Map(whole.rows.map((row) => [textOf(masksOf(row.bases)), row])).values()];
    const pairs = pairList(consensusStructure(whole) ?? new Int32Array(0)).length;
    const isBenchmark = rows.length >= BENCHMARK_FROM.rows && pairs >= BENCHMARK_FROM.pairs;
    if (isBenchmark || RESERVED.includes(accession) || RESERVED.includes(clan) || rows.length < 2) continue;
    const tenth = createHash('sha256').update(clan).digest().readUInt32BE() % 10;
    families.push({ accession, clan, seed: { ...whole, rows }, part: PART_BY_TENTH[tenth] });
  }
  return families;
}
