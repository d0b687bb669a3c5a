import type { SetAside } from '../../align/outcome.ts';
import type { Frame } from '../../model/alignment.ts';
import { textOf } from '../../model/bases.ts';
import type { Tag } from '../../model/row.ts';

/** `#=GF`: a query that could not be aligned, as the JSON array of its name, description, reason and bases. */
export const SET_ASIDE_KEY = 'SETASIDE';

export function setAsideTag({ query, reason }: SetAside): Tag {
  return {
    key: SET_ASIDE_KEY,
    value: JSON.stringify([query.name, query.description, reason, textOf(query.bases)]),
  };
}

/** A line that someone has made unreadable is passed over here, and stays in the document as it is. */
export function setAsideOf({ tags }: Pick<Frame, 'tags'>): SetAside[] {
  return tags.flatMap(({ key, value }) => {
    const fields = key === SET_ASIDE_KEY ? parseFields(value) : [];
    if (fields.length < 4) return [];
    const [name, description, reason, bases] = fields;
    return [
      { status: 'set-aside', query: { name, description, bases: new TextEncoder().encode(bases) }, reason },
    ];
  });
}

function parseFields(text: string): string[] {
  try {
    const fields: unknown = JSON.parse(text);
    return Array.isArray(fields) ? fields.map(String) : [];
  } catch {
    return [];
  }
}
