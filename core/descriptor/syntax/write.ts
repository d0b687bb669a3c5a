import {
  DEFAULT_WINDOW,
  type Descriptor,
  type Element,
  type ElementStatistics,
  type PairRules,
  WATSON_CRICK,
  WOBBLE,
  type Weights,
  pairBit,
} from '../language/descriptor.ts';

/** Characters in a line. */
const LINE = 110;
/** Helices past this depth are indented no further. */
const DEEPEST_INDENT = 12;

/** Text that `parseDescriptor` reads back as the same descriptor. `heading` becomes its opening comment. */
export function formatDescriptor(descriptor: Descriptor, heading: readonly string[] = []): string {
  const { elements, sections, thresholds } = descriptor;
  const usual = elements.find(({ pairing }) => pairing)?.pairing;
  const lines = [
    ...heading.map((line) => `# ${line.replace(/\p{Cc}/gu, ' ')}`.trimEnd()),
    ...(heading.length > 0 ? [''] : []),
    'parms',
    ...settings(descriptor, usual).map((setting) => `  ${setting};`),
    '',
    call('limits', '', { ...thresholds }),
    '',
    'descr',
  ];
  let depth = 1;
  for (const element of elements) {
    if (element.kind === 'h3') depth--;
    lines.push(call(element.kind, '  '.repeat(Math.min(depth, DEEPEST_INDENT)), argumentsOf(element, usual)));
    if (element.kind === 'h5') depth++;
  }
  for (const { lineage, rows, elements: differing } of sections) {
    lines.push('', call(`taxon ${quoted(lineage.join(';'))} `, '', { rows }));
    for (const [index, statistics] of differing) {
      const { kind, tag = '' } = elements[index];
      lines.push(call(kind, '  ', { tag: quoted(tag), ...weightedArguments(statistics) }));
    }
  }
  return `${lines.join('\n')}\n`;
}

function settings({ bothStrands, window }: Descriptor, usual: PairRules | undefined): string[] {
  const pairs = usual?.pairs ?? WATSON_CRICK;
  return [
    pairs === (WATSON_CRICK | WOBBLE) ? 'wc += gu' : pairs !== WATSON_CRICK && `wc = ${pairSet(pairs)}`,
    usual !== undefined && usual.ends !== 'pp' && `wc_ends = ${quoted(usual.ends)}`,
    !bothStrands && 'chk_both_strs = 0',
    window !== DEFAULT_WINDOW && `windowsize = ${window}`,
  ].filter((setting) => setting !== false);
}

type Arguments = Record<string, string | number | undefined>;

function argumentsOf(element: Element, usual: PairRules | undefined): Arguments {
  const { kind, tag, columns, minLength, maxLength, lengths, pattern, pairing } = element;
  const range = minLength === maxLength ? { len: minLength } : { minlen: minLength, maxlen: maxLength };
  const weighted = weightedArguments(element);
  const written: Arguments = {
    tag: tag === undefined ? undefined : quoted(tag),
    cols: columns && `${columns[0] + 1}..${columns[1]}`,
    ...weighted,
    ...(!lengths && range),
    seq: pattern && `"${pattern.source}"`,
    mismatch: pattern?.mismatches || undefined,
  };
  if (kind !== 'h5' || !pairing) return written;
  return {
    ...written,
    mispair: weighted.mispair ?? (pairing.pairFraction > 0 ? undefined : pairing.mostMispairs || undefined),
    pairfrac: pairing.pairFraction || undefined,
    ends: pairing.ends === usual?.ends ? undefined : quoted(pairing.ends),
    pair: pairing.pairs === usual?.pairs ? undefined : pairSet(pairing.pairs),
  };
}

function weightedArguments({ lengths, consensus, mispairs, bulges }: ElementStatistics): Arguments {
  const strings = consensus?.map((letters) => `"${letters}"`);
  return {
    len: weightSet(lengths),
    consensus: strings && (strings.length === 1 ? strings[0] : `{${strings.join(', ')}}`),
    mispair: weightSet(mispairs),
    bulge: weightSet(bulges),
  };
}

function weightSet(weights: Weights | undefined): string | undefined {
  return weights && `{${Array.from(weights, ([count, weight]) => `${count}:${weight}`).join(', ')}}`;
}

function pairSet(pairs: number): string {
  const bases = Array.from('acgu');
  const listed = bases.flatMap((five, row) =>
    bases.flatMap((three, column) => (pairs & pairBit(row, column) ? `"${five}:${three}"` : [])),
  );
  return listed.length > 0 ? `{${listed.join(', ')}}` : 'gu - gu';
}

function quoted(text: string): string {
  return `'${text.replace(/[\r\n]/g, ' ').replace(/['\\]/g, '\\$&')}'`;
}

/** `name( key=value, … )`, broken after commas where the line would run long. */
function call(name: string, indent: string, given: Arguments): string {
  const pieces = Object.entries(given).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const argument = `${key}=${value},`;
    return argument.length > LINE / 2 && String(value).startsWith('{') ? argument.split(' ') : argument;
  });
  const lines = [`${indent}${name}(`];
  for (const piece of pieces) {
    if (lines[lines.length - 1].length + piece.length >= LINE) lines.push(`${indent}   `);
    lines[lines.length - 1] += ` ${piece}`;
  }
  return `${lines.join('\n').replace(/,$/, '')} )`;
}
