import { fasta } from './fasta.ts';
import type { SequenceFormat } from './format.ts';
import { stockholm } from './stockholm.ts';

/** Detection tries them in this order, so the ones with the surest signature come first. */
export const SEQUENCE_FORMATS: readonly SequenceFormat[] = [stockholm, fasta];
