import type { Tag } from '../model/row.ts';
import { splitWord } from './sequence-text.ts';
import { HEADER_PATTERN } from './stockholm-parser.ts';

/** A line of a Stockholm file that says something, with its spacing. */
export interface Slot extends Tag {
  /** Its index among the file's lines. */
  readonly line: number;
  /** The characters before its value. */
  readonly indent: number;
}

/** The lines of one block of the alignment. A row's `key` is its name, and each `value` is that block's symbols. */
export interface Block {
  readonly rows: Slot[];
  /** By the row's name. */
  readonly rowTracks: Map<string, Slot[]>;
  readonly tracks: Slot[];
  readonly first: number;
  last: number;
}

/** How a Stockholm file is laid out: the lines of its first alignment, and what each one is. */
export interface Template {
  readonly lines: readonly string[];
  /** The lines `# STOCKHOLM 1.0` and `//`. */
  readonly opening: number;
  readonly closing: number;
  readonly comments: Slot[];
  readonly tags: Slot[];
  /** By the row's name. */
  readonly rowTags: Map<string, Slot[]>;
  readonly blocks: Block[];
}

/** Undefined if the lines are not a whole Stockholm alignment. */
export function templateOf(all: readonly string[]): Template | undefined {
  const opening = all.findIndex((text) => HEADER_PATTERN.test(text));
  const closing = all.findIndex((text, line) => line > opening && /^\s*\/\//.test(text));
  if (opening < 0 || closing < 0) return undefined;
  const further = all.findIndex((text, line) => line > closing && text.trim());
  const lines = further < 0 ? all : [...all.slice(0, closing + 1), ''];
  const template: Template = {
    lines,
    opening,
    closing,
    comments: [],
    tags: [],
    rowTags: new Map(),
    blocks: [],
  };

  let names = new Set<string>();
  let block: Block | undefined;
  for (let line = opening + 1; line < closing; line++) {
    const text = lines[line];
    const [marker, rest] = splitWord(text);
    const slotOf = (keyed: string): Slot => {
      const [key, value] = splitWord(keyed);
      return { key, value, line, indent: text.trimEnd().length - value.length };
    };
    const [name, remainder] = splitWord(rest);
    if (!marker) continue;
    if (marker === '#=GF') template.tags.push(slotOf(rest));
    else if (marker === '#=GS') append(template.rowTags, name, slotOf(remainder));
    else if (marker[0] === '#' && marker !== '#=GR' && marker !== '#=GC')
      template.comments.push({ key: '', value: text.trim().slice(1), line, indent: 1 });
    else {
      const spaced = slotOf(marker === '#=GR' ? remainder : marker === '#=GC' ? rest : text);
      const slot = { ...spaced, value: spaced.value.replace(/\s+/g, '') };
      // A block ends where one of its lines comes round again.
      const label = `${marker} ${marker === '#=GR' ? name : ''} ${slot.key}`;
      if (!block || names.has(label)) {
        block = { rows: [], rowTracks: new Map(), tracks: [], first: line, last: line };
        template.blocks.push(block);
        names = new Set();
      }
      names.add(label);
      block.last = line;
      if (marker === '#=GR') append(block.rowTracks, name, slot);
      else (marker === '#=GC' ? block.tracks : block.rows).push(slot);
    }
  }
  return template.blocks.length > 0 && template.blocks.every(({ rows }) => rows.length > 0)
    ? template
    : undefined;
}

function append(slots: Map<string, Slot[]>, name: string, slot: Slot): void {
  const own = slots.get(name);
  if (own) own.push(slot);
  else slots.set(name, [slot]);
}
