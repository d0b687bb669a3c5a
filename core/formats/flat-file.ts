import { LINEAGE_KEY } from '../model/document-tags.ts';
import { InputError } from '../model/input-error.ts';
import { BASES, SparseLine } from '../model/sparse-line.ts';
import type { LineParser, ReadFormat, Sink } from './format.ts';
import { addLetters, isBlank, splitWord, takeRecord } from './sequence-text.ts';
import { parseLineage } from './taxonomy-lineage.ts';
import { detached } from './text.ts';

/** The lines under each keyword of an entry, without the keyword. */
type Fields = (keyword: string) => readonly string[];

/** How GenBank and EMBL differ. Both have keyworded lines, then numbered bases, then `//`. */
interface Dialect {
  readonly name: string;
  readonly firstLine: RegExp;
  /** Matches a keyword; any other line continues the one before it. */
  readonly keyword: RegExp;
  readonly sequenceKeyword: string;
  readonly kept: readonly string[];
  describe(fields: Fields): {
    name: string;
    description: string;
    organism: string;
    lineage: string;
    firstLine: string;
  };
}

const firstWord = (lines: readonly string[]): string => splitWord(lines[0] ?? '')[0].replace(/;$/, '');

export const genbank = flatFile({
  name: 'GenBank',
  firstLine: /^LOCUS\s/,
  keyword: /^ {0,3}([A-Z]+)(?!\S)/,
  sequenceKeyword: 'ORIGIN',
  kept: ['LOCUS', 'DEFINITION', 'ACCESSION', 'VERSION', 'ORGANISM'],
  describe(fields) {
    // A long species name runs on into the lines of the lineage, which begins with the first semicolon.
    const organism = fields('ORGANISM').slice(1);
    const lineageStart = organism.findIndex((line) => line.includes(';'));
    return {
      name: firstWord(fields('VERSION')) || firstWord(fields('LOCUS')) || firstWord(fields('ACCESSION')),
      description: fields('DEFINITION').join(' '),
      organism: fields('ORGANISM').at(0) ?? '',
      lineage: lineageStart < 0 ? '' : organism.slice(lineageStart).join(' '),
      firstLine: fields('LOCUS')[0],
    };
  },
});

export const embl = flatFile({
  name: 'EMBL',
  firstLine: /^ID {3}\S/,
  keyword: /^([A-Z]{2})(?!\S)/,
  sequenceKeyword: 'SQ',
  kept: ['ID', 'DE', 'OS', 'OC'],
  describe(fields) {
    const [firstLine] = fields('ID');
    const version = /; SV (\d+);/.exec(firstLine);
    return {
      name: firstWord([firstLine]) + (version ? `.${version[1]}` : ''),
      description: fields('DE').join(' '),
      organism: fields('OS').join(' '),
      lineage: fields('OC').join(' '),
      firstLine,
    };
  },
});

function flatFile(dialect: Dialect): ReadFormat {
  return {
    name: dialect.name,
    unaligned: true,
    unread: 'features and literature',
    start: (head) => head.findIndex((line) => dialect.firstLine.test(line)),
    parser: (sink) => parser(dialect, sink),
  };
}

function parser(dialect: Dialect, sink: Sink): LineParser {
  const letters = new SparseLine(BASES);
  const fields = new Map<string, string[]>();
  let [keyword, line, name, taxon] = ['', 0, '', ''];
  const describe = (): ReturnType<Dialect['describe']> => dialect.describe((key) => fields.get(key) ?? []);
  const unterminated = (): InputError =>
    new InputError(
      `the entry '${describe().name}' does not end with '//', so it may be cut short`,
      "fetch it again, or add '//'",
    );

  function finish(): void {
    const entry = describe();
    const stated = /(?<!\d)(\d+) bp\b/i.exec(entry.firstLine)?.[1];
    if (stated && Number(stated) !== letters.width)
      sink.warn(`'${entry.name}' is said to have ${stated} bases, but has ${letters.width}`, { line });
    const tags = Object.entries({
      OS: entry.organism,
      TAXID: taxon,
      [LINEAGE_KEY]: parseLineage(entry.lineage).join(';'),
    })
      .filter(([, value]) => value)
      .map(([key, value]) => ({ key, value: detached(value) }));
    sink.record(takeRecord(letters, line, entry.name || `entry_at_line_${line}`, entry.description, tags));
    fields.clear();
    [keyword, line, taxon] = ['', 0, ''];
  }

  return {
    line(text, number) {
      if (dialect.firstLine.test(text)) {
        if (line > 0) throw unterminated();
        line = number;
      }
      if (isBlank(text)) return;
      if (line === 0) return sink.warn('text between entries is passed over');
      if (text.trimStart().startsWith('//')) return finish();
      if (keyword === dialect.sequenceKeyword) return addLetters(letters, text, name, sink);
      taxon ||= /\/db_xref="taxon:(\d+)"/.exec(text)?.[1] ?? '';
      const found = dialect.keyword.exec(text);
      keyword = found?.[1] ?? keyword;
      if (keyword === dialect.sequenceKeyword) ({ name } = describe());
      if (!dialect.kept.includes(keyword)) return;
      const lines = fields.get(keyword) ?? [];
      lines.push(text.slice(found?.[0].length).trim());
      fields.set(keyword, lines);
    },
    end() {
      if (line > 0) throw unterminated();
    },
  };
}
