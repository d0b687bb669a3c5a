/** Bytes of UTF-8 in a name before its number and extension. Most file systems allow 255 in all. */
const LONGEST_STEM = 150;
/** What Windows forbids, and what could hide or reorder the rest of a name. */
const FORBIDDEN = /[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
/** Windows takes these for devices, whatever extension follows. */
const DEVICE = /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** A record's name as the stem of a file name that every system accepts. Its dots are kept. */
export function safeStem(name: string): string {
  const bytes = new Uint8Array(LONGEST_STEM);
  const { written } = new TextEncoder().encodeInto(name.normalize().replace(FORBIDDEN, '_').trim(), bytes);
  const stem = new TextDecoder().decode(bytes.subarray(0, written));
  // A leading dot would hide the file, and a leading dash make it look like a flag.
  return stem === '' || DEVICE.test(stem) || /^[.-]/.test(stem) ? `_${stem}` : stem;
}

/** Gives out file names for one folder. No two are the same, even to a system that ignores case. */
export class FileNamer {
  /** For each name that is taken, the last number that was tried with it. */
  private readonly taken = new Map<string, number>();

  constructor(existing: readonly string[] = []) {
    for (const name of existing) this.taken.set(folded(name), 1);
  }

  next(name: string, extension: string): string {
    const stem = safeStem(name);
    const plain = `${stem}.${extension}`;
    let [file, number] = [plain, this.taken.get(folded(plain)) ?? 1];
    while (this.taken.has(folded(file))) file = `${stem}-${++number}.${extension}`;
    this.taken.set(folded(file), 1).set(folded(plain), number);
    return file;
  }
}

function folded(name: string): string {
  return name.normalize().toUpperCase().toLowerCase();
}
