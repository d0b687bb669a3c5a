import type { Alignment } from '../model/alignment.ts';
import { type Tag, rowText, trackText } from '../model/row.ts';
import { Labeller } from './labels.ts';
import { oneLine, oneWord } from './sequence-text.ts';
import { matchInOrder } from './stockholm-merge.ts';
import { DESCRIPTION_KEY } from './stockholm-parser.ts';
import type { Block, Slot, Template } from './stockholm-template.ts';
import { commentLine, tagsOf, withRowCount } from './stockholm-writer.ts';
import { stockholm } from './stockholm.ts';

/** A row as it is written: its label as `key`, and its whole text as `value`. */
interface WrittenRow extends Tag {
  readonly tags: readonly Tag[];
  readonly tracks: readonly Tag[];
}

/**
 * The lines of an alignment in the layout of an earlier file: its order of lines, blank lines, blocks and
 * spacing. A line that says what it said there is copied. A label that is too long for that layout pushes
 * its own line to the right, or with `linesUp` all of them.
 */
export function respaced(given: Alignment, template: Template, linesUp = false): string[] {
  const alignment = withRowCount(given);
  const { width } = alignment;
  const labeller = new Labeller(stockholm);
  const rows = alignment.rows.map((row): WrittenRow => {
    const key = labeller.label(row);
    const tracks = row.tracks.map((track) => ({
      key: oneWord(track.key),
      value: trackText(row, track, width),
    }));
    return { key, value: rowText(row, width), tags: tagsOf(row, key).map(asWritten), tracks };
  });
  const tracks = alignment.tracks.map(({ key, symbols }) => ({ key: oneWord(key), value: symbols }));
  const comments = alignment.comments.map((text) => ({ key: '', value: commentLine(text).slice(1, -1) }));

  const page = new Page(template.lines);
  page.fill(template.comments, comments, () => '#', template.opening);
  page.fill(template.tags, alignment.tags.map(asWritten), (key) => `#=GF ${key} `, template.opening);
  writeRowTags(page, template, rows);
  writeBlocks(page, template, { rows, tracks, width, indent: linesUp ? indentFor(rows, tracks) : 0 });
  return page.lines();
}

function asWritten({ key, value }: Tag): Tag {
  return { key: oneWord(key), value: oneLine(value) };
}

/** The room that the longest label needs. */
function indentFor(rows: readonly WrittenRow[], tracks: readonly Tag[]): number {
  const labels = [
    ...rows.flatMap((row) => [row.key, ...row.tracks.map(({ key }) => `#=GR ${row.key} ${key}`)]),
    ...tracks.map(({ key }) => `#=GC ${key}`),
  ];
  return labels.reduce((most, { length }) => Math.max(most, length + 1), 0);
}

/** The lines of the earlier file, each of which may be rewritten, dropped, or followed by new ones. */
class Page {
  readonly old: readonly string[];
  private readonly own: (string | undefined)[];
  private readonly following: (string[] | undefined)[] = [];

  /** `kept` are the lines that stand until they are dropped. */
  constructor(old: readonly string[], kept = old) {
    this.old = old;
    this.own = old.map((_, line) => kept.at(line));
  }

  drop(slots: readonly Slot[]): void {
    for (const { line } of slots) this.own[line] = undefined;
  }

  set(line: number, text: string | undefined): void {
    this.own[line] = text;
  }

  addAfter(line: number, text: string): void {
    (this.following[line] ??= []).push(text);
  }

  /** A line in the spacing of `model`, which is copied if it says the same. A `label` ends in its least spacing. */
  spelt(label: string, value: string, model: Slot | undefined, leastIndent = 0): string {
    if (!model) return (label + value).trimEnd();
    const old = this.old[model.line];
    const oldLabel = old.slice(0, model.indent);
    const keepsLabel =
      oldLabel.trim().replace(/\s+/g, ' ') === label.trim().replace(/\s+/g, ' ') &&
      model.indent >= leastIndent;
    if (keepsLabel && model.value === value) return old;
    const start = keepsLabel && model.value ? oldLabel : label.padEnd(Math.max(model.indent, leastIndent));
    return (start + value).trimEnd();
  }

  /** Puts items in the place of some slots. With no slot, they follow the line `anchor` in the spacing of `model`. */
  fill(
    slots: readonly Slot[],
    items: readonly Tag[],
    labelOf: (key: string) => string,
    anchor: number,
    model?: Slot,
    leastIndent = 0,
  ): void {
    const matches = matchInOrder<Tag>(
      slots,
      items,
      ({ key, value }) => `${key} ${value}`,
      ({ key }) => key,
    );
    this.drop(slots);
    let last = slots.length > 0 ? slots[0].line - 1 : anchor;
    let like = slots.at(0) ?? model;
    items.forEach(({ key, value }, at) => {
      const slot = matches[at] < 0 ? undefined : slots[matches[at]];
      const text = this.spelt(labelOf(key), value, slot ?? like, leastIndent);
      if (!slot) return this.addAfter(last, text);
      last = slot.line;
      this.set(last, text);
      if (slot.value) like = slot;
    });
  }

