import { masksOf, textOf } from '../../model/bases.ts';
import { InputError } from '../../model/input-error.ts';
import type { Sequence } from '../../model/row.ts';
import { formatDotBracket } from '../../model/structure.ts';
import { counted } from '../../model/wording.ts';
import { orientLetters, orientMasks } from '../../search/orientation.ts';
import { type Descriptor, withThresholds } from '../language/descriptor.ts';
import type { ModelSummary } from '../language/summary.ts';
import { ExhaustiveSearch } from './exhaustive.ts';
import { type StructureModel, summarise } from './model.ts';
import { SeededSearch } from './scan.ts';
import type { StrandSearch } from './strand-search.ts';

export interface SearchSettings {
  /** These two take the place of the descriptor's own. */
  readonly exceptions?: number;
  readonly cutoff?: number;
  /** The name of the one section to search with. */
  readonly taxon?: string;
  /** Leaves out partial models. */
  readonly complete?: boolean;
  /** Leaves out the reverse strand. */
  readonly forward?: boolean;
}

export interface Hit extends ModelSummary {
  readonly name: string;
  /** On the sequence as given, whichever the strand. */
  readonly start: number;
  readonly end: number;
  readonly strand: '+' | '-';
  readonly score: number;
  /** Bases and their dot-bracket structure, from 5′ to 3′ of the hit's own strand. */
  readonly sequence: string;
  readonly structure: string;
}

export interface SearchProgress {
  readonly hits: readonly Hit[];
  /** Of this sequence. */
  readonly fraction: number;
}

/** Finds a descriptor in sequences: from seeds if it has a consensus, and otherwise exhaustively. */
export class Searcher {
  private readonly descriptor: Descriptor;
  private readonly search: StrandSearch;
  private readonly strands: readonly Hit['strand'][];
  private readonly onlyComplete: boolean;
  private readonly warn: (message: string) => void;

  constructor(descriptor: Descriptor, settings: SearchSettings, warn: (message: string) => void) {
    const seeded = descriptor.elements.some(({ consensus }) => consensus);
    if (!seeded && (settings.taxon !== undefined || descriptor.sections.length > 0))
      throw new InputError(
        'taxa apply only to a descriptor with a consensus',
        'give an element of descr one',
      );
    this.descriptor = withThresholds(descriptor, settings);
    this.search = seeded
      ? new SeededSearch(this.descriptor, settings.taxon)
      : new ExhaustiveSearch(this.descriptor);
    this.strands = descriptor.bothStrands && !settings.forward ? ['+', '-'] : ['+'];
    this.onlyComplete = settings.complete ?? false;
    this.warn = warn;
  }

  *find(sequence: Sequence): Generator<SearchProgress> {
    const masks = masksOf(sequence.bases);
    let given = 0;
    for (const [turn, strand] of this.strands.entries()) {
      const oriented = orientMasks(masks, strand === '+' ? 'forward' : 'reverse-complement');
      for (const { models, reached, abandoned = 0 } of this.search.slices(oriented)) {
        const kept = models.filter(({ complete }) => complete || !this.onlyComplete);
        const fraction = (turn + reached / Math.max(1, masks.length)) / this.strands.length;
        given += abandoned;
        yield { hits: kept.map((model) => this.hitOf(sequence, strand, model)), fraction };
      }
    }
    if (given > 0) {
      this.warn(
        `the search of '${sequence.name}' was cut short at ${counted(given, 'position')}, so hits may be missing; narrow the lengths, or add a seq`,
      );
    }
  }

  private hitOf({ name, bases }: Sequence, strand: Hit['strand'], model: StructureModel): Hit {
    const forward = strand === '+';
    const [start, end] = forward
      ? [model.start, model.end]
      : [bases.length - model.end, bases.length - model.start];
    return {
      name,
      start,
      end,
      strand,
      score: model.score,
      ...summarise(model, this.descriptor.elements),
      sequence: textOf(orientLetters(bases.subarray(start, end), forward ? 'forward' : 'reverse-complement')),
      structure: formatDotBracket(model.pairs()),
    };
  }
}
