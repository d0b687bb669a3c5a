import type { Alignment } from '../model/alignment.ts';
import { type Row, type Tag, rowText, trackText } from '../model/row.ts';
import type { LabelledWriter, WriteContext } from './format.ts';
import { oneLine, oneWord } from './sequence-text.ts';
import { DESCRIPTION_KEY, HEADER_PATTERN, NAME_KEY } from './stockholm-parser.ts';

/**
 * Characters left for labels, and the step by which a row with a longer one moves right. The layout
 * of a row depends on no other, so a file is the same whether it was streamed or saved whole.
 */
const LABEL_FIELD = { least: 44, step: 16 };

/** `#=GF`: the number of rows. */
const COUNT_KEY = 'SQ';

/** The alignment with the true number in its `#=GF SQ`, if it has that tag. */
export function withRowCount(alignment: Alignment): Alignment {
  const tags = withCount(alignment.tags, alignment.rows.length);
  return tags === alignment.tags ? alignment : { ...alignment, tags };
}

function withCount(tags: readonly Tag[], count: number | undefined): readonly Tag[] {
  const isFalse = ({ key, value }: Tag): boolean => key === COUNT_KEY && value !== String(count);
  if (count === undefined || !tags.some(isFalse)) return tags;
  return tags.map((tag) => (isFalse(tag) ? { key: COUNT_KEY, value: String(count) } : tag));
}

export function stockholmWriter({ frame, rows, count = rows?.length }: WriteContext): LabelledWriter {
  return {
    begin: () =>
      [
        '# STOCKHOLM 1.0\n',
        ...frame.comments.map(commentLine),
        ...withCount(frame.tags, count).map((tag) => tagLine('#=GF', tag)),
        '\n',
      ].join(''),
    row: (row, label) =>
      tagsOf(row, label)
        .map((tag) => tagLine(`#=GS ${label}`, tag))
        .join('') +
      linedUp([
        [label, rowText(row, frame.width)],
        ...row.tracks.map((track): Labelled => [
          `#=GR ${label} ${oneWord(track.key)}`,
          trackText(row, track, frame.width),
        ]),
      ]),
    end: () => `${linedUp(frame.tracks.map(({ key, symbols }) => [`#=GC ${oneWord(key)}`, symbols]))}//\n`,
  };
}

type Labelled = readonly [label: string, text: string];

function linedUp(lines: readonly Labelled[]): string {
  const { least, step } = LABEL_FIELD;
  const longest = lines.reduce((most, [label]) => Math.max(most, label.length), least);
  const field = least + step * Math.ceil((longest - least) / step);
  return lines.map(([label, text]) => `${label.padEnd(field)} ${text}\n`).join('');
}

/** Infernal and HMMER take only one description a row. */
export function tagsOf({ name, description, tags }: Row, label: string): Tag[] {
  const described = tags.filter(({ key }) => key === DESCRIPTION_KEY).map(({ value }) => value);
  const whole = [description, ...described].map(oneLine).join(' ').trim();
  return [
    ...(name === label
      ? []
      : [{ key: NAME_KEY, value: JSON.stringify(name).replaceAll('\ufeff', '\\ufeff') }]),
    ...(whole ? [{ key: DESCRIPTION_KEY, value: whole }] : []),
    ...tags.filter(({ key }) => key !== DESCRIPTION_KEY),
  ];
}

function tagLine(prefix: string, { key, value }: Tag): string {
  return `${`${prefix} ${oneWord(key)} ${oneLine(value)}`.trimEnd()}\n`;
}

/** A comment that would read as markup is set off by a second `#`. */
export function commentLine(comment: string): string {
  const line = oneLine(`#${comment}`);
  return /^#=G[FSCR](\s|$)/.test(line) || HEADER_PATTERN.test(line) ? `#${line}\n` : `${line}\n`;
}
