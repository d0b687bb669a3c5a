import { InputError } from '../../core/model/input-error.ts';

const DENIED = ['permission is denied', 'change its permissions, or choose another place'] as const;
const MISSING = ['there is no such file or folder', 'check the path'] as const;
const FULL = ['the disk is full', 'free some space, or write elsewhere'] as const;

const EXPLANATIONS: Record<string, readonly [problem: string, remedy: string]> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EISDIR: ['this is a folder', 'name a file'],
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: DENIED,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: ['the file would be larger than the system allows', 'write elsewhere, or compress it with .gz'],
  ENAMETOOLONG: ['the name is too long', 'shorten it'],
  Z_BUF_ERROR: ['the gzip data is cut short', 'fetch or compress the file again'],
  Z_DATA_ERROR: ['the gzip data is damaged', 'fetch or compress the file again'],
};

/** A system error that the user can mend, as an input error; any other error unchanged. */
export function explainFileError(error: unknown, file: string): unknown {
  const explanation =
    error instanceof Error && 'code' in error ? EXPLANATIONS[String(error.code)] : undefined;
  return explanation ? new InputError(...explanation, { file }) : error;
}
