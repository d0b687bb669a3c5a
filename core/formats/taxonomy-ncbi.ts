import { InputError } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import {
  DEEPEST_LINEAGE,
  type Labelled,
  type LineageSource,
  cleanLineage,
  headerOf,
  speciesOf,
} from './taxonomy-lineage.ts';
import { type Source, detached, readLines } from './text.ts';

/** The ranks that a lineage keeps, so that it lines up with those of other sources. */
export const MAIN_RANKS = new Set('superkingdom domain phylum class order family genus species'.split(' '));
const OTHER_NAME_CLASSES = new Set(['synonym', 'equivalent name']);
const TAXON_ID = /(?:tax_?id|taxon|\bOX)[=:|](\d+)/i;
const TAXON_ID_KEYS = new Set(['TAXID', 'OX']);
/** Stands for a name that several taxa bear, such as Bacillus, which is a stick insect too. */
const AMBIGUOUS = 0;

export interface NcbiDump {
  readonly nodes: Source;
  readonly names: Source;
  /** Lines of a sequence's name and its taxon's number, as in Kraken's `seqid2taxid.map`. */
  readonly sequenceIds?: Source;
}

/** Reads NCBI's taxonomy. A sequence is found in it by a taxon's number, or else by its species or genus. */
export async function readNcbiTaxonomy(dump: NcbiDump): Promise<LineageSource> {
  const parents = new Map<number, number>();
  const ranked = new Map<number, string>();
  await readDump(dump.nodes, 3, (id, [, parent, rank]) => {
    parents.set(id, Number(parent));
    if (MAIN_RANKS.has(rank)) ranked.set(id, '');
  });

  const [scientific, others] = [new Map<string, number>(), new Map<string, number>()];
  await readDump(dump.names, 4, (id, [, name, , nameClass]) => {
    const isScientific = nameClass === 'scientific name';
    if (isScientific && ranked.has(id)) ranked.set(id, detached(name));
    // Only names of one or two words are ever looked up, and most of the millions are longer.
    if (!(isScientific || OTHER_NAME_CLASSES.has(nameClass)) || !/^\S+(?: \S+)?$/.test(name)) return;
    const ids = isScientific ? scientific : others;
    ids.set(detached(name), (ids.get(name) ?? id) === id ? id : AMBIGUOUS);
  });

  const listed = dump.sequenceIds ? await readSequenceIds(dump.sequenceIds) : undefined;
  const named = (name: string): number | undefined => scientific.get(name) ?? others.get(name);
  return {
    lineageOf(sequence): Lineage {
      const species = speciesOf(sequence);
      const candidates = [
        listed?.get(sequence.name),
        statedTaxonId(sequence),
        species && named(species.join(' ')),
        species && named(species[0]),
      ];
      const names: string[] = [];
      let id = candidates.find((candidate) => candidate && parents.has(candidate));
      // The root is its own parent; the bound ends any other loop in a damaged dump.
      for (let steps = 0; id && parents.get(id) !== id && steps < DEEPEST_LINEAGE; steps++) {
        const name = ranked.get(id);
        if (name) names.unshift(name);
        id = parents.get(id);
      }
      return cleanLineage(names);
    },
  };
}

function statedTaxonId(sequence: Labelled): number {
  const tag = sequence.tags?.find(({ key }) => TAXON_ID_KEYS.has(key.toUpperCase()));
  return Number(tag ? /\d+/.exec(tag.value)?.[0] : TAXON_ID.exec(headerOf(sequence))?.[1]);
}

async function readDump(
  source: Source,
  fewest: number,
  visit: (id: number, fields: string[]) => void,
): Promise<void> {
  await eachLine(source, (text, line) => {
    const fields = text.split('|', fewest).map((field) => field.trim());
    if (fields.length === fewest && /^\d+$/.test(fields[0])) return visit(Number(fields[0]), fields);
    throw new InputError(
      `this line does not have a taxon's number and ${fewest - 1} more fields between bars`,
      "unpack NCBI's taxdump again",
      { file: source.name, line },
    );
  });
}

async function readSequenceIds(source: Source): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  await eachLine(source, (text, line) => {
    const [name, id = ''] = text.trim().split(/\s+/, 2);
    if (/^\d+$/.test(id)) return void ids.set(name, Number(id));
    throw new InputError("this line has no taxon's number", 'give a name, a tab and the number', {
      file: source.name,
      line,
    });
  });
  return ids;
}

async function eachLine(source: Source, visit: (text: string, line: number) => void): Promise<void> {
  let [line, empty] = [0, true];
  for await (const lines of readLines(source)) {
    for (const text of lines) {
      line++;
      if (!text.trim()) continue;
      empty = false;
      visit(text, line);
    }
  }
  if (empty) throw new InputError('the file is empty', 'fetch it again', { file: source.name, line: 1 });
}
