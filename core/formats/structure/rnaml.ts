import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { alphabetOf, textOf } from '../../model/bases.ts';
import { InputError, type Place } from '../../model/input-error.ts';
import { type PairTable, UNPAIRED, noPairs } from '../../model/structure.ts';
import { escapeXml, unescapeXml } from '../xml.ts';
import { chainNotes } from './chain.ts';
import { type Structure, type StructureFormat, type Warn, labelOf, makeStructure } from './format.ts';

const PREDICTED = 'predicted';
const MOST_NESTED_TAGS = 100;
/** RNAView writes + or - for the Watson-Crick edge of a standard pair. */
const WATSON_CRICK_EDGE = /^[+\-w]?$/i;
const CIS = /^(c|cis)?$/i;

export const rnaml: StructureFormat = {
  title: 'RNAML',
  extension: 'rnaml',
  reader: { recognises: (line) => /<rnaml[\s>]|^<rnaml$/.test(line) && !/^[>#]/.test(line), parse },
  writer: {
    begin: '<?xml version="1.0" encoding="UTF-8"?>\n<rnaml version="1.1">\n',
    structure: writeMolecule,
    end: '</rnaml>\n',
  },
};

function writeMolecule(structure: Structure, index: number): string {
  const { bases, pairs, predicted } = structure;
  const end = (tag: string, base: number): string =>
    `<${tag}><base-id><position>${base + 1}</position></base-id></${tag}>`;
  const pairLines = Array.from(pairs.keys())
    .filter((base) => pairs[base] > base)
    .flatMap((base) => [
      predicted?.[base] ? `<base-pair comment="${PREDICTED}">` : '<base-pair>',
      `  ${end('base-id-5p', base)}`,
      `  ${end('base-id-3p', pairs[base])}`,
      '  <edge-5p>W</edge-5p><edge-3p>W</edge-3p><bond-orientation>c</bond-orientation>',
      '</base-pair>',
    ]);
  const lines = [
    `<molecule id="molecule-${index + 1}" type="${alphabetOf([bases])}">`,
    `  <identity><name>${escapeXml(labelOf(structure) + chainNotes(structure))}</name></identity>`,
    `  <sequence length="${bases.length}">`,
    '    <seq-data>',
    ...(textOf(bases).match(/.{1,60}/g) ?? []).map((letters) => `      ${letters}`),
    '    </seq-data>',
    '  </sequence>',
    '  <structure>',
    `    <model id="model-${index + 1}">`,
    '      <str-annotation>',
    ...pairLines.map((line) => `        ${line}`),
    '      </str-annotation>',
    '    </model>',
    '  </structure>',
    '</molecule>',
  ];
  return lines.map((line) => `  ${line}\n`).join('');
}

/** As fast-xml-parser gives it: children in arrays by tag, text at `#text`, attributes after `@_`. */
type XmlElement = Readonly<Record<string | symbol, unknown>>;

function find(element: XmlElement, ...path: string[]): XmlElement[] {
  const childrenOf = (parent: XmlElement, tag: string): XmlElement[] =>
    Array.isArray(parent[tag]) ? parent[tag] : [];
  return path.reduce((found, tag) => found.flatMap((parent) => childrenOf(parent, tag)), [element]);
}

function textAt(element: XmlElement, ...path: string[]): string {
  return unescapeXml(String(find(element, ...path)[0]?.['#text'] ?? ''));
}

function parseXml(text: string): XmlElement {
  const remedy = 'check that the file is whole RNAML';
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const reason = verdict.err.msg.replace(/\s+/g, ' ').slice(0, 120);
    throw new InputError(`the XML is not well formed (${reason})`, remedy, { line: verdict.err.line });
  }
  const parser = new XMLParser({
    processEntities: false,
    ignoreAttributes: false,
    parseTagValue: false,
    alwaysCreateTextNode: true,
    captureMetaData: true,
    maxNestedTags: MOST_NESTED_TAGS,
    isArray: (_tag, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  try {
    return parser.parse(text);
  } catch (error) {
    // The library refuses external entities and deep nesting with plain errors.
    throw new InputError(
      `the XML cannot be read (${String(error instanceof Error ? error.message : error).slice(0, 120)})`,
      remedy,
    );
  }
}

function parse(lines: readonly string[], warn: Warn): Structure[] {
  const text = lines.join('\n');
  const root = parseXml(text.trimStart());
  const skipped = text.length - text.trimStart().length;
  const placeOf = (element: XmlElement): Place => {
    const { startIndex = 0 } = (element[XMLParser.getMetaDataSymbol() as symbol] ?? {}) as {
      startIndex?: number;
    };
    return { line: text.slice(0, skipped + startIndex).split('\n').length };
  };
  const within = <T>(element: XmlElement, action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw error instanceof InputError ? error.at(placeOf(element)) : error;
    }
  };

  const between = find(root, 'rnaml', 'interactions', 'str-annotation', 'base-pair');
  if (between.length > 0)
    warn(`pairs between molecules (${between.length}) are left out`, placeOf(between[0]));
  return find(root, 'rnaml', 'molecule').flatMap((molecule) => {
    const letters = textAt(molecule, 'sequence', 'seq-data').replace(/\s/g, '');
    const title = textAt(molecule, 'identity', 'name');
    const note = (message: string): void => warn(message, placeOf(molecule));
    const blank = within(molecule, () => {
      if (!letters) throw new InputError('the molecule has no sequence', 'give it a seq-data element');
      return makeStructure(title, letters, noPairs(letters.length), note);
    });
    const models = find(molecule, 'structure', 'model');
    return models.length > 0 ? models.map((model) => readModel(model, blank, within, note)) : [blank];
  });
}

function readModel(
  model: XmlElement,
  blank: Structure,
  within: (element: XmlElement, action: () => void) => void,
  note: (message: string) => void,
): Structure {
  const pairs = noPairs(blank.bases.length);
  const predicted = new Uint8Array(pairs.length);
  const listed = find(model, 'str-annotation', 'base-pair');
  const secondary = listed.filter(
    (pair) =>
      CIS.test(textAt(pair, 'bond-orientation')) &&
      ['edge-5p', 'edge-3p'].every((edge) => WATSON_CRICK_EDGE.test(textAt(pair, edge))),
  );
  const endsOf = (element: XmlElement): number[] =>
    ['base-id-5p', 'base-id-3p'].map((end) => Number(textAt(element, end, 'base-id', 'position')) - 1);
  // Atoms mean a solved structure, where one base can truly touch two: it keeps its standard pair, or else its first.
  const isSolved = find(model, 'base', 'atom').length > 0;
  const isStandard = (pair: XmlElement): number => Number(/[+-]/.test(textAt(pair, 'edge-5p')));
  const taken = new Set<number>();
  const kept = secondary
    .sort((a, b) => isStandard(b) - isStandard(a))
    .filter((pair) => {
      const ends = endsOf(pair);
      if (isSolved && ends.some((base) => taken.has(base))) return false;
      for (const base of ends) taken.add(base);
      return true;
    });
  if (kept.length < listed.length) note(`tertiary contacts (${listed.length - kept.length}) are left out`);
  // Helices repeat the listed pairs, unless they are all that a file gives.
  for (const element of listed.length > 0 ? kept : find(model, 'str-annotation', 'helix')) {
    const [five, three] = endsOf(element);
    const length = Number(textAt(element, 'length') || 1);
    within(element, () => {
      for (let step = 0; step < length; step++) join(pairs, five + step, three - step);
    });
    if (element['@_comment'] === PREDICTED) predicted[five] = predicted[three] = 1;
  }
  return predicted.includes(1) ? { ...blank, pairs, predicted } : { ...blank, pairs };
}

function join(pairs: PairTable, five: number, three: number): void {
  if (five === three || pairs[five] === undefined || pairs[three] === undefined) {
    throw new InputError(
      'this pair does not name two bases of its molecule',
      `give two positions from 1 to ${pairs.length}`,
    );
  }
  for (const [base, partner] of [
    [five, three],
    [three, five],
  ]) {
    if (pairs[base] !== UNPAIRED && pairs[base] !== partner) {
      throw new InputError(
        `base ${base + 1} is paired with both ${pairs[base] + 1} and ${partner + 1}`,
        'remove one of the pairs',
      );
    }
    pairs[base] = partner;
  }
}
