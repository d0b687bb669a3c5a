import { readAlignment } from '../../../core/formats/read.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { textOf } from '../../../core/model/bases.ts';
import type { Row, Sequence, Tag } from '../../../core/model/row.ts';
import { openInput } from '../../../engine/files/input.ts';

const INFERNAL_EXAMPLES = '/usr/share/doc/infernal/examples/testsuite';

export interface Bundle {
  readonly reference: Alignment;
  readonly examples: readonly Sequence[];
}

export function readInfernalExample(file: string): Promise<Alignment> {
  return readAlignment(openInput(`${INFERNAL_EXAMPLES}/${file}`));
}

export function headerTags(id: string, description: string, comments: readonly string[]): Tag[] {
  return [
    { key: 'ID', value: id },
    { key: 'DE', value: description },
    ...comments.map((value) => ({ key: 'CC', value })),
  ];
}

/** The rows that hold none of the examples, whole or in part, and are held by none. */
export function withoutExamples(rows: readonly Row[], examples: readonly Sequence[]): Row[] {
  const letters = ({ bases }: Sequence): string => textOf(bases).toUpperCase();
  const held = examples.map(letters);
  return rows.filter((row) => {
    const own = letters(row);
    return !held.some((example) => example.includes(own) || own.includes(example));
  });
}

export function required<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`Debian's data no longer has ${what}`);
  return value;
}
