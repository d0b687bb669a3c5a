import { readAlignment } from '../../formats/read.ts';
import { respaced } from '../../formats/stockholm-respace.ts';
import { templateOf } from '../../formats/stockholm-template.ts';
import { textSource } from '../../formats/text.ts';
import { writeAlignment } from '../../formats/write.ts';
import type { Alignment } from '../../model/alignment.ts';
import { VERSION_TAG } from '../../model/document-tags.ts';
import { InputError } from '../../model/input-error.ts';
import { hasOwnLines } from './plain.ts';

const usualText = (alignment: Alignment): string => [...writeAlignment(alignment, 'sto')].join('');

/**
 * An alignment as Stockholm in the spacing and line ends of `model`, the text of an earlier file, so that
 * the two differ only where they say different things. Undefined if the usual writer should be used: the
 * model is its own work or is no alignment, or the result would not read back as the same alignment.
 */
export async function textLike(
  model: string,
  given: Alignment,
  { linesUp = false } = {},
): Promise<string | undefined> {
  const template = templateOf(model.split(/\r\n?|\n/));
  if (!template) return undefined;
  // The version is that of Stemwise's own lines, so a file without any need not gain it.
  const isVersion = ({ key }: { key: string }): boolean => key === VERSION_TAG.key;
  const needsVersion = template.tags.some(isVersion) || hasOwnLines(given);
  const alignment = needsVersion ? given : { ...given, tags: given.tags.filter((tag) => !isVersion(tag)) };
  try {
    if ((await rewritten(model)) === model) return undefined;
    const text = respaced(alignment, template, linesUp).join(/\r\n?|\n/.exec(model)?.[0]);
    return (await rewritten(text)) === usualText(alignment) ? text : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function rewritten(text: string): Promise<string> {
  return usualText(await readAlignment(textSource(text)));
}
