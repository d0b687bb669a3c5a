import { describeSize } from '../../core/descriptor/language/summary.ts';
import { parseDescriptor } from '../../core/descriptor/syntax/read.ts';
import { InputError, type Place } from '../../core/model/input-error.ts';

export type Check =
  | { readonly error: InputError }
  | { readonly size: string; readonly exceptions: number; readonly warnings: readonly string[] };

export function checkDescriptor(text: string): Check {
  const warnings: string[] = [];
  try {
    const descriptor = parseDescriptor(text, { warn: (warning) => warnings.push(warning) });
    return { size: describeSize(descriptor), exceptions: descriptor.thresholds.exceptions, warnings };
  } catch (error) {
    if (error instanceof InputError) return { error };
    throw error;
  }
}

/** The characters of the word or symbol at a place, for selecting it. */
export function rangeAt(text: string, { line = 1, column = 1 }: Place): [number, number] {
  let start = 0;
  for (let passed = 1; passed < line; passed++) start = text.indexOf('\n', start) + 1;
  start = Math.min(text.length, start + column - 1);
  return [start, start + (/^(\w+|.)?/.exec(text.slice(start))?.[0].length ?? 0)];
}
