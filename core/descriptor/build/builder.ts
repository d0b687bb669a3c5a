import { InputError } from '../../model/input-error.ts';
import { type Taxon, ancestry, lineageOfTaxon } from '../../model/taxonomy.ts';
import type { Reference } from '../../reference/reference.ts';
import { evenSample } from '../../reference/sample.ts';
import { type ReferenceTaxonomy, taxonomyOf } from '../../reference/taxa.ts';
import { informationOf } from '../language/consensus.ts';
import {
  DEFAULT_WINDOW,
  DESCRIPTOR_LIMITS,
  type Descriptor,
  type Element,
  type ElementStatistics,
  type Section,
} from '../language/descriptor.ts';
import { type ColumnSummary, requireStructure, sampledRows, summariseColumns } from './columns.ts';
import { type CutRow, Fragments } from './fragments.ts';
import { type Slot, layOut } from './layout.ts';
import { GENERATED_PAIRS, Survey } from './survey.ts';

/** Bits by which a taxon's own statistics must better its ancestors', for an element to enter its section. */
const SECTION_GAIN = 8;
/** Rows that a taxon's statistics are taken from, at most. */
const TAXON_SAMPLE = 100;
/** The share of a family's sequences that the generated number of exceptions should suffice for. */
const COMPLETE_SHARE = 0.95;
/** The cut-off is this share of the bits that the consensus holds, and at least these many bits. */
const CUTOFF = { share: 0.05, least: 25 };
/** An element that all but this share of the rows stop short of is taken for an extension that may be absent. */
const OPTIONAL_SHARE = 0.03;
const DROPOFF_BITS = 30;

/** CRWAlign-2's stage 1. The taxon sections are made when first asked for. */
export class DescriptorBuilder {
  /** The descriptor of all rows, without sections. */
  readonly general: Descriptor;
  readonly taxonomy: ReferenceTaxonomy;
  readonly summary: ColumnSummary;
  readonly fragments: Fragments;
  private readonly slots: readonly Slot[];
  private readonly fewestRows: number;
  private readonly sections = new Map<Taxon, Section>();

  constructor(reference: Reference, fewestRows: number) {
    this.fewestRows = fewestRows;
    this.taxonomy = taxonomyOf(reference);
    this.summary = summariseColumns(reference);
    this.slots = layOut(requireStructure(reference), this.summary.occupancy);
    if (this.slots.length > DESCRIPTOR_LIMITS.elements) {
      throw new InputError(
        `the structure has ${this.slots.length} elements, and a descriptor takes ${DESCRIPTOR_LIMITS.elements}`,
        'cut the reference to a region',
      );
    }
    const ranges = this.slots.map(({ columns }) => columns);
    this.fragments = new Fragments(reference.rows, ranges, this.summary.occupancy);
    this.general = this.describeAll(sampledRows(reference));
  }

  /** The descriptor with a section for each taxon that has enough rows and differs from its parent. */
  whole(): Descriptor {
    const sections = this.taxonomy.taxa
      .filter((taxon) => this.hasSection(taxon))
      .map((taxon) => this.sectionOf(taxon));
    return { ...this.general, sections: sections.filter(({ elements }) => elements.size > 0) };
  }

  /** The sections of a taxon and its ancestors, the highest first. */
  sectionsOver(taxon: Taxon): Section[] {
    return ancestry(taxon)
      .reverse()
      .filter((ancestor) => this.hasSection(ancestor))
      .map((ancestor) => this.sectionOf(ancestor))
      .filter(({ elements }) => elements.size > 0);
  }

  private hasSection({ parent, rows }: Taxon): boolean {
    return parent !== undefined && rows.length >= this.fewestRows && rows.length < parent.rows.length;
  }

  private survey(sample: readonly number[]): Survey[] {
    const { fragments, summary } = this;
    const rows = sample.map((row) => fragments.of(row));
    return this.slots.map((slot, element) => new Survey(summary.composition, rows, slot, element));
  }

  private describeAll(sample: readonly number[]): Descriptor {
    const surveys = this.survey(sample);
    const statistics = surveys.map((survey) =>
      survey.rowCount < OPTIONAL_SHARE * sample.length ? optional(survey.statistics()) : survey.statistics(),
    );
    const elements = this.slots.map((slot, index) =>
      elementOf(slot, statistics[index], statistics[Math.min(index, slot.partner)]),
    );
    const information = elements.reduce((sum, { consensus }) => sum + informationOf(consensus?.[0] ?? ''), 0);
    const thresholds = {
      cutoff: Math.round(Math.max(CUTOFF.least, CUTOFF.share * information)),
      dropoff: DROPOFF_BITS,
      exceptions: exceptionsNeeded(surveys, sample.length),
    };
    return { elements, sections: [], thresholds, bothStrands: true, window: DEFAULT_WINDOW };
  }

  private sectionOf(taxon: Taxon): Section {
    const known = this.sections.get(taxon);
    if (known) return known;
    const above = taxon.parent ? this.sectionsOver(taxon.parent) : [];
    const elements = new Map<number, ElementStatistics>();
    this.survey(evenSample(taxon.rows, TAXON_SAMPLE)).forEach((survey, index) => {
      const own = survey.statistics();
      const inherited = above.findLast((section) => section.elements.has(index))?.elements.get(index);
      if (survey.fit(own) - survey.fit(inherited ?? this.general.elements[index]) > SECTION_GAIN)
        elements.set(index, own);
    });
    const section = { lineage: lineageOfTaxon(taxon), rows: taxon.rows.length, elements };
    this.sections.set(taxon, section);
    return section;
  }
}

function optional(statistics: ElementStatistics): ElementStatistics {
  return { ...statistics, lengths: new Map([...(statistics.lengths ?? []), [0, 1]]) };
}

/** `helix` holds the statistics of the 5′ strand. */
function elementOf(slot: Slot, statistics: ElementStatistics, helix: ElementStatistics | undefined): Element {
  const lengths = Array.from(statistics.lengths?.keys() ?? []);
  const mostMispairs = Math.max(0, ...(helix?.mispairs?.keys() ?? []));
  return {
    ...slot,
    ...statistics,
    minLength: Math.min(...lengths),
    maxLength: Math.max(...lengths),
    pairing: helix && { pairs: GENERATED_PAIRS, mostMispairs, pairFraction: 0, ends: 'mm' },
  };
}

/** Judged by how many each row would need, had it been left out of the reference. */
function exceptionsNeeded(surveys: readonly Survey[], rowCount: number): number {
  const needs = new Map<CutRow, number>();
  for (const survey of surveys)
    for (const row of survey.rowsWithUniqueCount()) needs.set(row, (needs.get(row) ?? 0) + 1);
  const mostFirst = Array.from(needs.values()).sort((a, b) => b - a);
  const needed = mostFirst[Math.floor((1 - COMPLETE_SHARE) * rowCount)] ?? 0;
  return Math.min(DESCRIPTOR_LIMITS.exceptions, Math.max(1, needed));
}