  lines(): string[] {
    return this.own.flatMap((text, line) => [
      ...(text === undefined ? [] : [text]),
      ...(this.following[line] ?? []),
    ]);
  }
}

/** A row whose coordinates have changed is still the same row. */
function matchRows(slots: readonly Slot[], rows: readonly WrittenRow[]): Int32Array {
  return matchInOrder<Tag>(
    slots,
    rows,
    ({ key }) => key,
    ({ key }) => key.replace(/\/\d+-\d+$/, ''),
  );
}

/** New `#=GS` lines join those above the first block. */
function writeRowTags(page: Page, { rowTags, blocks: [block] }: Template, rows: readonly WrittenRow[]): void {
  const all = [...rowTags.values()].flat();
  const above = all.filter(({ line }) => line < block.first).sort((a, b) => a.line - b.line);
  const model = above.at(-1);
  const matches = matchRows(block.rows, rows);
  const labels = new Set(rows.map(({ key }) => key));
  page.drop(all);
  rows.forEach(({ key: label, tags }, at) => {
    const former = block.rows[matches[at]]?.key;
    const slots = rowTags.get(label) ?? (labels.has(former) ? undefined : rowTags.get(former)) ?? [];
    const anchor = model?.line ?? block.first - 1;
    const nameField =
      /^\S+\s+\S+\s+/.exec(page.old[(slots.at(0) ?? model)?.line ?? -1] ?? '')?.[0].length ?? 0;
    const labelOf = (key: string): string => `${`#=GS ${label} `.padEnd(nameField)}${key} `;
    page.fill(slots, inOldOrder(tags, slots), labelOf, anchor, model);
  });
}

/** A row holds its description apart from its tags, so the file says where that stands and how it is broken. */
function inOldOrder(tags: readonly Tag[], slots: readonly Slot[]): readonly Tag[] {
  const isDescription = ({ key }: Tag): boolean => key === DESCRIPTION_KEY;
  const [description, old] = [tags.find(isDescription), slots.filter(isDescription)];
  if (old.length === 0) return tags;
  const ordered = tags.filter((tag) => tag !== description);
  if (
    old
      .map(({ value }) => value)
      .join(' ')
      .trim() === (description?.value ?? '')
  )
    for (const slot of old) ordered.splice(slots.indexOf(slot), 0, slot);
  else if (description) ordered.splice(slots.indexOf(old[0]), 0, description);
  return ordered;
}

interface Body {
  readonly rows: readonly WrittenRow[];
  readonly tracks: readonly Tag[];
  readonly width: number;
  /** The least room for labels. */
  readonly indent: number;
}

/** The blocks keep their widths. Columns that come or go make the last ones longer, shorter, more or fewer. */
function writeBlocks(page: Page, { blocks }: Template, body: Body): void {
  const widths = blocks.map(({ rows }) => rows[0].value.length);
  const last = blocks.length - 1;
  const fullWidth = last === 0 ? Infinity : Math.max(widths[0], widths[last]);
  let from = 0;
  blocks.forEach((block, index) => {
    if (from >= body.width && index > 0) {
      for (let line = blocks[index - 1].last + 1; line < block.first; line++)
        if (!page.old[line].trim()) page.set(line, undefined);
      page.drop([...block.rows, ...block.tracks, ...[...block.rowTracks.values()].flat()]);
      return;
    }
    const to = from + (index === last ? fullWidth : widths[index]);
    writeBlock(page, block, body, from, to);
    from = to;
  });
  for (; from < body.width; from += fullWidth) {
    const further = new Page(page.old, []);
    writeBlock(further, blocks[last], body, from, from + fullWidth);
    for (const text of ['', ...further.lines()]) page.addAfter(blocks[last].last, text);
  }
}

function writeBlock(
  page: Page,
  block: Block,
  { rows, tracks, indent }: Body,
  from: number,
  to: number,
): void {
  const part = ({ key, value }: Tag): Tag => ({ key, value: value.slice(from, to) });
  const matches = matchRows(block.rows, rows);
  page.drop([...block.rows, ...[...block.rowTracks.values()].flat()]);
  let model = block.rows[0];
  let last = model.line - 1;
  rows.forEach((row, at) => {
    const slot = matches[at] < 0 ? undefined : block.rows[matches[at]];
    const trackSlots = (slot && block.rowTracks.get(slot.key)) ?? [];
    model = slot ?? model;
    const text = page.spelt(`${row.key} `, part(row).value, model, indent);
    last = slot?.line ?? last;
    if (slot) page.set(last, text);
    else page.addAfter(last, text);
    page.fill(trackSlots, row.tracks.map(part), (key) => `#=GR ${row.key} ${key} `, last, model, indent);
    last = Math.max(last, trackSlots.at(-1)?.line ?? last);
  });
  page.fill(block.tracks, tracks.map(part), (key) => `#=GC ${key} `, block.last, model, indent);
}
