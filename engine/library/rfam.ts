import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../core/model/input-error.ts';
import { kindOfFile } from '../documents/inspect.ts';
import { withScratchFolder } from '../files/scratch-folder.ts';
import { type AddOptions, type Addition, addFamilies } from './change.ts';
import { DownloadError, download } from './download.ts';
import { RFAM_ACCESSION } from './entry-files.ts';
import { type Family, type LibraryListener, readFamilies } from './families.ts';

/** As Rfam's documentation gives them, on its pages "API" and "FTP site". */
const RFAM = { site: 'https://rfam.org', files: 'https://ftp.ebi.ac.uk/pub/databases/Rfam/CURRENT' };
/** What Rfam's site takes for an accession or a name. */
const FAMILY_NAME = /^[\w-]+$/;

/** 5S and 5.8S, and then the small and the large subunit's RNA of bacteria, archaea and eukaryotes. */
const RIBOSOMAL = ['RF00001', 'RF00002', 'RF00177', 'RF01959', 'RF01960', 'RF02541', 'RF02540', 'RF02543'];

/** Families by accession or name, or the words `rrna` and `all`. */
export async function fetchFromRfam(
  wanted: readonly string[],
  options: AddOptions,
  listener: LibraryListener,
): Promise<Addition> {
  const requests = requestsFor(wanted);
  return withScratchFolder(join(tmpdir(), 'stemwise-rfam-'), async (folder) => {
    for (const [at, request] of requests.entries()) {
      await fetchOne(request, join(folder, request.name), {
        signal: listener.signal,
        progress: (share, message) => listener.progress?.((at + (share || 0)) / requests.length, message),
      });
    }
    async function* families(): AsyncGenerator<Family> {
      for (const request of requests) {
        try {
          yield* readFamilies([join(folder, request.name)], listener);
        } catch (error) {
          throw error instanceof InputError
            ? failure(request, `what it sent is faulty: ${error.problem}`)
            : error;
        }
      }
    }
    return addFamilies(families(), options, listener);
  });
}

interface Request {
  readonly name: string;
  readonly address: string;
  readonly isFamily: boolean;
}

function requestsFor(wanted: readonly string[]): Request[] {
  // A mirror serves both kinds of address from one root.
  const mirror = process.env.STEMWISE_RFAM?.replace(/\/+$/, '') || undefined;
  const names = wanted.flatMap((given) => {
    const name = given.trim();
    if (!FAMILY_NAME.test(name))
      throw new InputError(
        `'${name}' is not an accession or a name of Rfam's`,
        'give one such as RF00001 or 5S_rRNA',
      );
    return /^rrna$/i.test(name) ? RIBOSOMAL : [RFAM_ACCESSION.test(name) ? name.toUpperCase() : name];
  });
  if (names.some((name) => /^all$/i.test(name)))
    return [{ name: 'Rfam.seed', address: `${mirror ?? RFAM.files}/Rfam.seed.gz`, isFamily: false }];
  return Array.from(new Set(names), (name) => ({
    name,
    address: `${mirror ?? RFAM.site}/family/${name}/alignment?gzip=1`,
    isFamily: true,
  }));
}

async function fetchOne(
  request: Request,
  path: string,
  { signal, progress }: LibraryListener,
): Promise<void> {
  const { name, address, isFamily } = request;
  progress?.(0, name);
  try {
    await download(address, path, {
      signal,
      progress: (bytes, total) =>
        progress?.(Math.min(1, bytes / total), `${name}, ${(bytes / 1e6).toFixed(1)} MB`),
    });
  } catch (error) {
    if (!(error instanceof DownloadError)) throw error;
    if (isFamily && error.status === 404)
      throw new InputError(`Rfam has no family '${name}'`, 'check its accession or name at rfam.org');
    // Rfam's code goes on to look for an unknown family's alignment, which can fail as a fault of its own.
    const doubt = isFamily && error.status === 500 ? ', as it may for a name that it does not know' : '';
    throw failure(request, error.message + doubt);
  }
  // A hotel's or a proxy's page can come with status 200.
  const kind = await kindOfFile(path).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (kind !== 'stockholm') throw failure(request, 'what it sent is not a whole Stockholm alignment');
}

function failure({ name, address }: Request, cause: string): InputError {
  return new InputError(
    `${name} could not be fetched from Rfam (${cause})`,
    `try again later, or download ${address} by hand and add that file to the library`,
  );
}
