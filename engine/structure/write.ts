import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { FileNamer } from '../../core/formats/file-names.ts';
import type { Structure } from '../../core/formats/structure/format.ts';
import { InputError } from '../../core/model/input-error.ts';
import {
  STRUCTURE_FORMATS,
  type StructureFormatName,
  writeStructures,
} from '../../core/report/structure-files.ts';
import { explainFileError } from '../files/file-error.ts';
import { Output, refuseOverwrite } from '../files/output.ts';

export interface FolderOptions {
  /** Paths that must not be written over. */
  readonly inputs?: readonly (string | undefined)[];
  /** Names in the folder that new files are to steer round. Others that are there are replaced. */
  readonly keep?: readonly string[];
}

export interface Written {
  readonly files: number;
  /** Files that could not have their row's name as it is, and the first of them. */
  readonly renamed: number;
  readonly example?: string;
}

/** A file for each structure. None appears until all are whole. */
export async function writeFolder(
  structures: AsyncIterable<Structure>,
  format: StructureFormatName,
  folder: string,
  { inputs = [], keep }: FolderOptions = {},
): Promise<Written> {
  const { extension } = STRUCTURE_FORMATS[format];
  const namer = new FileNamer(keep);
  const outputs: Output[] = [];
  const renamed: string[] = [];
  try {
    for await (const structure of structures) {
      if (outputs.length === 0) await makeFolder(folder);
      const name = namer.next(structure.name, extension);
      if (name !== `${structure.name}.${extension}`) renamed.push(name);
      const output = await Output.open(join(folder, name));
      outputs.push(output);
      for await (const piece of writeStructures([structure], format)) await output.write(piece);
      await output.settle();
    }
    await refuseOverwrite(
      inputs,
      outputs.map(({ path }) => path),
    );
    for (const output of outputs) await output.commit();
    return { files: outputs.length, renamed: renamed.length, example: renamed[0] };
  } finally {
    for (const output of outputs) await output.discard();
  }
}

export async function makeFolder(file: string): Promise<void> {
  await mkdir(file, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EEXIST'
      ? new InputError('this is a file', 'name a folder', { file })
      : explainFileError(error, file);
  });
}
