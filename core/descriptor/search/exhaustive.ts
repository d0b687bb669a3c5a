import { noPairs } from '../../model/structure.ts';
import type { Descriptor } from '../language/descriptor.ts';
import type { StructureModel } from './model.ts';
import { planSearch } from './plan.ts';
import { Rules } from './rules.ts';
import type { Slice, StrandSearch } from './strand-search.ts';

/** The steps that a search may take. A step is about one fragment tried. */
const ALLOWANCE = {
  /** Earned with each base. */
  perBase: 20_000,
  /** The most that may be saved up. */
  saved: 50_000_000,
  /** The same, per base of the sequence. */
  savedPerBase: 200_000,
};
const STEPS = {
  /** Steps between two reports of progress. */
  slice: 2_000_000,
  /** Steps from one start after which results are remembered. */
  beforeMemo: 5000,
  /** Steps that remembering one counts as. */
  memo: 60,
  /** Steps that recording a match counts as. */
  match: 200,
};
/** A strand is given up once this many starting positions have been, if they are most of those tried. */
const MOST_ABANDONED = 1000;

interface Match {
  readonly bounds: Int32Array;
  readonly exceptions: readonly number[];
  readonly score: number;
}

/**
 * RNAMotif's search: every span that can take the descriptor's structure, each with its best-scoring
 * structure. Backtracks outwards from the seed. Where one place proves costly, it remembers the states
 * that it has been through, and a budget of steps bounds whatever that does not.
 */
export class ExhaustiveSearch implements StrandSearch {
  private readonly descriptor: Descriptor;
  private readonly rules: readonly Rules[];
  private readonly order: readonly number[];
  /** For each step of `order`: the strands, placed before it, whose partners are not. */
  private readonly waiting: readonly number[][];
  /** For each boundary, the fewest bases before it. */
  private readonly leastBefore = [0];
  /** Element `k` runs from `bounds[k]` up to `bounds[k + 1]`. */
  private readonly bounds: Int32Array;
  private readonly spent: Int32Array;
  private readonly memo = new Map<string, number>();
  private readonly matches = new Map<number, Match>();
  private masks: Uint8Array = new Uint8Array(0);
  private steps = 0;
  private memoFrom = 0;
  private limit = 0;

  constructor(descriptor: Descriptor) {
    const { elements } = descriptor;
    this.descriptor = descriptor;
    this.rules = elements.map(
      (element) => new Rules(element, element.kind === 'h3' ? elements[element.partner] : element),
    );
    this.order = planSearch(elements);
    let open: number[] = [];
    this.waiting = this.order.map((element) => {
      const [before, { partner }] = [open, elements[element]];
      if (partner >= 0)
        open = open.includes(partner) ? open.filter((strand) => strand !== partner) : [...open, element];
      return before;
    });
    elements.forEach(({ minLength }, index) => this.leastBefore.push(this.leastBefore[index] + minLength));
    this.bounds = new Int32Array(elements.length + 1);
    this.spent = new Int32Array(elements.length);
  }

  *slices(masks: Uint8Array): Generator<Slice> {
    const [seed] = this.order;
    const saved = Math.min(ALLOWANCE.saved, ALLOWANCE.savedPerBase * masks.length);
    this.masks = masks;
    this.matches.clear();
    [this.steps, this.limit] = [0, saved];
    let [abandoned, sliceEnd] = [0, STEPS.slice];
    for (let position = 0; position <= masks.length; position++) {
      this.limit = Math.min(Math.max(this.limit, this.steps) + ALLOWANCE.perBase, this.steps + saved);
      this.memoFrom = ++this.steps + STEPS.beforeMemo;
      if (this.memo.size > 0) this.memo.clear();
      this.bounds[seed] = position;
      this.place(0, seed, seed, this.descriptor.thresholds.exceptions, 0);
      if (this.steps > this.limit && ++abandoned > MOST_ABANDONED && 2 * abandoned > position) {
        abandoned += masks.length - position;
        break;
      }
      if (this.steps < sliceEnd) continue;
      sliceEnd = this.steps + STEPS.slice;
      yield { models: this.takeEndingBy(position), reached: position };
    }
    yield { models: this.takeEndingBy(masks.length), reached: masks.length, abandoned };
  }

