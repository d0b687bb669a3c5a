import { type Taxon, type Taxonomy, ancestry, lineageOfTaxon } from '../../core/model/taxonomy.ts';
import { groupKey } from '../view/arrangement.ts';

/** The tree starts out folded below this depth: at the phyla. */
const OPEN_DEPTH = 2;

/** One line of the tree as it is shown. */
export interface Branch {
  readonly taxon: Taxon;
  /** The key of its group in the grid. */
  readonly key: string;
  /** Absent if it has nothing to fold. */
  readonly open?: boolean;
}

export function keyOf(taxon: Taxon): string {
  return groupKey(lineageOfTaxon(taxon));
}

/**
 * The lines from top to bottom. A search shows the taxa whose names hold its text, under their ancestors.
 * While the rows are `grouped`, a taxon without children still has rows to fold.
 */
export function outline(
  { root, taxa }: Taxonomy,
  folded: ReadonlySet<string>,
  search: string,
  grouped: boolean,
): Branch[] {
  const wanted = search.trim().toLowerCase();
  const found =
    wanted && new Set(taxa.filter(({ name }) => name.toLowerCase().includes(wanted)).flatMap(ancestry));
  const branches: Branch[] = [];
  const add = (taxon: Taxon): void => {
    const key = keyOf(taxon);
    const children = found ? taxon.children.filter((child) => found.has(child)) : taxon.children;
    const open = !!found || !folded.has(key);
    const folds = !found && taxon.parent && (grouped || children.length > 0);
    branches.push({ taxon, key, open: folds ? open : undefined });
    if (open) children.forEach(add);
  };
  if (!found || found.size > 0) add(root);
  return branches;
}

/** The keys of the taxa that are folded at first. */
export function firstFolds({ taxa }: Taxonomy): Set<string> {
  return new Set(taxa.filter(({ depth }) => depth >= OPEN_DEPTH).map(keyOf));
}

/** Where a key leads in a tree: to another line, or to folding or unfolding this one. */
export function sideways(
  branches: readonly Branch[],
  at: number,
  key: string,
): number | 'toggle' | undefined {
  const { taxon, open } = branches[at];
  if (key === 'ArrowRight' && open === false) return 'toggle';
  if (key === 'ArrowRight') return branches[at + 1]?.taxon.parent === taxon ? at + 1 : at;
  if (key === 'ArrowLeft' && open) return 'toggle';
  if (key === 'ArrowLeft')
    return Math.max(
      0,
      branches.findIndex((branch) => branch.taxon === taxon.parent),
    );
  return { Home: 0, End: branches.length - 1 }[key];
}
