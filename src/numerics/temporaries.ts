// Room for short-lived vectors that is used over and over. Fresh memory must be mapped, cleared and later swept by the
// collector, which in a browser takes longer than the arithmetic of a small eigenproblem.

/** In numbers. What does not fit is allocated as usual. */
const MOST_ROOM = 1 << 22;

let room = new ArrayBuffer(0);
/** How many numbers the open scope has asked for. */
let asked: number | undefined;

/** Zeros, which inside `withTemporaries` last only as long as it does. */
export function zeroArray(length: number): Float64Array {
  if (asked === undefined || length > MOST_ROOM) return new Float64Array(length);
  const start = asked;
  asked += length;
  return 8 * asked > room.byteLength ? new Float64Array(length) : new Float64Array(room, 8 * start, length).fill(0);
}

export function copiedArray(values: Float64Array): Float64Array {
  if (asked === undefined) return values.slice();
  const copy = zeroArray(values.length);
  copy.set(values);
  return copy;
}

type Holder = Record<string | number, unknown>;

/** An array is taken to hold one kind of thing, so that a large complex matrix is not searched. */
const isNumeric = (value: unknown): boolean => (Array.isArray(value) ? isNumeric(value[0]) : typeof value === 'number');

function findTemporaries(holder: Holder, found: [Holder, string | number, Float64Array][]): void {
  const keys = Array.isArray(holder) ? (isNumeric(holder) ? [] : holder.keys()) : Object.keys(holder);
  for (const key of keys) {
    const value = holder[key];
    if (typeof value !== 'object' || value === null) continue;
    if (!ArrayBuffer.isView(value)) findTemporaries(value as Holder, found);
    else if (value.buffer === room) found.push([holder, key, value as Float64Array]);
  }
}

/** All go into one buffer, which is also quicker to send to another thread than many. */
function movedOut<T>(result: T): T {
  const [holder, found]: [{ result: T }, Parameters<typeof findTemporaries>[1]] = [{ result }, []];
  findTemporaries(holder, found);
  const lasting = new Float64Array(found.reduce((total, [, , { length }]) => total + length, 0));
  let at = 0;
  for (const [owner, key, values] of found) {
    lasting.set(values, at);
    owner[key] = lasting.subarray(at, (at += values.length));
  }
  return holder.result;
}

/**
 * Of the vectors and matrices that `work` makes, only those in its result survive. So the result must be plain objects and
 * arrays, and the work must fill no cache.
 */
export function withTemporaries<T>(work: () => T): T {
  if (asked !== undefined) return work();
  asked = 0;
  try {
    return movedOut(work());
  } finally {
    const wanted = 8 * Math.min(MOST_ROOM, asked);
    if (wanted > room.byteLength) room = new ArrayBuffer(2 * wanted);
    asked = undefined;
  }
}
