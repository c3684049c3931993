// The reactance matrix: k² A − Φ with the kernel cos(kR)/R, three points per element, plus the
// frequency-independent corrections of near.ts.
import {
  ARM,
  broadcast,
  CHARGE,
  dotField,
  elementAt,
  lanes,
  OFFSET,
  PAIR,
  POINT,
  RADIUS_SQUARED,
  WEIGHT,
} from './element';
import { cosPi } from './trigonometry';
import { at, axpy, clear, get, getInt, madd, set } from './vector';

export const CORRECTION_SIZE = 10; // nine entries of A, then Φ

const test = memory.data(46 * 16, 16);
const kernel = memory.data(9 * 16, 16);
/** The test element's half i at point p, times the point's weight: field 9 i + 3 p + axis. */
const weightedHalves = memory.data(27 * 16, 16);

function prepareTest(element: usize, factor: f64): void {
  broadcast(element, test);
  for (let n = 0; n < 27; n++) {
    const point = (n % 9) / 3;
    const value = f64x2.add(lanes(test, OFFSET + (n % 9)), lanes(test, ARM + 3 * (n / 9) + (n % 3)));
    v128.store(weightedHalves + 16 * n, f64x2.mul(value, f64x2.mul(lanes(test, WEIGHT + point), f64x2.splat(factor))));
  }
}

/** Weighted kernel between test point p and source point q. Coincident points give 0; near.ts makes up for it. */
// @inline
function sample(source: usize, p: i32, q: i32, softening: v128, halfTurns: v128): void {
  const dx = f64x2.sub(lanes(test, POINT + 3 * p), lanes(source, POINT + 3 * q));
  const dy = f64x2.sub(lanes(test, POINT + 3 * p + 1), lanes(source, POINT + 3 * q + 1));
  const dz = f64x2.sub(lanes(test, POINT + 3 * p + 2), lanes(source, POINT + 3 * q + 2));
  const r = f64x2.sqrt(f64x2.add(madd(softening, dx, dx), madd(f64x2.mul(dy, dy), dz, dz)));
  const inverse = v128.and(f64x2.div(lanes(source, WEIGHT + q), r), f64x2.gt(r, f64x2.splat(0)));
  v128.store(kernel + 16 * (3 * q + p), f64x2.mul(inverse, cosPi(f64x2.mul(r, halfTurns))));
}

/** One axis of test half i, weighted by the kernel to source point q. */
// @inline
function potential(half: usize, q: i32, axis: i32): v128 {
  const two = madd(f64x2.mul(lanes(half, axis), lanes(kernel, 3 * q)), lanes(half, 3 + axis), lanes(kernel, 3 * q + 1));
  return madd(two, lanes(half, 6 + axis), lanes(kernel, 3 * q + 2));
}

/** Adds the 3 × 3 interactions with a pair of sources to `out`, as field 3 i + j. */
function interact(source: usize, halfTurns: f64, chargeFactor: f64, out: usize): void {
  const softening = f64x2.pmax(lanes(test, RADIUS_SQUARED), lanes(source, RADIUS_SQUARED));
  const turns = f64x2.splat(halfTurns);
  let scalar = f64x2.splat(0);
  for (let q = 0; q < 3; q++) {
    sample(source, 0, q, softening, turns);
    sample(source, 1, q, softening, turns);
    sample(source, 2, q, softening, turns);
    scalar = f64x2.add(
      scalar,
      dotField(test, WEIGHT, lanes(kernel, 3 * q), lanes(kernel, 3 * q + 1), lanes(kernel, 3 * q + 2)),
    );
  }
  scalar = f64x2.mul(
    f64x2.mul(scalar, f64x2.splat(chargeFactor)),
    f64x2.mul(lanes(test, CHARGE), lanes(source, CHARGE)),
  );
  for (let half = weightedHalves; half < weightedHalves + 27 * 16; half += 9 * 16, out += 48) {
    // prettier-ignore
    let x = potential(half, 0, 0), y = potential(half, 0, 1), z = potential(half, 0, 2);
    let common = f64x2.add(scalar, dotField(source, OFFSET, x, y, z));
    // prettier-ignore
    const x1 = potential(half, 1, 0), y1 = potential(half, 1, 1), z1 = potential(half, 1, 2);
    common = f64x2.add(common, dotField(source, OFFSET + 3, x1, y1, z1));
    x = f64x2.add(x, x1);
    y = f64x2.add(y, y1);
    z = f64x2.add(z, z1);
    // prettier-ignore
    const x2 = potential(half, 2, 0), y2 = potential(half, 2, 1), z2 = potential(half, 2, 2);
    common = f64x2.add(common, dotField(source, OFFSET + 6, x2, y2, z2));
    x = f64x2.add(x, x2);
    y = f64x2.add(y, y2);
    z = f64x2.add(z, z2);
    v128.store(out, f64x2.add(v128.load(out), f64x2.add(common, dotField(source, ARM, x, y, z))));
    v128.store(out, f64x2.add(v128.load(out, 16), f64x2.add(common, dotField(source, ARM + 3, x, y, z))), 16);
    v128.store(out, f64x2.add(v128.load(out, 32), f64x2.add(common, dotField(source, ARM + 6, x, y, z))), 32);
  }
}

