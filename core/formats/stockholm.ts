import { CONSENSUS_STRUCTURE } from '../model/alignment.ts';
import { InputError, locating } from '../model/input-error.ts';
import { type Row, type Tag, parseRow, parseTrack, rowText, trackText } from '../model/row.ts';
import { parseWuss } from '../model/structure.ts';
import type { AlignmentWriter, LineParser, SequenceFormat, Sink, WriteContext } from './format.ts';

const HEADER = '# STOCKHOLM 1.0';
const DESCRIPTION = 'DE';
/** Characters left for a name when rows are written as they come. */
const STREAMED_NAME_WIDTH = 30;

export const stockholm: SequenceFormat = {
  name: 'Stockholm',
  extensions: ['sto', 'stk', 'stockholm'],
  recognises: (head) => head.some((line) => line.startsWith('# STOCKHOLM')),
  parser,
  writer,
};

/** A line's text gathered over the blocks of an interleaved file. */
interface Gathered {
  text: string;
  readonly line: number;
}

interface Draft {
  readonly rows: Map<string, Gathered>;
  readonly rowTags: Map<string, Tag[]>;
  readonly rowTracks: Map<string, Map<string, Gathered>>;
  readonly tracks: Map<string, Gathered>;
  readonly tags: Tag[];
  readonly comments: string[];
}

function parser(sink: Sink): LineParser {
  let draft: Draft | undefined;
  return {
    line(text, number) {
      if (text.startsWith('# STOCKHOLM')) {
        if (draft) throw unterminated();
        draft = {
          rows: new Map(),
          rowTags: new Map(),
          rowTracks: new Map(),
          tracks: new Map(),
          tags: [],
          comments: [],
        };
      } else if (draft && text.startsWith('//')) {
        finish(draft, sink);
        draft = undefined;
      } else if (draft && text.trim()) addLine(draft, text, number);
    },
    end() {
      if (draft) throw unterminated();
    },
  };
}

function unterminated(): InputError {
  return new InputError(
    "the alignment does not end with '//', so it may be cut short",
    "fetch it again, or add '//'",
  );
}

function addLine(draft: Draft, text: string, line: number): void {
  const [, first, second, rest] = /^\s*(\S+)\s*(\S*)\s*(.*)$/s.exec(text.trimEnd()) ?? [];
  const [, third, last] = /^(\S*)\s*(.*)$/s.exec(rest) ?? [];
  if (first === '#=GF') draft.tags.push({ key: second, value: rest });
  else if (first === '#=GS') entry(draft.rowTags, second, () => []).push({ key: third, value: last });
  else if (first === '#=GC') gather(draft.tracks, second, rest, line);
  else if (first === '#=GR')
    gather(
      entry(draft.rowTracks, second, () => new Map<string, Gathered>()),
      third,
      last,
      line,
    );
  else if (first.startsWith('#')) draft.comments.push(text.trim().slice(1));
  else gather(draft.rows, first, second + rest, line);
}

function entry<Value>(map: Map<string, Value>, key: string, create: () => Value): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}

function gather(map: Map<string, Gathered>, key: string, text: string, line: number): void {
  entry(map, key, () => ({ text: '', line })).text += text;
}

function finish(draft: Draft, sink: Sink): void {
  const width = draft.rows.values().next().value?.text.length ?? 0;
  const checked = (what: string, { text, line }: Gathered): string => {
    if (text.length === width) return text;
    const problem = `${what} has ${text.length} columns, but the first row has ${width}`;
    throw new InputError(problem, 'give every line of the alignment the same length', { line });
  };
  for (const [name, gathered] of draft.rows) {
    const { line } = gathered;
    const tags = draft.rowTags.get(name) ?? [];
    const description = tags.find(({ key }) => key === DESCRIPTION);
    const row = locating({ line }, () => parseRow(name, checked(`'${name}'`, gathered), description?.value));
    const tracks = Array.from(draft.rowTracks.get(name) ?? [], ([key, track]) =>
      parseTrack(key, checked(`${key} of '${name}'`, track), row.columns),
    );
    sink.record({ row: { ...row, tags: tags.filter((tag) => tag !== description), tracks }, width, line });
  }
  const tracks = Array.from(draft.tracks, ([key, track]) => {
    if (key === CONSENSUS_STRUCTURE) locating({ line: track.line }, () => parseWuss(track.text));
    return { key, symbols: checked(key, track) };
  });
  sink.frame({ width, tags: draft.tags, tracks, comments: draft.comments });
}

function writer({ frame, rows }: WriteContext): AlignmentWriter {
  const nameWidth = rows?.reduce((most, row) => Math.max(most, row.name.length), 7) ?? STREAMED_NAME_WIDTH;
  const aligned = (label: string, text: string): string =>
    `${label.padEnd(nameWidth + '#=GR  PP'.length)} ${text}\n`;
  const tagsOf = ({ description, tags }: Row): readonly Tag[] =>
    description ? [{ key: DESCRIPTION, value: description }, ...tags] : tags;
  return {
    begin: () =>
      [
        `${HEADER}\n`,
        ...frame.comments.map((comment) => `#${comment}\n`),
        ...frame.tags.map(({ key, value }) => `#=GF ${key} ${value}\n`),
        '\n',
      ].join(''),
    row: (row) =>
      [
        ...tagsOf(row).map(({ key, value }) => `#=GS ${row.name} ${key} ${value}\n`),
        aligned(row.name, rowText(row, frame.width)),
        ...row.tracks.map((track) =>
          aligned(`#=GR ${row.name} ${track.key}`, trackText(row, track, frame.width)),
        ),
      ].join(''),
    end: () => `${frame.tracks.map(({ key, symbols }) => aligned(`#=GC ${key}`, symbols)).join('')}//\n`,
  };
}
