import { CONSENSUS_STRUCTURE, type ColumnTrack } from '../model/alignment.ts';
import { LINEAGE_KEY } from '../model/document-tags.ts';
import { InputError, locating } from '../model/input-error.ts';
import type { Tag } from '../model/row.ts';
import { BASES, SparseLine } from '../model/sparse-line.ts';
import { formatWuss } from '../model/structure.ts';
import { pairsOfHelixLine } from './arb-helix.ts';
import type { LineParser, ReadFormat, Sink } from './format.ts';
import { LIMITS, pastLimit } from './limits.ts';
import { addLetters, isBlank, isComment, oneLine, oneWord, splitWord, takeRecord } from './sequence-text.ts';
import { parseLineage } from './taxonomy-lineage.ts';
import { detached } from './text.ts';

const HEADER = /^\s*\/\*ARBDB ASCII\*\//;
/** The fields that hold a lineage in SILVA's, LTP's and GTDB's databases. */
const LINEAGE_FIELDS = ['tax_slv', 'tax_ltp', 'tax_gtdb', 'tax_embl'];
const KEPT_FIELDS = ['name', 'full_name', 'acc', ...LINEAGE_FIELDS];

/** ARB's database as text: nested containers of typed fields, a line each. */
export const arb: ReadFormat = {
  name: 'ARB ASCII',
  unread: 'trees and further fields',
  start: (head) => head.findIndex((line) => HEADER.test(line)),
  parser,
};

/** A species, or one of the annotation lines that ARB calls SAIs. `Data` is kept by the name of its alignment. */
interface Item<Data> {
  readonly line: number;
  readonly fields: Map<string, string>;
  readonly data: Map<string, Data>;
}

interface Database {
  /** A fault waits until its alignment is chosen, as another alignment may be of protein. */
  readonly species: Item<SparseLine | InputError>[];
  readonly annotations: Item<string>[];
  /** The alignment that ARB had selected. */
  selected?: string;
}

function parser(sink: Sink): LineParser {
  const database: Database = { species: [], annotations: [] };
  const path: string[] = [];
  const itemsHere = (): Item<unknown>[] | undefined =>
    path[0] === 'species_data' && path[1] === 'species'
      ? database.species
      : path[0] === 'extended_data' && path[1] === 'extended'
        ? database.annotations
        : undefined;

  function addField(key: string, value: string, line: number): void {
    if (path.length === 1 && path[0] === 'presets' && key === 'use') database.selected = value;
    const item = itemsHere()?.at(-1);
    if (item && path.length === 2 && KEPT_FIELDS.includes(key)) item.fields.set(key, detached(value));
    if (!item || path.length !== 3 || key !== 'data') return;
    const data = path[1] === 'species' ? lettersOf(value, nameOf(item), line, sink) : detached(value);
    item.data.set(path[2], data);
  }

  return {
    line(text, line) {
      if (isBlank(text) || isComment(text) || /^\s*\/\*/.test(text)) return;
      const [key, typed] = splitWord(text);
      // A protection level may stand before the value.
      const value = typed.startsWith(':') ? splitWord(typed)[1] : typed;
      if (key.startsWith('%)')) {
        if (path.pop() === undefined) throw damaged("this '%)' closes nothing");
      } else if (/^%[%$]/.test(value)) {
        if (path.push(detached(key)) === 2) itemsHere()?.push({ line, fields: new Map(), data: new Map() });
      } else if (value.startsWith('"')) addField(key, unquoted(value), line);
    },
    end() {
      if (path.length > 0) throw damaged(`the file ends inside '${path.at(-1)}'`);
      finish(database, sink);
    },
  };
}

const nameOf = ({ fields, line }: Item<unknown>): string => fields.get('name') || `line_${line}`;

function damaged(problem: string): InputError {
  return new InputError(problem, 'save the database from ARB again, as ASCII');
}

/** Control characters, which ARB writes as a backslash and a letter or digit, become spaces. */
function unquoted(value: string): string {
  const end = value.lastIndexOf('"');
  if (end === 0) throw damaged('a quotation does not end');
  return value
    .slice(1, end)
    .replace(/\\(.)/g, (_, symbol: string) => ('"\\'.includes(symbol) ? symbol : ' '));
}

function lettersOf(text: string, name: string, line: number, sink: Sink): SparseLine | InputError {
  const letters = new SparseLine(BASES);
  try {
    addLetters(letters, text, name, sink);
    return letters;
  } catch (error) {
    if (error instanceof InputError) return error.at({ line });
    throw error;
  }
}

function finish({ species, annotations, selected }: Database, sink: Sink): void {
  const present = [...new Set(species.flatMap(({ data }) => [...data.keys()]))];
  const chosen = present.find((name) => name === selected) ?? present.at(0);
  if (chosen === undefined) {
    const problem = `none of the database's ${species.length} species has a sequence`;
    throw new InputError(problem, 'save a database that holds an alignment', { line: species.at(0)?.line });
  }
  if (present.length > 1)
    sink.warn(`of the alignments ${present.join(', ')}, only ${chosen} is read`, { line: 1 });

  const rows = species.flatMap((item) => {
    const letters = item.data.get(chosen);
    if (letters instanceof InputError) throw letters;
    if (!letters) sink.warn(`'${nameOf(item)}' has no sequence in ${chosen}`, { line: item.line });
    return letters ? [{ item, letters }] : [];
  });
  const lines = annotations.flatMap((item) => {
    const text = item.data.get(chosen);
    return text ? [{ key: oneWord(nameOf(item)), text, line: item.line }] : [];
  });
  // ARB leaves rows shorter than the alignment until it is asked to format them.
  const helix = lines.find(({ key }) => key === 'HELIX');
  const width = rows.reduce((most, { letters }) => Math.max(most, letters.width), helix?.text.length ?? 0);
  if (width > LIMITS.width) throw pastLimit('the alignment', LIMITS.width, 'columns', 'cut it to the gene');
  for (const { item, letters } of rows) {
    letters.append('.'.repeat(width - letters.width));
    const description = oneLine(item.fields.get('full_name') ?? '');
    sink.record(takeRecord(letters, item.line, nameOf(item), description, tagsOf(item)));
  }

  const fitted = (text: string): string =>
    text
      .replace(/[^!-~]/g, '.')
      .padEnd(width, '.')
      .slice(0, width);
  const tracks = new Map(lines.map(({ key, text }) => [key, fitted(text)]));
  if (helix) {
    const structure = locating({ line: helix.line }, () =>
      formatWuss(pairsOfHelixLine(fitted(helix.text), tracks.get('HELIX_NR'))),
    );
    tracks.set(CONSENSUS_STRUCTURE, structure);
  } else tracks.delete(CONSENSUS_STRUCTURE);
  sink.frame({
    width,
    tags: [],
    tracks: Array.from(tracks, ([key, symbols]): ColumnTrack => ({ key, symbols })),
    comments: [],
  });
}

function tagsOf({ fields }: Item<unknown>): Tag[] {
  const lineage = LINEAGE_FIELDS.map((field) => fields.get(field)).find(Boolean) ?? '';
  return [
    { key: 'AC', value: splitWord(fields.get('acc') ?? '')[0] },
    { key: LINEAGE_KEY, value: parseLineage(lineage).join(';') },
  ].filter(({ value }) => value);
}
