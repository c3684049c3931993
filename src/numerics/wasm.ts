// This thread's instance of the SIMD kernels, and the stack on which their operands are placed.
import encoded from 'virtual:kernels';

/** A byte offset into kernel memory. */
export type Address = number & { readonly isAddress: true };

type Exports = Record<string, (...numbers: number[]) => number> & { memory: WebAssembly.Memory };

const PAGE_BYTES = 65536;
/** Growing detaches every view and sets off a garbage collection, so it goes beyond the need. Unused pages cost nothing. */
const SPARE = { pages: 256, share: 1 / 8 };
/** All that 32-bit WebAssembly can address. */
const MOST_PAGES = 65536;
/** Kernel memory never shrinks, so kept arrays make way after about the pieces of one wide band, or this much. */
const MOST_KEPT = { sets: 6, bytes: 256e6 };

let instance: Exports | undefined;
let top = 0;
let highest = 0;
/** Reading the memory's own buffer or size is slow beside a reservation. */
let available = 0;
let buffer: ArrayBuffer;
let openScopes = 0;
let kept = new WeakMap<Float64Array, Address>();

/** Either WebAssembly or the device has no more to give. */
class OutOfMemory extends Error {
  override name = 'OutOfMemory';

  constructor(bytes: number) {
    super(`The solver cannot get ${(bytes / 1e9).toPrecision(2)} GB of memory.`);
  }
}

const aligned = (bytes: number) => Math.ceil(bytes / 16) * 16;

/** Untyped: call the kernels through kernel-bindings.ts. */
export function wasmExports(): Exports {
  if (!instance) {
    const text = atob(encoded);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    if (!WebAssembly.validate(bytes))
      throw new Error('The solver needs WebAssembly SIMD. Update this browser or Node.js.');
    instance = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports;
    buffer = instance.memory.buffer;
    [top, available] = [aligned(instance.heapBase()), buffer.byteLength];
  }
  return instance;
}

/** Runs `work` and then frees all that it reserved. */
export function withScratch<T>(work: () => T): T {
  wasmExports();
  const mark = top;
  openScopes++;
  try {
    return work();
  } finally {
    openScopes--;
    top = mark;
  }
}

function growTo(bytes: number): void {
  const { memory } = wasmExports();
  const needed = Math.ceil(bytes / PAGE_BYTES);
  if (!(needed < MOST_PAGES)) throw new OutOfMemory(bytes);
  const pages = Math.min(MOST_PAGES - 1, needed + Math.max(SPARE.pages, Math.ceil(SPARE.share * needed)));
  try {
    memory.grow(pages - available / PAGE_BYTES);
    [buffer, available] = [memory.buffer, pages * PAGE_BYTES];
  } catch {
    throw new OutOfMemory(bytes);
  }
}

/** Room for `count` doubles, not cleared. Views made earlier may be detached by this call. */
export function reserve(count: number): Address {
  wasmExports();
  const address = top as Address;
  const end = address + aligned(8 * count);
  if (end > available) growTo(end);
  top = end;
  if (end > highest) highest = end;
  return address;
}

/** The address `count` doubles further on. */
export const advance = (address: Address, count: number) => (address + 8 * count) as Address;

export const view = (address: Address, count: number) => new Float64Array(buffer, address, count);

export const integerView = (address: Address, count: number) => new Int32Array(buffer, address, count);

export function reserveZeros(count: number): Address {
  const address = reserve(count);
  view(address, count).fill(0);
  return address;
}

/** Makes room for a large solve. */
export function forgetKept(): void {
  if (openScopes === 0) [top, kept] = [aligned(wasmExports().heapBase()), new WeakMap()];
}

/** Leaves arrays that never change below the stack, so that `place` need not copy them each time. */
export function keep(...arrays: Float64Array[]): void {
  if (openScopes > 0 || arrays.every((values) => kept.has(values))) return;
  const base = aligned(wasmExports().heapBase());
  const bytes = arrays.reduce((total, { byteLength }) => total + byteLength, 0);
  if (top - base > Math.min(MOST_KEPT.sets * bytes, MOST_KEPT.bytes - bytes)) forgetKept();
  for (const values of arrays) kept.set(values, place(values));
}

/** A copy of the values in the caller's scratch scope. */
export function place(values: Float64Array | Int32Array): Address {
  const known = kept.get(values as Float64Array);
  if (known !== undefined) return known;
  const address = reserve(Math.ceil(values.byteLength / 8));
  if (values instanceof Int32Array) integerView(address, values.length).set(values);
  else view(address, values.length).set(values);
  return address;
}

/** The most that this thread has needed so far. */
export const kernelMemoryBytes = () => highest;
