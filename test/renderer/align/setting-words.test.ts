import { expect, test } from 'vitest';
import { COMMON_PARAMETERS } from '../../../core/align/options.ts';
import { CLASSIFY_PARAMETERS } from '../../../core/classify/classifier.ts';
import { METHODS } from '../../../core/methods/methods.ts';
import type { Parameter } from '../../../core/model/settings.ts';
import { choiceLabelOf, labelOf, withoutFlags } from '../../../renderer/align/setting-words.ts';

test('no setting names a flag, and every choice has words of its own', () => {
  const sets = [COMMON_PARAMETERS, CLASSIFY_PARAMETERS, ...METHODS.map(({ parameters }) => parameters)];
  for (const [key, parameter] of sets.flatMap((set) => Object.entries<Parameter>(set))) {
    expect(labelOf(key, parameter)).not.toContain('--');
    for (const choice of parameter.kind === 'choice' ? parameter.choices : [])
      expect(choiceLabelOf(key, choice)).not.toBe(choice);
  }
});

test.each([
  [
    'check the reference, or use --keep-all',
    'check the reference, or use the setting “Keep sequences that do not look like this RNA”',
  ],
  ['a tree was derived; --tree gives your own', 'a tree was derived'],
  [
    'no room; use --insertions widen',
    'no room; use “Add columns for them” under the setting “Bases that have no column”',
  ],
  ['give the --taxonomy that it was built with', 'give the taxonomy that it was built with'],
  ['name a reference that has one with -r, or use --borrow', 'name a reference that has one'],
  ['give it a taxonomy (--taxonomy)', 'give it a taxonomy'],
  ['correct the line, or on the command line let --drop-disagreeing unpair that base', 'correct the line'],
  ["'AC--gu' is too short; lengthen it", "'AC--gu' is too short; lengthen it"],
])('%s', (message, shown) => expect(withoutFlags(message)).toBe(shown));