  /** Places the element of this step beside those from `left` up to `right`, in every way, and goes on. */
  private place(step: number, left: number, right: number, spare: number, score: number): void {
    const { bounds, masks, leastBefore } = this;
    if (step === this.order.length) return this.record(score);
    if (this.steps > this.memoFrom && this.seenBetter(step, left, right, spare, score)) return;
    const index = this.order[step];
    const rules = this.rules[index];
    const { partner, minLength, maxLength } = rules.element;
    const leftward = index < left;
    const closes = partner >= left && partner < right;
    const opposite = closes ? bounds[partner + 1] - bounds[partner] : 0;
    const beyond = leftward
      ? leastBefore[index]
      : leastBefore[leastBefore.length - 1] - leastBefore[index + 1];
    const room = Math.min(
      (leftward ? bounds[left] : masks.length - bounds[right]) - (spare > 0 ? 0 : beyond),
      this.descriptor.window - bounds[right] + bounds[left],
    );
    const shortest = Math.max(0, closes ? opposite - rules.bulge : minLength - spare);
    const longest = Math.min(room, closes ? opposite + rules.bulge : maxLength + spare);
    for (let length = shortest; length <= longest && this.steps <= this.limit; length++) {
      const start = leftward ? bounds[left] - length : bounds[right];
      const end = start + length;
      this.steps += rules.element.pattern ? 1 + ((length * rules.element.pattern.runs.length) >> 3) : 1;
      let needed = closes && length === opposite ? 0 : rules.checkLength(length);
      if (closes && needed <= spare) {
        needed += leftward
          ? rules.checkPairs(masks, start, end, bounds[partner], bounds[partner + 1], spare - needed)
          : rules.checkPairs(masks, bounds[partner], bounds[partner + 1], start, end, spare - needed);
      }
      if (needed <= spare) needed += rules.checkSequence(masks, start, end, spare - needed);
      if (needed > spare) continue;
      this.spent[index] = needed;
      bounds[leftward ? index : index + 1] = leftward ? start : end;
      const total = score + rules.score(length, needed, closes);
      this.place(step + 1, leftward ? index : left, leftward ? right : index + 1, spare - needed, total);
    }
  }

  /** Whether the search has been where it is now, with as good a score. */
  private seenBetter(step: number, left: number, right: number, spare: number, score: number): boolean {
    const { bounds } = this;
    let state = `${step} ${spare} ${bounds[left]} ${bounds[right]}`;
    for (const strand of this.waiting[step]) state += ` ${bounds[strand]} ${bounds[strand + 1]}`;
    this.steps += STEPS.memo * (1 + (this.waiting[step].length >> 2));
    if ((this.memo.get(state) ?? -Infinity) >= score) return true;
    this.memo.set(state, score);
    return false;
  }

  private record(score: number): void {
    const { bounds, descriptor } = this;
    const length = bounds[bounds.length - 1] - bounds[0];
    const span = bounds[0] * (descriptor.window + 1) + length;
    const best = this.matches.get(span)?.score;
    this.steps += STEPS.memo / 4;
    if (length === 0 || score < (descriptor.thresholds.cutoff ?? -Infinity) || score <= (best ?? -Infinity))
      return;
    this.steps += STEPS.match + bounds.length + (best === undefined ? length : 0);
    const exceptions = Array.from(this.spent).flatMap((count, element) =>
      new Array<number>(count).fill(element),
    );
    this.matches.set(span, { bounds: bounds.slice(), exceptions, score });
  }

  /** No later seed can better these, since a match holds its seed. */
  private takeEndingBy(position: number): StructureModel[] {
    const done = Array.from(this.matches).filter(([, { bounds }]) => bounds[bounds.length - 1] <= position);
    for (const [span] of done) this.matches.delete(span);
    return done.sort(([a], [b]) => a - b).map(([, match]) => this.modelOf(match));
  }

  private modelOf({ bounds, exceptions, score }: Match): StructureModel {
    const [start, end] = [bounds[0], bounds[bounds.length - 1]];
    const pairs = noPairs(end - start);
    this.rules.forEach(({ element: { kind, partner }, duplex }, five) => {
      if (kind === 'h5')
        duplex
          .lay(this.masks, bounds[five], bounds[five + 1], bounds[partner], bounds[partner + 1])
          .mark(pairs, start);
    });
    return { start, end, score, complete: true, elements: this.rules.length, exceptions, pairs: () => pairs };
  }
}
