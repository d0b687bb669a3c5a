import { stat } from 'node:fs/promises';
import { InputError } from '../../core/model/input-error.ts';
import { openInput } from '../files/input.ts';

/** Bytes of text past which a file's spacing is not kept. Nobody reads a diff of so much, and saving would be slow. */
const LARGEST_MODEL = 20_000_000;

/** The text of a file whose spacing is to be kept, exactly as it stands. Undefined if it is absent, unreadable or too large. */
export async function readModel(path: string): Promise<string | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile() || found.size > LARGEST_MODEL) return undefined;
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of openInput(path).chunks) {
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes > LARGEST_MODEL) return undefined;
    }
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  return Buffer.concat(chunks).toString('utf8');
}
