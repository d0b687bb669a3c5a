import type { Lineage } from './lineage.ts';

export interface Taxon {
  /** Its place in `Taxonomy.taxa`. */
  readonly index: number;
  readonly name: string;
  /** The length of its lineage: 0 for the root. */
  readonly depth: number;
  readonly parent: Taxon | undefined;
  /** Ordered by name. */
  readonly children: readonly Taxon[];
  /** The rows in it or below it: its own first, then each child's. */
  readonly rows: Int32Array;
}

/** The tree that a list of lineages spans. Rows are places in that list. */
export interface Taxonomy {
  /** Holds every row, with a lineage or without. */
  readonly root: Taxon;
  /** Each before its children. */
  readonly taxa: readonly Taxon[];
  /** Each row's lowest taxon. */
  readonly taxonOfRow: readonly Taxon[];
}

const ROOT_NAME = 'All rows';

interface Draft {
  readonly children: Map<string, Draft>;
  readonly own: number[];
  size: number;
}

export function buildTaxonomy(lineages: readonly Lineage[]): Taxonomy {
  const newDraft = (): Draft => ({ children: new Map(), own: [], size: 0 });
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  const top = newDraft();
  lineages.forEach((lineage, row) => {
    let draft = top;
    for (const name of lineage) {
      const child = draft.children.get(name) ?? newDraft();
      draft.children.set(name, child);
      draft.size++;
      draft = child;
    }
    draft.size++;
    draft.own.push(row);
  });

  const order = new Int32Array(lineages.length);
  const taxa: Taxon[] = [];
  const taxonOfRow = new Array<Taxon>(lineages.length);
  let filled = 0;
  const finish = (draft: Draft, name: string, parent?: Taxon): Taxon => {
    const children: Taxon[] = [];
    const rows = order.subarray(filled, filled + draft.size);
    const taxon = { index: taxa.length, name, depth: parent ? parent.depth + 1 : 0, parent, children, rows };
    taxa.push(taxon);
    for (const row of draft.own) [order[filled++], taxonOfRow[row]] = [row, taxon];
    for (const [childName, child] of Array.from(draft.children).sort(([a], [b]) => byName(a, b)))
      children.push(finish(child, childName, taxon));
    return taxon;
  };
  return { root: finish(top, ROOT_NAME), taxa, taxonOfRow };
}

/** The taxon, its parent, and so on to the root. */
export function ancestry(taxon: Taxon): Taxon[] {
  return taxon.parent ? [taxon, ...ancestry(taxon.parent)] : [taxon];
}

export function lineageOfTaxon(taxon: Taxon): Lineage {
  return taxon.parent ? [...lineageOfTaxon(taxon.parent), taxon.name] : [];
}

/** The taxon, or its lowest ancestor that has at least `fewest` rows; the root if none has. */
export function withEnoughRows(taxon: Taxon, fewest: number): Taxon {
  return taxon.parent && taxon.rows.length < fewest ? withEnoughRows(taxon.parent, fewest) : taxon;
}

export function commonAncestor(a: Taxon, b: Taxon): Taxon {
  const [deeper, other] = a.depth >= b.depth ? [a, b] : [b, a];
  return deeper === other || !deeper.parent ? deeper : commonAncestor(deeper.parent, other);
}

const nameIndexes = new WeakMap<Taxonomy, Map<string, Taxon[]>>();

/**
 * The lowest taxon that a lineage names, or the root. The lineage may be a bare genus, or follow
 * another taxonomy with other ranks. A name that several taxa bear means their common ancestor,
 * unless the names above it tell them apart.
 */
export function findTaxon(taxonomy: Taxonomy, lineage: Lineage): Taxon {
  const index = nameIndexes.get(taxonomy) ?? indexNames(taxonomy);
  nameIndexes.set(taxonomy, index);
  let found = taxonomy.root;
  for (const name of lineage) {
    const below = (index.get(name.toLowerCase()) ?? []).filter(
      (taxon) => taxon !== found && commonAncestor(taxon, found) === found,
    );
    const child = below.find((taxon) => taxon.parent === found && taxon.name === name);
    if (below.length > 0) found = child ?? below.reduce(commonAncestor);
  }
  return found;
}

/** A split genus such as RDP's `Bacillus a` or GTDB's `Bacillus_A` is found by its plain name too. */
function indexNames({ taxa }: Taxonomy): Map<string, Taxon[]> {
  const index = new Map<string, Taxon[]>();
  for (const taxon of taxa.slice(1)) {
    const name = taxon.name.toLowerCase();
    for (const key of new Set([name, name.replace(/[ _][a-z]{1,2}$/, '')])) {
      if (!index.get(key)?.push(taxon)) index.set(key, [taxon]);
    }
  }
  return index;
}