/** Where the block of a source element starts in the row of interactions; its entries are 16 bytes apart. */
function blockOf(row: usize, element: i32): usize {
  return at(row, 18 * (element >> 1) + (element & 1));
}

function addCorrection(block: usize, correction: usize, currentFactor: f64, chargeFactor: f64): void {
  const scalar = chargeFactor * get(correction, 9);
  for (let n = 0; n < 9; n++) set(block, 2 * n, get(block, 2 * n) + currentFactor * get(correction, n) + scalar);
}

/** Sums source halves into basis functions: rows[i][n] for the three test halves i. */
function gather(row: usize, count: i32, n: i32, starts: usize, halves: usize, weights: usize, rows: usize): void {
  for (let f = 0; f < count; f++) {
    // prettier-ignore
    let s0 = 0.0, s1 = 0.0, s2 = 0.0;
    for (let t = getInt(starts, f), end = getInt(starts, f + 1); t < end; t++) {
      const half = getInt(halves, t);
      const entry = blockOf(row, half >> 2) + (((half & 3) as usize) << 4);
      const weight = get(weights, t);
      s0 += weight * load<f64>(entry);
      s1 += weight * load<f64>(entry, 48);
      s2 += weight * load<f64>(entry, 96);
    }
    set(rows, f, s0);
    set(rows, n + f, s1);
    set(rows, 2 * n + f, s2);
  }
}

function addTransposeTile(n: i32, matrix: usize, top: i32, left: i32): void {
  for (let i = top; i < min(n, top + 32); i++) {
    for (let j = max(i, left); j < min(n, left + 32); j++) {
      const sum = get(matrix, i * n + j) + get(matrix, j * n + i);
      set(matrix, i * n + j, sum);
      set(matrix, j * n + i, sum);
    }
  }
}

/**
 * matrix = factor (k² A − Φ). `tables` holds the elements, then their images if `copies` is 2. Functions are sorted
 * by their first element. Each element meets only those up to itself; the transpose supplies the rest.
 * `near*` list corrections by test element and copy; `user*` list by element the functions on it, as 4 function + half.
 * `work` holds 9 (elements + 1) + 3 n numbers.
 */
// prettier-ignore
export function fillReactance(
  k: f64, factor: f64, elements: i32, tables: usize, copies: i32,
  nearStarts: usize, nearSources: usize, corrections: usize,
  n: i32, starts: usize, halves: usize, weights: usize,
  userStarts: usize, users: usize, userWeights: usize,
  matrix: usize, work: usize,
): void {
  const pairs = (elements + 1) >> 1;
  const rows = at(work, 18 * pairs);
  clear(n * n, matrix);
  clear(18 * pairs, work);
  let reached = 0;
  for (let e = 0; e < elements; e++) {
    clear(18 * ((e >> 1) + 1), work);
    for (let copy = 0; copy < copies; copy++) {
      const sign = copy == 0 ? factor : -factor;
      const table = tables + ((copy * pairs) as usize) * PAIR;
      prepareTest(elementAt(tables, e), sign * k * k);
      for (let pair = 0; pair <= e >> 1; pair++) interact(table + (pair as usize) * PAIR, k / Math.PI, -sign, at(work, 18 * pair));
      for (let t = getInt(nearStarts, e * copies + copy); t < getInt(nearStarts, e * copies + copy + 1); t++) {
        addCorrection(blockOf(work, getInt(nearSources, t)), at(corrections, CORRECTION_SIZE * t), sign * k * k, -sign);
      }
    }
    const own = blockOf(work, e);
    for (let i = 0; i < 18; i += 2) {
      set(own, i, get(own, i) / 2);
      if ((e & 1) == 0) set(own, i + 1, 0);
    }
    while (reached < n && getInt(halves, getInt(starts, reached)) >> 2 <= e) reached++;
    gather(work, reached, n, starts, halves, weights, rows);
    for (let t = getInt(userStarts, e); t < getInt(userStarts, e + 1); t++) {
      const user = getInt(users, t);
      axpy(reached, get(userWeights, t), at(rows, (user & 3) * n), at(matrix, (user >> 2) * n));
    }
  }
  for (let top = 0; top < n; top += 32) for (let left = top; left < n; left += 32) addTransposeTile(n, matrix, top, left);
}
