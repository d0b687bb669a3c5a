import { InputError } from '../model/input-error.ts';

/** With y pointing down. */
export interface DrawnBase {
  readonly letter: string;
  readonly x: number;
  readonly y: number;
}

export interface DrawingFormat {
  readonly name: string;
  readonly extensions: readonly string[];
  readonly signature: RegExp;
  parse(text: string): DrawnBase[];
}

export const DRAWING_FORMATS: readonly DrawingFormat[] = [
  { name: 'CRW PostScript', extensions: ['ps', 'eps'], signature: /^\s*%!/, parse: parsePostScript },
  { name: 'R2DT JSON', extensions: ['json'], signature: /"rnaComplexes"/, parse: parseR2dt },
  { name: 'XRNA', extensions: ['xrna'], signature: /<NucListData\b/, parse: parseXrna },
  { name: 'Traveler XML', extensions: ['xml', 'tr'], signature: /<point\s/, parse: parseTraveler },
];

/** Programs draw these at the ends of the chain as if they were bases. */
const END_LABEL = /^[35]['′]$/;

/** Labels are shown just as bases are, so the bases are the longest run of single letters. */
function parsePostScript(text: string): DrawnBase[] {
  let [longest, run]: DrawnBase[][] = [[], []];
  for (const line of text.split('\n')) {
    const shown = /^\(([a-z])\)\s+(\S+)\s+(\S+)\s+lwstring$/i.exec(line.trim());
    if (shown) run.push({ letter: shown[1], x: Number(shown[2]), y: -Number(shown[3]) });
    else if (!/(setfont|setrgbcolor|setgray)$|^$/.test(line.trim())) run = [];
    if (run.length > longest.length) longest = run;
  }
  return longest;
}

function parseTraveler(text: string): DrawnBase[] {
  return Array.from(text.matchAll(/<point\s[^<>]*>/g), ([tag]) => ({
    letter: attribute(tag, 'b') ?? '',
    x: Number(attribute(tag, 'x')),
    y: Number(attribute(tag, 'y')),
  })).filter(({ letter }) => !END_LABEL.test(letter));
}

/** `DataType` names the fields of each line. XRNA's y points up. */
function parseXrna(text: string): DrawnBase[] {
  refuseSeveral(text.match(/<RNAMolecule\b/g)?.length ?? 1);
  return Array.from(text.matchAll(/(<NucListData\b[^<>]*>)([^<]*)/g)).flatMap(([, tag, data]) => {
    const fields = (attribute(tag, 'DataType') ?? 'NucChar.XPos.YPos').split('.');
    const [letter, x, y] = ['NucChar', 'XPos', 'YPos'].map((field) => fields.indexOf(field));
    const lines = data
      .split('\n')
      .filter((line) => line.trim())
      .map((line) => line.trim().split(/\s+/));
    return lines.map((words) => ({ letter: words[letter] ?? '', x: Number(words[x]), y: -Number(words[y]) }));
  });
}

function parseR2dt(text: string): DrawnBase[] {
  const molecules = listIn(parseJson(text), 'rnaComplexes').flatMap((complex) =>
    listIn(complex, 'rnaMolecules'),
  );
  refuseSeveral(molecules.length);
  const numberOf = (value: unknown): number => (typeof value === 'number' ? value : NaN);
  return listIn(molecules[0], 'sequence')
    .map((residue) => ({
      letter: String(fieldOf(residue, 'residueName')),
      x: numberOf(fieldOf(residue, 'x')),
      y: numberOf(fieldOf(residue, 'y')),
    }))
    .filter(({ letter }) => !END_LABEL.test(letter));
}

function refuseSeveral(molecules: number): void {
  if (molecules > 1)
    throw new InputError(`the drawing has ${molecules} molecules`, 'save the one that you want on its own');
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(tag)?.[2];
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError('the JSON is damaged or cut short', 'export it again');
  }
}

function fieldOf(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}

function listIn(value: unknown, key: string): unknown[] {
  const list = fieldOf(value, key);
  return Array.isArray(list) ? list : [];
}
