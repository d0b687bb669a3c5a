import { readAlignment } from '../../../core/formats/read.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { openInput } from '../../files/input.ts';
import { chosenFile } from '../access.ts';
import type { ChosenFile, Job } from '../protocol.ts';

export function firstFile({ session }: Job): ChosenFile | undefined {
  return session.file === undefined ? undefined : chosenFile(session.file);
}

export async function open(job: Job, file: ChosenFile): Promise<Alignment> {
  return readAlignment(openInput(await job.pathOf(file)), { warn: job.warn });
}
