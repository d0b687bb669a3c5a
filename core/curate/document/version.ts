import type { Frame } from '../../model/alignment.ts';
import { VERSION_TAG, withTag } from '../../model/document-tags.ts';
import { InputError } from '../../model/input-error.ts';
import { tagValue } from '../../model/row.ts';

export function withVersion<Framed extends Frame>(frame: Framed): Framed {
  return { ...frame, tags: withTag(frame.tags, VERSION_TAG.key, VERSION_TAG.value) };
}

/** Editing a newer document could break what its tags mean. */
export function refuseNewerVersion({ tags }: Frame): void {
  const version = tagValue(tags, VERSION_TAG.key);
  if (version === undefined || Number(version) <= Number(VERSION_TAG.value)) return;
  throw new InputError(
    `a newer Stemwise saved this document (format ${version}; this one reads up to ${VERSION_TAG.value})`,
    'update Stemwise to open it',
  );
}
