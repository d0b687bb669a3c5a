import { onTestFinished, vi } from 'vitest';
import { sandbox } from './cli.ts';
import { makeFamily } from './families.ts';
import { seedText } from './rfam-server.ts';

/** Three made-up families, with seeds as Rfam writes them. */
export const FAMILIES = ['alpha', 'beta', 'gamma'].map((name, at) => {
  const { alignment, member } = makeFamily(70 + at, { hairpins: 2, rows: 8 });
  const accession = `RF9000${at}`;
  const seed = seedText(alignment, accession, name, `The ${name} RNA`);
  return { name, accession, seed, width: alignment.width, member: () => member().replaceAll('-', '') };
});

/** A sandbox with an empty library of its own. */
export function librarySandbox(files: Record<string, string | Uint8Array> = {}) {
  const box = sandbox(files);
  vi.stubEnv('STEMWISE_HOME', box.path('.home'));
  vi.stubEnv('STEMWISE_CACHE', box.path('.cache'));
  onTestFinished(() => void vi.unstubAllEnvs());
  return { ...box, library: box.path('.home/library') };
}
