import { InputError, type Place, describePlace, locating } from '../../model/input-error.ts';
import {
  DEFAULT_WINDOW,
  DESCRIPTOR_LIMITS,
  type Descriptor,
  type Element,
  type ElementStatistics,
  type Section,
  type StrandKind,
  type Thresholds,
} from '../language/descriptor.ts';
import { type Arguments, type Written, resolveElements, statisticsOf } from './elements.ts';
import { type Token, Tokens, unexpected } from './tokens.ts';
import { type Value, Variables, countOf, numberOf, stringOf, weightsOf } from './values.ts';

export interface DescriptorReadOptions {
  /** What messages call the text. */
  readonly file?: string;
  /** Hears of each part of RNAMotif's language that was passed over. */
  readonly warn?: (message: string) => void;
}

const ANY_ELEMENT = ['tag', 'len', 'minlen', 'maxlen', 'seq', 'mismatch', 'matchfrac', 'consensus', 'cols'];
const STRAND = [...ANY_ELEMENT, 'mispair', 'pairfrac', 'ends', 'pair', 'bulge'];
const ARGUMENTS = { ss: ANY_ELEMENT, h5: STRAND, h3: STRAND };
const IN_SECTION = ['tag', 'len', 'consensus'];
const SECTION_ARGUMENTS = { ss: IN_SECTION, h5: [...IN_SECTION, 'mispair', 'bulge'], h3: IN_SECTION };
const FOREIGN_ELEMENTS: readonly [RegExp, string][] = [
  [/^p[53]$/, 'a parallel helix'],
  [/^t[123]$/, 'a triple helix'],
  [/^q[1-4]$/, 'a quadruple helix'],
  [/^ctx$/, "RNAMotif's context element"],
];
/** RNAMotif's settings that change what matches, and that Stemwise does not follow. */
const FOREIGN_SETTINGS = ['iupac', 'wc_strict'];
const LARGEST_WINDOW = 100_000;
const MOST_BITS = 1e6;

/** Reads RNAMotif's core language and CRWAlign-2's extensions; docs/descriptors.md has the grammar. */
export function parseDescriptor(text: string, { file, warn }: DescriptorReadOptions = {}): Descriptor {
  const warnAt = (message: string, place: Place): void => warn?.(describePlace({ file, ...place }) + message);
  return locating({ file }, () => new DescriptorParser(text, warnAt).parse());
}

class DescriptorParser {
  private readonly tokens: Tokens;
  private readonly variables: Variables;
  private readonly warn: (message: string, place: Place) => void;

