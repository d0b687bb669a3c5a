import { stat } from 'node:fs/promises';
import { plainAlignment } from '../../../core/curate/document/plain.ts';
import { textLike } from '../../../core/curate/document/spacing.ts';
import { rowParcels } from '../../../core/curate/document/row-parcels.ts';
import { refuseNewerVersion } from '../../../core/curate/document/version.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { stockholm } from '../../../core/formats/stockholm.ts';
import { formatFor, writeAlignment } from '../../../core/formats/write.ts';
import type { Alignment, Frame } from '../../../core/model/alignment.ts';
import { STALE_TAGS_NOTE, hasStaleColumnTags } from '../../../core/model/column-tags.ts';
import { locating } from '../../../core/model/input-error.ts';
import { withAllBases } from '../../documents/all-bases.ts';
import { kindOfFile } from '../../documents/inspect.ts';
import { readModel } from '../../documents/model-file.ts';
import { recentPaths, rememberPath } from '../../documents/recent.ts';
import { watchedInput } from '../../documents/watched-input.ts';
import { writeOutput } from '../../files/output.ts';
import { chosenFile, isWithin, mayTouch } from '../access.ts';
import type { ChosenFile, Job } from '../protocol.ts';

/** Changes whenever a file does; empty if there is no such file. */
export type Stamp = string;

/** A document's file, as it was when last read or written. */
export interface Origin {
  readonly file: ChosenFile;
  readonly stamp: Stamp;
  /** False if saving there would change the file's format, or drop something that reading passed over. */
  readonly savable: boolean;
}

export function firstFile({ session }: Job): ChosenFile | undefined {
  return session.file === undefined ? undefined : chosenFile(session.file);
}

export async function recent(job: Job): Promise<ChosenFile[]> {
  const files: ChosenFile[] = [];
  for (const file of (await recentPaths()).map(chosenFile))
    if ((await mayTouch(job.session, file.path)) && (await stampOf(job, file))) files.push(file);
  return files;
}

export async function stampOf(job: Job, file: ChosenFile): Promise<Stamp> {
  const found = await stat(await job.pathOf(file)).catch(() => undefined);
  return found ? `${found.size}:${found.mtimeMs}` : '';
}

export async function isAligned(job: Job, file: ChosenFile): Promise<boolean> {
  return (await kindOfFile(await job.pathOf(file))) !== 'unaligned';
}

/** Sends the rows as parcels. A copy from the browser's computer has no origin. */
export async function open(job: Job, file: ChosenFile): Promise<{ frame: Frame; origin?: Origin }> {
  const path = await job.pathOf(file);
  const stamp = await stampOf(job, file);
  let savable = (await kindOfFile(path)) === 'stockholm';
  const warn = (message: string): void => {
    savable = false;
    job.warn(message.replace(path, () => file.name));
  };
  const given = await readAlignment(watchedInput(job, path), {
    warn,
    takesUnalignedStructures: true,
    compact: true,
  });
  const { rows, ...frame } = await withAllBases(job, path, given, warn);
  locating({ file: path }, () => refuseNewerVersion(frame));
  if (hasStaleColumnTags(frame)) job.warn(`${file.name}: ${STALE_TAGS_NOTE}`);
  await Promise.all(rowParcels(rows, frame.width).map(job.send));
  if (job.session.uploads && isWithin(job.session.uploads, path)) return { frame };
  await rememberPath(path);
  return { frame, origin: { file, stamp, savable } };
}

export interface WriteOptions {
  /** Leaves out Stemwise's own lines. */
  readonly plain?: boolean;
  /** A Stockholm file whose spacing is kept. */
  readonly like?: ChosenFile;
}

/** Writes the format of an extension, whole or not at all. */
export async function write(
  job: Job,
  file: ChosenFile,
  given: Alignment,
  format: string,
  { plain, like }: WriteOptions = {},
): Promise<void> {
  const alignment = plain ? plainAlignment(given, job.warn) : given;
  const hasModel = like && formatFor(format) === stockholm && (await mayTouch(job.session, like.path));
  const model = hasModel ? await readModel(await job.pathOf(like)) : undefined;
  const spaced = model && (await textLike(model, alignment, { linesUp: plain }));
  async function* pieces(): AsyncGenerator<string> {
    let written = 0;
    for (const piece of spaced ? [spaced] : writeAlignment(alignment, format, job.warn)) {
      job.progress(written++ / (alignment.rows.length + 1));
      await job.breathe();
      yield piece;
    }
  }
  await writeOutput(await job.pathOf(file), pieces());
}

/** Keeps the spacing of the file that the document came from, which is this one unless `like` says otherwise. */
export async function save(job: Job, file: ChosenFile, alignment: Alignment, like = file): Promise<Origin> {
  await write(job, file, alignment, 'sto', { like });
  await rememberPath(await job.pathOf(file));
  return { file, stamp: await stampOf(job, file), savable: true };
}
