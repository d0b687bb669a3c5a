import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function tryLink() {
  const folder = mkdtempSync(join(tmpdir(), 'stemwise-link-'));
  try {
    symlinkSync(join(folder, 'target'), join(folder, 'link'));
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Windows lets only an administrator, or a user in developer mode, make symbolic links. */
export const CAN_LINK = tryLink();
