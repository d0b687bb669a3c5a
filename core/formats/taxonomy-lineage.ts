import { LINEAGE_KEY, lineageTag, withTag } from '../model/document-tags.ts';
import type { Lineage } from '../model/lineage.ts';
import { type Row, type Tag, tagValue } from '../model/row.ts';

/** What a sequence says about itself. */
export interface Labelled {
  readonly name: string;
  readonly description: string;
  readonly tags?: readonly Tag[];
}

/** Lineages kept apart from the sequences: a table, another file's headers, or NCBI's dump. */
export interface LineageSource {
  /** Empty for a sequence that it does not know. */
  lineageOf(sequence: Labelled): Lineage;
}

/** NCBI's deepest lineages have about 40 taxa; whatever lies below this many is dropped. */
export const DEEPEST_LINEAGE = 100;
/** Characters of a header, or of one taxon's name, that are looked at. */
const LONGEST_TEXT = 4000;

/** `k__` (QIIME, GTDB), `D_0__` (SILVA for QIIME) or `d:` (SINTAX). */
const RANK_PREFIX = /^(?:[a-z]{1,2}__|D_\d+__|[dkpcofgst]:)/;
const CONFIDENCE = /\(\d+(?:[.,]\d+)?%?\)$/;
const PLACEHOLDER = /^(?:|_+|-|n\/?a|unassigned|unknown|unidentified|unclassified)$|_unclassified$/i;
const ABOVE_DOMAINS = /^(?:root|cellular organisms)$/i;

/** Reads `Bacteria;Firmicutes;…` in the spellings of mothur, QIIME, SILVA, SINTAX, RDP and GenBank. */
export function parseLineage(text: string): Lineage {
  const bare = text.trim().replace(/^tax=/, '');
  if (/^[dk]:/.test(bare)) return cleanLineage(bare.replace(/;$/, '').split(/[,;](?= ?[a-z]:)/));
  const names = bare.replace(/(?<! sp)\.$/, '').split(/;|[|,](?= ?[a-z]__)/);
  // RDP follows each name with its rank.
  return cleanLineage(names[1] === 'rootrank' ? names.filter((_, at) => at % 2 === 0) : names);
}

/** Strips rank prefixes, confidence values and quotes, and ends the lineage at its last real name. */
export function cleanLineage(given: readonly string[]): Lineage {
  const names = given.slice(0, DEEPEST_LINEAGE).map(cleanName);
  while (ABOVE_DOMAINS.test(names[0] ?? '')) names.shift();
  return names
    .slice(0, names.findLastIndex((name) => !PLACEHOLDER.test(name)) + 1)
    .map((name) => name || 'unclassified');
}

function cleanName(name: string): string {
  const flat = name
    .slice(0, LONGEST_TEXT)
    .replaceAll('"', '')
    .replaceAll(';', ',')
    .replace(/[\s\p{Cc}]+/gu, ' ');
  return flat.trim().replace(RANK_PREFIX, '').replace(CONFIDENCE, '').trim();
}

/** `#=GS` keys that hold a lineage: ours, Rfam's and Pfam's, and ARB's. `OC` may run over several lines. */
const LINEAGE_KEYS = [LINEAGE_KEY, 'OC', 'TAXONOMY', 'TAX', 'TAX_SLV'];
const HEADER_LINEAGES = [
  /\[(?:lca_)?(?:tax\w*|lineage)=([^\]]+;[^\]]*)\]/i,
  /;tax=([^;]+)/,
  /(?:^|[\s|=])((?:[dk]__|D_0__).*?)(?:; otu_\d+)?$/,
  /(?:^|[\s|=])((?:Root|cellular organisms|Bacteria|Archaea|Eukaryota|Eukarya|Viruses)(?:\(\d+\))?;.*)/,
];

/** The lineage in a sequence's own tags or header; empty if there is none. */
export function ownLineage(sequence: Labelled): Lineage {
  for (const wanted of LINEAGE_KEYS) {
    const lines = sequence.tags?.filter(({ key }) => key.toUpperCase() === wanted) ?? [];
    if (lines.length > 0) return parseLineage(lines.map(({ value }) => value).join(' '));
  }
  const header = headerOf(sequence);
  if (!/[;_]/.test(header)) return [];
  for (const pattern of HEADER_LINEAGES) {
    const found = pattern.exec(header);
    if (found) return parseLineage(found[1]);
  }
  return [];
}

export function headerOf({ name, description }: Labelled): string {
  return `${name} ${description}`.slice(0, LONGEST_TEXT).trim();
}

const BINOMIAL = /(?<![A-Za-z])(?!Uncultured|Unidentified)([A-Z][a-z]{2,40})\]?[ _]([a-z]{2,40})(?![a-z])/;

/** The genus and epithet of the first species name in a sequence's `OS` tag, name or description. */
export function speciesOf(sequence: Labelled): readonly [genus: string, epithet: string] | undefined {
  const organism = sequence.tags?.find(({ key }) => key === 'OS')?.value ?? '';
  const found = BINOMIAL.exec(organism) ?? BINOMIAL.exec(headerOf(sequence));
  return found ? [found[1], found[2]] : undefined;
}

/** A hint for the aligner, not for output: the listed lineage, the query's own, or the genus in its name. */
export function queryLineage(sequence: Labelled, source?: LineageSource): Lineage {
  const listed = source?.lineageOf(sequence) ?? [];
  const lineage = listed.length > 0 ? listed : ownLineage(sequence);
  return lineage.length > 0 ? lineage : (speciesOf(sequence)?.slice(0, 1) ?? []);
}

/** By name, each row's `listed` lineage or else its own; nothing if no row has either. */
export function lineagesByName(
  rows: readonly Labelled[],
  listed: readonly Lineage[] = [],
): Map<string, Lineage> | undefined {
  const known = rows
    .map((row, at) => [row.name, listed.at(at)?.length ? listed[at] : ownLineage(row)] as const)
    .filter(([, lineage]) => lineage.length > 0);
  return known.length > 0 ? new Map(known) : undefined;
}

/** The row with this lineage as its tag; unchanged for an empty one. */
export function withLineage(row: Row, lineage: Lineage): Row {
  if (lineage.length === 0) return row;
  const { value } = lineageTag(lineage);
  return tagValue(row.tags, LINEAGE_KEY) === value
    ? row
    : { ...row, tags: withTag(row.tags, LINEAGE_KEY, value) };
}