  constructor(text: string, warn: DescriptorParser['warn']) {
    this.warn = warn;
    this.tokens = new Tokens(text, (comment, place) => {
      if (/^#\s*include\s+\S+\s*$/.test(comment)) warn('#include is not followed; paste the file in', place);
    });
    this.variables = new Variables(this.tokens);
  }

  parse(): Descriptor {
    const { tokens, variables } = this;
    const limits = this.readHead();
    const windowSize = variables.get('windowsize');
    const window = windowSize ? countOf(windowSize, LARGEST_WINDOW) : DEFAULT_WINDOW;
    const written = this.readElements(ARGUMENTS);
    if (written.length === 0) throw unexpected(tokens.peek(), 'ss, h5 or h3');
    if (!['taxon', 'sites', 'score', ''].some((word) => tokens.sees(word)))
      throw unexpected(tokens.peek(), 'ss, h5, h3 or a taxon section');
    const elements = resolveElements(written, variables, window);
    const sections = this.readSections(elements);
    this.passOverForeignSections();
    const strands = variables.get('chk_both_strs');
    const bothStrands = !strands || countOf(strands, 1) === 1;
    return { elements, sections, thresholds: thresholdsOf(limits), bothStrands, window };
  }

  /** Reads the variables and `limits`, up to and including `descr`. As in RNAMotif, `parms` may be left out. */
  private readHead(): Arguments {
    const { tokens } = this;
    const hasParms = tokens.skip('parms');
    let limits: Arguments = {};
    while (!tokens.skip('descr')) {
      const name = tokens.take();
      if (name.kind === 'word' && name.text === 'limits' && tokens.sees('(')) {
        limits = this.readArguments(['cutoff', 'dropoff', 'exceptions']);
        continue;
      }
      const isAssigned = ['=', '+=', '-='].some((sign) => tokens.sees(sign));
      if (name.kind !== 'word' || !(hasParms || isAssigned) || name.text in ARGUMENTS)
        throw unexpected(name, hasParms ? "a variable or 'descr'" : "'parms' or 'descr'");
      this.variables.assign(name.text);
      tokens.expect(';');
      if (FOREIGN_SETTINGS.includes(name.text))
        this.warn(`the setting ${name.text} has no effect`, name.place);
    }
    return limits;
  }

  private readElements(allowed: Record<StrandKind, readonly string[]>): Written[] {
    const written: Written[] = [];
    for (;;) {
      const token = this.tokens.peek();
      const kind = (['ss', 'h5', 'h3'] as const).find((word) => this.tokens.skip(word));
      if (!kind) {
        refuseForeignElement(token);
        return written;
      }
      if (written.length === DESCRIPTOR_LIMITS.elements)
        throw new InputError(
          `there are over ${written.length} elements`,
          'split the descriptor',
          token.place,
        );
      written.push({ kind, token, given: this.readArguments(allowed[kind]) });
    }
  }

  private readArguments(allowed: readonly string[]): Arguments {
    const { tokens, variables } = this;
    const given: Partial<Record<string, Value>> = {};
    if (!tokens.skip('(') || tokens.skip(')')) return given;
    do {
      const name = tokens.take();
      if (name.kind !== 'word' || !allowed.includes(name.text))
        throw unexpected(name, `one of ${allowed.join(', ')}`);
      if (given[name.text] && name.text !== 'pair') throw unexpected(name, 'each argument once');
      const before = name.text === 'pair' ? (given.pair ?? variables.get('wc')) : undefined;
      given[name.text] = variables.readAssigned(before);
    } while (tokens.skip(','));
    tokens.expect(')', "',' or ')'");
    return given;
  }

  private readSections(elements: readonly Element[]): Section[] {
    const { tokens } = this;
    const indexOf = new Map(
      elements.map(({ kind, tag }, index) => [tag === undefined ? '' : kind + tag, index]),
    );
    const sections = new Map<string, Section>();
    while (tokens.skip('taxon')) {
      const name = tokens.takeKind('string', "a quoted lineage, such as 'Bacteria;Firmicutes'");
      const lineage = name.text.split(';').flatMap((taxon) => taxon.trim() || []);
      if (lineage.length === 0 || sections.has(lineage.join(';')))
        throw unexpected(name, 'a lineage that has no section yet');
      const { rows } = this.readArguments(['rows']);
      const statistics = new Map<number, ElementStatistics>();
      for (const { kind, token, given } of this.readElements(SECTION_ARGUMENTS)) {
        const index = given.tag && indexOf.get(kind + stringOf(given.tag));
        if (index === undefined || statistics.has(index))
          throw unexpected(given.tag?.token ?? token, `the tag of an ${kind} in descr, once in each section`);
        for (const weighted of [given.len, given.mispair])
          if (weighted) weightsOf(weighted, DESCRIPTOR_LIMITS.length);
        statistics.set(index, statisticsOf(given));
      }
      sections.set(lineage.join(';'), { lineage, rows: rows ? countOf(rows, 1e9) : 1, elements: statistics });
    }
    return Array.from(sections.values());
  }

  private passOverForeignSections(): void {
    const { tokens } = this;
    if (tokens.sees('sites')) {
      this.warn('the sites section is not applied, so some hits may break its rules', tokens.peek().place);
      tokens.skipTo(['score']);
    }
    if (tokens.sees('score'))
      this.warn('the score section is not run, so hits that it would reject are kept', tokens.peek().place);
    else tokens.takeKind('end', 'ss, h5, h3 or a taxon section');
  }
}

function refuseForeignElement({ kind, text, place }: Token): void {
  const name = kind === 'word' && FOREIGN_ELEMENTS.find(([shape]) => shape.test(text))?.[1];
  if (name)
    throw new InputError(
      `${text} is ${name}, which Stemwise does not search for`,
      'expected ss, h5 or h3',
      place,
    );
}

function thresholdsOf({ cutoff, dropoff, exceptions }: Arguments): Thresholds {
  return {
    cutoff: cutoff && numberOf(cutoff, -MOST_BITS, MOST_BITS),
    dropoff: dropoff && numberOf(dropoff, 0, MOST_BITS),
    exceptions: exceptions ? countOf(exceptions, DESCRIPTOR_LIMITS.exceptions) : 0,
  };
}
