/** Where in the user's input something is. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A mistake in what the user gave us. Any other error is a bug. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problem: string;
  readonly remedy: string;
  readonly place: Place;

  /** `problem` and `remedy` are lower-case clauses with no full stop. */
  constructor(problem: string, remedy: string, place: Place = {}) {
    super(`${describePlace(place)}${problem}; ${remedy}`);
    this.problem = problem;
    this.remedy = remedy;
    this.place = place;
  }

  /** The same error, with the parts of its place that were unknown filled in. */
  at(place: Place): InputError {
    return new InputError(this.problem, this.remedy, { ...place, ...this.place });
  }
}

/** Runs `action`, giving any input error from it this place. */
export function locating<T>(place: Place, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? error.at(place) : error;
  }
}

/** The prefix of a message, such as `ref.sto, line 4: `; empty for an unknown place. */
export function describePlace({ file, line, column }: Place): string {
  const parts = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
  return parts.length > 0 ? `${parts.join(', ')}: ` : '';
}
