import { InputError } from '../../model/input-error.ts';
import type { Lineage } from '../../model/lineage.ts';
import type { Section } from './descriptor.ts';

const keyOf = (lineage: Lineage): string => lineage.join(';');

/** A descriptor's taxon sections, as the tree that their lineages span. */
export class Sections {
  private readonly byLineage: ReadonlyMap<string, Section>;
  private readonly children = new Map<Section | undefined, Section[]>();

  constructor(sections: readonly Section[]) {
    this.byLineage = new Map(sections.map((section) => [keyOf(section.lineage), section]));
    for (const section of sections) {
      const parent = this.over(section.lineage).at(-2);
      if (!this.children.get(parent)?.push(section)) this.children.set(parent, [section]);
    }
  }

  /** The sections of a taxon and its ancestors, the highest first. */
  over(lineage: Lineage): Section[] {
    return lineage.flatMap((_, depth) => this.byLineage.get(keyOf(lineage.slice(0, depth + 1))) ?? []);
  }

  /** The next sections down; the highest of all, for none. */
  below(section: Section | undefined): readonly Section[] {
    return this.children.get(section) ?? [];
  }

  /** By its whole lineage, or its last name. */
  named(name: string): Section {
    const wanted = name.toLowerCase();
    const section =
      this.byLineage.get(name) ??
      Array.from(this.byLineage.values()).find(({ lineage }) => lineage.at(-1)?.toLowerCase() === wanted);
    if (section) return section;
    throw new InputError(
      `the descriptor has no section for the taxon '${name}'`,
      'name one from its taxon lines',
    );
  }
}
