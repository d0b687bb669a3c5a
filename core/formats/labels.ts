import type { Sequence } from '../model/row.ts';
import { counted } from '../model/wording.ts';
import type { WriteFormat } from './format.ts';

const EXAMPLES = 3;
const EXAMPLE_LENGTH = 60;

/** Gives each row, in turn, a label that its format allows and that no row before it has. */
export class Labeller {
  private readonly format: WriteFormat;
  private readonly taken = new Fingerprints();
  private readonly repeats = new Map<string, number>();
  private readonly examples: string[] = [];
  private changed = 0;

  constructor(format: WriteFormat) {
    this.format = format;
  }

  label({ name, description }: Pick<Sequence, 'name' | 'description'>): string {
    const spelt = this.format.spell(name);
    const rest = this.format.keeps === 'header' ? ` ${description}` : '';
    let label = spelt;
    for (let repeat = 1; !this.taken.add(label + rest);) {
      repeat = (this.repeats.get(spelt) ?? repeat) + 1;
      // Paired reads repeat every name once, which needs no count.
      if (repeat > 2) this.repeats.set(spelt, repeat);
      label = `${spelt}__${repeat}`;
    }
    if (label !== name && this.changed++ < EXAMPLES)
      this.examples.push(`${quoted(name)} to ${quoted(label)}`);
    return label;
  }

  /** Says what was changed, if anything was. */
  report(warn: (message: string) => void): void {
    const { changed, examples, format } = this;
    if (changed === 0) return;
    const names = counted(changed, 'name is', 'names are');
    const kept = format.keeps === 'everything' ? '; the file keeps the originals' : '';
    const list = examples.join(', ') + (changed > EXAMPLES ? ' and so on' : '');
    warn(`${names} changed, to be distinct and valid in ${format.name}: ${list}${kept}`);
  }
}

function quoted(name: string): string {
  return `'${name.length > EXAMPLE_LENGTH ? `${name.slice(0, EXAMPLE_LENGTH - 20)}…${name.slice(-19)}` : name}'`;
}

/** The table stops growing here, at 32 MB. Later names are still checked against the 3 million that it holds. */
const MOST_SLOTS = 1 << 22;
const FULLEST = 0.75;

/** A set of texts that keeps 64 bits of each, so that millions of names take little memory. */
class Fingerprints {
  private slots = new Int32Array(2 * 256);
  private count = 0;

  /** Whether the text is new. */
  add(text: string): boolean {
    let [low, high] = [0x811c9dc5 | 0, 0x2545f491];
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      low = Math.imul(low ^ code, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high ^ code, 0x85ebca6b);
      high ^= high >>> 13;
    }
    // Zero marks an empty slot.
    high |= 1;
    const slot = this.find(low, high);
    if (this.slots[slot + 1] !== 0) return false;
    if (this.count === FULLEST * MOST_SLOTS) return true;
    this.slots[slot] = low;
    this.slots[slot + 1] = high;
    const size = this.slots.length / 2;
    if (++this.count === FULLEST * size && size < MOST_SLOTS) this.grow();
    return true;
  }

  private find(low: number, high: number): number {
    const { slots } = this;
    const last = slots.length - 2;
    let slot = (low << 1) & last;
    while (slots[slot + 1] !== 0 && (slots[slot] !== low || slots[slot + 1] !== high))
      slot = (slot + 2) & last;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      const slot = this.find(old[at], old[at + 1]);
      this.slots[slot] = old[at];
      this.slots[slot + 1] = old[at + 1];
    }
  }
}
