const PAGE = 65536;
const VECTOR = 16;

type NumberArray = Uint8Array | Int16Array | Int32Array | Float32Array | Float64Array;

/** A byte address in a kernel's memory, typed by what lies there, so that two of them cannot be swapped unnoticed. */
export type Address<Content extends string = string> = number & { readonly content: Content };

export function offset<Content extends string>(address: Address<Content>, bytes: number): Address<Content> {
  return (address + bytes) as Address<Content>;
}

const compiled = new Map<string, WebAssembly.Module>();

/**
 * An instance of a WebAssembly kernel, with its memory handed out as a stack. Addresses are in bytes
 * and stay valid until released; the views are replaced when memory grows, so read them after allocating.
 */
export class Kernel<Functions> {
  readonly call: Functions;
  bytes = new Uint8Array(0);
  shorts = new Int16Array(0);
  ints = new Int32Array(0);
  floats = new Float32Array(0);
  private readonly memory: WebAssembly.Memory;
  private top: number;

  constructor(base64: string, imports?: WebAssembly.Imports) {
    const module =
      compiled.get(base64) ?? new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
    compiled.set(base64, module);
    const { exports } = new WebAssembly.Instance(module, imports);
    this.call = exports as Functions;
    this.memory = exports.memory as WebAssembly.Memory;
    // The first pages hold the kernel's own constants.
    this.top = Math.max(VECTOR, this.memory.buffer.byteLength);
  }

  /** Uncleared memory, aligned for vectors, with one spare vector after it for loads that run over. */
  allocate<Content extends string>(byteLength: number): Address<Content> {
    const address = this.top;
    this.top += Math.ceil(byteLength / VECTOR + 1) * VECTOR;
    if (this.top > this.bytes.length) this.grow();
    return address as Address<Content>;
  }

  /** A copy of the first `length` values. */
  put<Content extends string>(values: NumberArray, length = values.length): Address<Content> {
    const byteLength = length * values.BYTES_PER_ELEMENT;
    const address = this.allocate<Content>(byteLength);
    this.bytes.set(new Uint8Array(values.buffer, values.byteOffset, byteLength), address);
    return address;
  }

  /** Pass the result to `release` to free everything allocated since. */
  mark(): number {
    return this.top;
  }

  release(mark: number): void {
    this.top = Math.ceil(mark / VECTOR) * VECTOR;
  }

  private grow(): void {
    this.memory.grow(Math.ceil((1.25 * this.top - this.memory.buffer.byteLength) / PAGE));
    const { buffer } = this.memory;
    this.bytes = new Uint8Array(buffer);
    this.shorts = new Int16Array(buffer);
    this.ints = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
  }
}

/** Room in a kernel's memory for one array at a time, which is copied only when it is another one. */
export class Mirror {
  readonly address: Address;
  private readonly kernel: Kernel<unknown>;
  private held: Float32Array | undefined;

  constructor(kernel: Kernel<unknown>, length: number) {
    this.kernel = kernel;
    this.address = kernel.allocate(4 * length);
  }

  /** The values must never change. */
  hold(values: Float32Array): void {
    if (values !== this.held) this.kernel.floats.set(values, this.address >> 2);
    this.held = values;
  }
}
