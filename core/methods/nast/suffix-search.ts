const MASKS = 16;

/**
 * Every substring of a query, as the smallest automaton that accepts its suffixes. The paper builds a
 * suffix tree of each template; indexing the query gives the same counts and stores nothing for the reference.
 */
export class SuffixAutomaton {
  /** Sixteen a state, by mask. State 0 is the empty string, so 0 also means no transition. */
  private readonly next: Int32Array;
  /** The state of the longest suffix that ends in more places; −1 for state 0. */
  private readonly links: Int32Array;
  /** The longest string of each state. */
  private readonly lengths: Int32Array;
  /** The state of each prefix of the query, by its length. */
  private readonly prefixes: Int32Array;
  private readonly found: Int32Array;

  constructor(masks: Uint8Array) {
    const most = 2 * masks.length + 1;
    this.next = new Int32Array(MASKS * most);
    this.links = new Int32Array(most).fill(-1);
    this.lengths = new Int32Array(most);
    this.prefixes = new Int32Array(masks.length + 1);
    this.found = new Int32Array(most);
    const { next, links, lengths } = this;
    let states = 1;
    masks.forEach((mask, base) => {
      const added = states++;
      this.prefixes[base + 1] = added;
      lengths[added] = base + 1;
      let state = this.prefixes[base];
      for (; state >= 0 && next[MASKS * state + mask] === 0; state = links[state])
        next[MASKS * state + mask] = added;
      const target = state < 0 ? 0 : next[MASKS * state + mask];
      links[added] = target;
      if (state < 0 || lengths[target] === lengths[state] + 1) return;
      const clone = states++;
      next.copyWithin(MASKS * clone, MASKS * target, MASKS * (target + 1));
      [lengths[clone], links[clone]] = [lengths[state] + 1, links[target]];
      for (; state >= 0 && next[MASKS * state + mask] === target; state = links[state])
        next[MASKS * state + mask] = clone;
      links[target] = links[added] = clone;
    });
  }

  /** The fewest substrings of the template that spell the query (Tichy's block moves). A base that it lacks is a piece. */
  piecesIn(template: Uint8Array): number {
    const { links, prefixes } = this;
    const found = this.findStrings(template);
    let pieces = 0;
    for (let end = prefixes.length - 1; end > 0; pieces++) {
      let state = prefixes[end];
      while (state > 0 && found[state] === 0) state = links[state];
      end -= Math.max(1, found[state]);
    }
    return pieces;
  }

  /** For each state, the longest of its strings that the template holds. */
  private findStrings(template: Uint8Array): Int32Array {
    const { next, links, lengths } = this;
    const found = this.found.fill(0);
    for (let base = 0, state = 0, length = 0; base < template.length; base++) {
      const mask = template[base];
      while (state > 0 && next[MASKS * state + mask] === 0) {
        state = links[state];
        length = lengths[state];
      }
      state = next[MASKS * state + mask];
      if (state === 0) continue;
      found[state] = Math.max(found[state], ++length);
      for (let above = links[state]; above > 0 && found[above] < lengths[above]; above = links[above])
        found[above] = lengths[above];
    }
    return found;
  }
}
