export function range(count: number): number[] {
  const integers: number[] = [];
  for (let i = 0; i + 1 <= count; i++) integers.push(i);
  return integers;
}

/** The integers from `start` up to but not including `end`. */
export type Interval = readonly [start: number, end: number];

export const lengthOf = ([start, end]: Interval) => end - start;

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** `count` evenly spaced values, ends included exactly. */
export const linearSpace = (from: number, to: number, count: number) =>
  range(count).map((i) => (i > 0 && i === count - 1 ? to : from + ((to - from) * i) / Math.max(1, count - 1)));

/** The mean of a curve through sorted points, by the trapezoid rule, so that points may crowd without counting more. */
export function meanOver(xs: number[], values: number[]): number {
  const span = xs.at(-1)! - xs[0];
  if (!(span > 0)) return values[0];
  return sum(xs.slice(1).map((x, i) => ((x - xs[i]) * (values[i] + values[i + 1])) / 2)) / span;
}

export function inversePermutation(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((index, place) => (places[index] = place));
  return places;
}

export const chunksOf = <T>(items: T[], size: number) =>
  range(Math.ceil(items.length / size)).map((i) => items.slice(i * size, (i + 1) * size));

export const sortedUnion = (...lists: number[][]) => [...new Set(lists.flat())].sort((a, b) => a - b);

/** The first item with the least cost. */
export function minBy<T>(items: Iterable<T>, cost: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const value = cost(item);
    if (value < least) [best, least] = [item, value];
  }
  return best;
}

export function maxOf(values: Iterable<number>, floor = -Infinity): number {
  for (const value of values) if (value > floor) floor = value;
  return floor;
}

export function minOf(values: Iterable<number>, ceiling = Infinity): number {
  for (const value of values) if (value < ceiling) ceiling = value;
  return ceiling;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) appendTo(groups, keyOf(item), item);
  return groups;
}

export function appendTo<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Disjoint sets of the integers below `count`; each set is named by its least member. */
export function disjointSets(count: number) {
  const parent = range(count);
  function find(item: number): number {
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }
  function join(a: number, b: number): void {
    const roots = [find(a), find(b)];
    parent[Math.max(...roots)] = Math.min(...roots);
  }
  return { find, join };
}

/** Repeatable uniform numbers in [0, 1): a Weyl sequence through a 32-bit integer mixer. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}
