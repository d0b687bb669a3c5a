import { AMBIGUOUS, GAP, NO_DATA } from '../../kernels/assembly/combined/layout.ts';
import type { CombinedKernel, DenseRow } from '../../kernels/combined.ts';
import { offset } from '../../kernels/kernel.ts';
import { INDEX_OF_MASK } from '../../model/bases.ts';
import { type PackedRows, peekColumns, peekMasks } from '../../model/packed-rows.ts';
import type { Sites } from '../../reference/sites.ts';

/** Bytes of dense rows that a thread keeps. */
const CACHE_BYTES = 48 << 20;
/** More than any one query asks for, so that its rows are all held at once. */
const FEWEST_SLOTS = 1024;

export const STATE_OF_MASK = Uint8Array.from(INDEX_OF_MASK, (index) => (index < 0 ? AMBIGUOUS : index + 1));

/** Reference rows at a byte a site in the kernel's memory, made when first asked for. */
export class DenseRows {
  /** Bytes a row, with room for a vector to run over. */
  readonly stride: number;
  /** A row without data, which stands in where there are too few relatives. */
  readonly blank: DenseRow;
  private readonly kernel: CombinedKernel;
  private readonly rows: PackedRows;
  private readonly sites: Sites;
  private readonly first: DenseRow;
  private readonly slotOf: Int32Array;
  private readonly rowIn: Int32Array;
  private readonly lastUse: Float64Array;
  private hand = 0;
  private query = 0;

  constructor(kernel: CombinedKernel, rows: PackedRows, sites: Sites) {
    this.kernel = kernel;
    this.rows = rows;
    this.sites = sites;
    this.stride = 16 * Math.ceil(sites.count / 16 + 1);
    const slots = Math.min(rows.count, Math.max(FEWEST_SLOTS, Math.floor(CACHE_BYTES / this.stride)));
    this.blank = kernel.put(new Uint8Array(this.stride).fill(NO_DATA));
    this.first = kernel.allocate(slots * this.stride);
    this.slotOf = new Int32Array(rows.count).fill(-1);
    this.rowIn = new Int32Array(slots).fill(-1);
    this.lastUse = new Float64Array(slots);
  }

  /** Lets the rows of earlier queries be replaced. */
  nextQuery(): void {
    this.query++;
  }

  addressOf(row: number): DenseRow {
    const slot = this.slotOf[row] < 0 ? this.load(row) : this.slotOf[row];
    this.lastUse[slot] = this.query;
    return offset(this.first, slot * this.stride);
  }

  private load(row: number): number {
    while (this.lastUse[this.hand] === this.query) this.hand = (this.hand + 1) % this.rowIn.length;
    const slot = this.hand;
    this.hand = (slot + 1) % this.rowIn.length;
    if (this.rowIn[slot] >= 0) this.slotOf[this.rowIn[slot]] = -1;
    this.rowIn[slot] = row;
    this.slotOf[row] = slot;

    const { bytes } = this.kernel;
    const masks = peekMasks(this.rows, row);
    const columns = peekColumns(this.rows, row);
    const { siteOf } = this.sites;
    const address = this.first + slot * this.stride;
    const end = masks.length;
    bytes.fill(NO_DATA, address, address + this.stride);
    bytes.fill(GAP, address + siteOf[columns[0]], address + siteOf[columns[end - 1]]);
    for (let entry = 0; entry < end; entry++)
      bytes[address + siteOf[columns[entry]]] = STATE_OF_MASK[masks[entry]];
    return slot;
  }
}
