import { counted } from '../../core/model/wording.ts';
import type { Library, LibraryEntry } from './library.ts';

/** Advice on a better reference must not take long, so it rests on this much. */
export const ADVICE_SAMPLE = { sequences: 50, bases: 100_000 };

/** Such as `5S ribosomal RNA (RF00001)`. */
export function describeEntry({ title, id }: LibraryEntry): string {
  return title === id ? id : `${title} (${id})`;
}

/** Why a sequence that has no family is set aside. */
export function noFamilyReason({ entries }: Library): string {
  return `no family: it fits none of the library's ${counted(entries.length, 'reference')}`;
}
