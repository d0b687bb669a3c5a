import { FamilyFinder, type FamilyMatch, areRivals } from '../../core/classify/family/finder.ts';
import { type FamilyProfile, buildProfile } from '../../core/classify/family/profile.ts';
import { consensusStructure } from '../../core/model/alignment.ts';
import { masksOf } from '../../core/model/bases.ts';
import { packRows } from '../../core/model/packed-rows.ts';
import { type Sequence, tagValue } from '../../core/model/row.ts';
import { pairList } from '../../core/model/structure.ts';
import { type EntryName, idOf } from './entry-files.ts';
import type { Family } from './families.ts';

/** What is shown of a reference without reading it. */
export interface LibraryEntry extends EntryName {
  /** The accession, or else the name. */
  readonly id: string;
  readonly title: string;
  readonly rows: number;
  readonly columns: number;
  readonly pairs: number;
  readonly isBundled: boolean;
  /** For a bundled reference, the accession of the same RNA in Rfam. */
  readonly inRfam?: string;
  /** The file that holds it alone. */
  readonly path?: string;
}

export interface IndexedFamily {
  readonly entry: LibraryEntry;
  readonly profile: FamilyProfile;
}

export interface EntryMatch extends FamilyMatch {
  readonly entry: LibraryEntry;
}

/** Of a sequence's matches, best first: the best for each other stretch of it, as for the other genes of an operon. */
export function otherGenes(matches: readonly EntryMatch[]): EntryMatch[] {
  const genes: EntryMatch[] = [];
  for (const match of matches) if (!genes.some((gene) => areRivals(gene, match))) genes.push(match);
  return genes.slice(1).sort((a, b) => a.from - b.from);
}

export function indexFamily({ name, accession, alignment }: Family): IndexedFamily {
  const { rows, width, tags } = alignment;
  const structure = consensusStructure(alignment);
  return {
    entry: {
      name,
      accession,
      id: idOf({ name, accession }),
      title: tagValue(tags, 'DE') || name,
      rows: rows.length,
      columns: width,
      pairs: structure ? pairList(structure).length : 0,
      isBundled: false,
    },
    profile: buildProfile({ rows: packRows(rows), width, structure }),
  };
}

/** References to choose from, and the search for the one that a sequence belongs to. */
export class Library {
  readonly families: readonly IndexedFamily[];
  readonly entries: readonly LibraryEntry[];
  private finder: FamilyFinder | undefined;

  constructor(families: readonly IndexedFamily[]) {
    this.families = families;
    this.entries = families.map(({ entry }) => entry);
  }

  /** The entries that fit, best first. A bundled one stands in for its like in Rfam, since it has names and a drawing. */
  matches({ bases }: Pick<Sequence, 'bases'>): EntryMatch[] {
    this.finder ??= new FamilyFinder(this.families.map(({ profile }) => profile));
    const found = this.finder
      .find(masksOf(bases))
      .map((match) => ({ ...match, entry: this.entries[match.family] }));
    const standIns = found.filter(({ entry, isDistant }) => entry.inRfam !== undefined && !isDistant);
    return [
      ...new Set(
        found.map((match) => standIns.find(({ entry }) => entry.inRfam === match.entry.id) ?? match),
      ),
    ];
  }
}
