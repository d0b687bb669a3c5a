import { referencePart } from '../../core/curate/document/reference-rows.ts';
import { ownLineage } from '../../core/formats/taxonomy-lineage.ts';
import type { Lineage } from '../../core/model/lineage.ts';
import type { Row } from '../../core/model/row.ts';
import { type Taxon, type Taxonomy, buildTaxonomy, lineageOfTaxon } from '../../core/model/taxonomy.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { type Grouping, type RowFilter, enclosingKeys } from '../view/arrangement.ts';
import { following } from '../view/following.svelte.ts';
import { sameRoster } from '../view/row-changes.ts';
import { view } from '../view/view.svelte.ts';
import { firstFolds } from './outline.ts';
import { type TaxonProfile, profileOf } from './profile.ts';

const FILTER = 'taxon';
const UNCLASSIFIED: Lineage = ['Unclassified'];
/** By row, because the grid asks for every row's lineage whenever it lays them out. */
const parsed = new WeakMap<Row, Lineage>();

export function knownLineage(row: Row): Lineage {
  const lineage = parsed.get(row) ?? ownLineage(row);
  parsed.set(row, lineage);
  return lineage;
}

/** The document's taxa, and how the user is looking at them. None of it is saved. */
class Taxa {
  /** By row name: groups of like sequences, which stand in for lineages while the user wants them. */
  derived: ReadonlyMap<string, Lineage> | undefined = $state.raw();
  showsProfile = $state(false);
  private chosenLineage: Lineage = $state.raw([]);
  private ownFolds: ReadonlySet<string> | undefined = $state.raw();
  private filter: (RowFilter & { readonly lineage: Lineage }) | undefined = $state.raw();

  private readonly roster = following<readonly Row[]>((before) =>
    before && sameRoster(before, workspace.alignment.rows) ? before : workspace.alignment.rows,
  );
  private readonly grouping: Grouping = { label: 'Taxon', pathOf: (row) => this.pathOf(row) };

  readonly unclassified: number = $derived(
    this.roster.value.filter((row) => knownLineage(row).length === 0).length,
  );
  readonly hasLineages: boolean = $derived(this.unclassified < this.roster.value.length);
  readonly hasTree: boolean = $derived(this.hasLineages || this.derived !== undefined);
  readonly tree: Taxonomy = $derived(buildTaxonomy(this.roster.value.map((row) => this.pathOf(row))));
  /** The taxon that the user chose, or its lowest ancestor that is still there. */
  readonly chosen: Taxon = $derived.by(() => {
    let taxon = this.tree.root;
    for (const name of this.chosenLineage) {
      const child = taxon.children.find((candidate) => candidate.name === name);
      if (!child) break;
      taxon = child;
    }
    return taxon;
  });
  readonly grouped: boolean = $derived(view.grouping === this.grouping);
  /** While the rows are grouped, the tree and the grid fold together. */
  readonly folded: ReadonlySet<string> = $derived(
    this.grouped ? view.collapsed : (this.ownFolds ?? firstFolds(this.tree)),
  );
  readonly showsOnlyChosen: boolean = $derived(
    this.filter !== undefined &&
      view.filters[FILTER] === this.filter &&
      this.filter.lineage.length === this.chosen.depth &&
      startsWith(this.chosenLineage, this.filter.lineage),
  );

  /** The same list until a reference row changes, so that editing a query leaves the profile alone. */
  private readonly reference = following<readonly Row[]>((before) => {
    const { rows } = referencePart(workspace.alignment);
    return before?.length === rows.length && before.every((row, at) => row === rows[at]) ? before : rows;
  });
  private readonly width = $derived(workspace.alignment.width);
  /** The chosen taxon's reference rows, or all its rows if it has none. */
  readonly profileRows: readonly Row[] = $derived.by(() => {
    const lineage = lineageOfTaxon(this.chosen);
    const inside = (row: Row): boolean => startsWith(this.pathOf(row), lineage);
    const members = this.reference.value.filter(inside);
    return members.length > 0 ? members : workspace.alignment.rows.filter(inside);
  });
  readonly profile: TaxonProfile = $derived(
    profileOf(this.chosen.name, this.profileRows, this.reference.value, this.width),
  );

  pathOf(row: Row): Lineage {
    const lineage = this.derived ? (this.derived.get(row.name) ?? []) : knownLineage(row);
    return lineage.length > 0 ? lineage : UNCLASSIFIED;
  }

  /** A filter on the chosen taxon follows the choice. */
  choose(taxon: Taxon): void {
    const filtering = this.showsOnlyChosen;
    this.chosenLineage = lineageOfTaxon(taxon);
    if (filtering) this.showOnlyChosen(true);
  }

  /** Chooses the taxon and unfolds the tree down to it. */
  reveal(taxon: Taxon): void {
    this.fold(this.foldsOutside(lineageOfTaxon(taxon).slice(0, -1)));
    this.choose(taxon);
  }

  toggle(key: string): void {
    const others = [...this.folded].filter((other) => other !== key);
    this.fold(this.folded.has(key) ? others : [...others, key]);
  }

  showOnlyChosen(only: boolean): void {
    const lineage = lineageOfTaxon(this.chosen);
    const keeps = (row: Row): boolean => startsWith(this.pathOf(row), lineage);
    this.filter =
      only && lineage.length > 0 ? { label: `Taxon: ${this.chosen.name}`, keeps, lineage } : undefined;
    view.setFilter(FILTER, this.filter);
  }

  /** The grid takes over the tree's folds, but for those around the cursor. */
  group(on: boolean): void {
    const folds = this.foldsOutside(this.pathOf(workspace.alignment.rows[workspace.cursor.row]));
    view.setGrouping(on ? this.grouping : undefined);
    this.fold(folds);
  }

  useDerived(groups: ReadonlyMap<string, Lineage> | undefined): void {
    this.showOnlyChosen(false);
    this.derived = groups;
    this.chosenLineage = [];
    this.ownFolds = undefined;
    if (this.grouped) view.setCollapsed([]);
  }

  reset(): void {
    this.derived = this.ownFolds = this.filter = undefined;
    this.chosenLineage = [];
    this.showsProfile = false;
  }

  private foldsOutside(lineage: Lineage): string[] {
    const around = enclosingKeys(lineage);
    return [...this.folded].filter((key) => !around.includes(key));
  }

  private fold(keys: readonly string[]): void {
    this.ownFolds = new Set(keys);
    if (this.grouped) view.setCollapsed(keys);
  }
}

function startsWith(lineage: Lineage, start: Lineage): boolean {
  return start.every((name, rank) => lineage[rank] === name);
}

export const taxa = new Taxa();
workspace.onOpen(() => taxa.reset());
