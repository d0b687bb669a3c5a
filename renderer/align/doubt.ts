import { counted, grouped } from '../../core/model/wording.ts';
import type { FamilyShare, FamilySurvey } from '../../engine/library/survey.ts';
import { capitalised } from '../ui/explain-error.ts';

/** Why the user has to choose a reference after all. */
export interface Doubt {
  readonly survey: FamilySurvey;
  /** If a reference was tried and took no sequence: its title, and the first sequence's reason. */
  readonly refusal?: { readonly title: string; readonly reason: string };
}

export function isMostlyDistant({ count, distant }: FamilyShare): boolean {
  return 2 * distant > count;
}

/** The family to align to without asking: the only one, if at least half of the sequences fit it well. */
export function plainFamily({ families: [first, second], examined }: FamilySurvey): FamilyShare | undefined {
  return first && !second && 2 * (first.count - first.distant) >= examined ? first : undefined;
}

/** Whether another reference is wanted: some sequences have no family, or only a distant one. */
export function lacksReference({ families, examined }: FamilySurvey): boolean {
  return families.reduce((sum, { count, distant }) => sum + count - distant, 0) < examined;
}

export function describeDoubt({ survey, refusal }: Doubt): { heading: string; text: string } {
  const { families, total, tried } = survey;
  const these = total === 1 ? 'this sequence' : 'these sequences';
  const more = tried.count - tried.titles.length;
  const all = `${tried.titles.join(', ')}${more > 0 ? ` and ${grouped(more)} more` : ''}`;
  const searched = `Both strands were tried against the library’s ${counted(tried.count, 'reference')}: ${all}.`;
  if (refusal) {
    const others =
      families.length > 0 ? ' The library has these instead:' : ' No other reference in the library fits.';
    return {
      heading: `${refusal.title} does not fit ${these}`,
      text: `${capitalised(refusal.reason)}.${others}`,
    };
  }
  if (families.length === 0) return { heading: `No reference fits ${these}`, text: searched };
  if (families.length === 1 && !isMostlyDistant(families[0]))
    return { heading: 'No reference fits most of these sequences', text: searched };
  if (families.length === 1)
    return {
      heading: `The library has only a distant relative of ${these}`,
      text: `A structure taken from it would be wrong in places. ${searched}`,
    };
  return {
    heading: `These sequences are of ${families.length} families`,
    text: 'A document holds one family. Choose which to open; the other sequences are set aside in it, ready to be aligned next.',
  };
}

export function describeShare(share: FamilyShare, { examined, total }: FamilySurvey): string {
  const { count } = share;
  const size =
    examined < total
      ? `about ${counted(Math.round((count * total) / examined), 'sequence')}`
      : counted(count, 'sequence');
  return isMostlyDistant(share) ? `${size}, only distantly related` : size;
}
