import { type Entry, compareEntries } from '../../core/curate/review/groups.ts';

/** The curator's way down a queue that changes as they go. */
export class Walk {
  /** It keeps its rank even after it has been mended and has left the queue. */
  last: Entry | undefined;
  /** Places reached while rows were still being examined, when worse ones could yet turn up above them. */
  private readonly early = new Set<string>();

  /** The place `count` further down, or up for a negative count, wrapping at either end. */
  step(entries: readonly Entry[], count: number, complete: boolean): Entry | undefined {
    const keyOf = ({ source, bases }: Entry): string => `${source.name} ${bases.from}`;
    const { last, early } = this;
    if (count === 1 && (!complete || early.size > 0)) {
      const worst = entries.find((entry) => !early.has(keyOf(entry))) ?? entries.at(0);
      if (complete) early.clear();
      else if (worst) early.add(keyOf(worst));
      return worst;
    }
    const isBehind = (entry: Entry): boolean =>
      last !== undefined && (count > 0 ? compareEntries(entry, last) <= 0 : compareEntries(entry, last) < 0);
    const behind = entries.findLastIndex(isBehind) + 1;
    return entries.at((behind + (count > 0 ? count - 1 : count)) % entries.length);
  }
}
