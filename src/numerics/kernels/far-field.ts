// Radiation integrals ∫ f · ê exp(jk r̂ · r) of every basis function, two directions per SIMD step.
import { ARM, broadcast, dotField, elementAt, lanes, OFFSET, PAIR, POINT, WEIGHT } from './element';
import { cosPi, sinPi } from './trigonometry';
import { at, axpy, clear, get, getInt, madd } from './vector';

const source = memory.data(46 * 16, 16);
const phases = memory.data(6 * 16, 16);

/** Adds the element in `source` to the rows of its three halves. */
function radiate(halfTurns: f64, sign: f64, directionPairs: i32, directions: usize, rows: usize): void {
  const rowBytes = (directionPairs as usize) << 6;
  for (let d = 0; d < directionPairs; d++, directions += 9 * 16) {
    for (let p = 0; p < 3; p++) {
      const path = dotField(source, POINT + 3 * p, lanes(directions, 0), lanes(directions, 1), lanes(directions, 2));
      const phase = f64x2.mul(path, f64x2.splat(halfTurns));
      const weight = f64x2.mul(lanes(source, WEIGHT + p), f64x2.splat(sign));
      v128.store(phases + 16 * p, f64x2.mul(weight, cosPi(phase)));
      v128.store(phases + 16 * p, f64x2.mul(weight, sinPi(phase)), 48);
    }
    const cosines = f64x2.add(f64x2.add(lanes(phases, 0), lanes(phases, 1)), lanes(phases, 2));
    const sines = f64x2.add(f64x2.add(lanes(phases, 3), lanes(phases, 4)), lanes(phases, 5));
    for (let polarisation = 3; polarisation < 9; polarisation += 3, rows += 32) {
      const x = lanes(directions, polarisation);
      const y = lanes(directions, polarisation + 1);
      const z = lanes(directions, polarisation + 2);
      const o0 = dotField(source, OFFSET, x, y, z);
      const o1 = dotField(source, OFFSET + 3, x, y, z);
      const o2 = dotField(source, OFFSET + 6, x, y, z);
      const re = dotField(phases, 0, o0, o1, o2);
      const im = dotField(phases, 3, o0, o1, o2);
      for (let half = 0, row = rows; half < 3; half++, row += rowBytes) {
        const arm = dotField(source, ARM + 3 * half, x, y, z);
        v128.store(row, f64x2.add(v128.load(row), madd(re, arm, cosines)));
        v128.store(row, f64x2.add(v128.load(row, 16), madd(im, arm, sines)), 16);
      }
    }
  }
}

/**
 * `directions` holds, pair by pair and lane by lane, r̂ and two polarisation vectors. Row n of `out` gets, per pair,
 * both lanes of: first polarisation real, imaginary; second real, imaginary. `work` holds 24 numbers per pair.
 */
// prettier-ignore
export function farFields(
  k: f64, elements: i32, tables: usize, copies: i32,
  n: i32, userStarts: usize, users: usize, userWeights: usize,
  directionPairs: i32, directions: usize, out: usize, work: usize,
): void {
  const width = 8 * directionPairs;
  clear(n * width, out);
  for (let e = 0; e < elements; e++) {
    clear(3 * width, work);
    for (let copy = 0; copy < copies; copy++) {
      broadcast(elementAt(tables + ((copy * ((elements + 1) >> 1)) as usize) * PAIR, e), source);
      radiate(k / Math.PI, copy == 0 ? 1 : -1, directionPairs, directions, work);
    }
    for (let t = getInt(userStarts, e); t < getInt(userStarts, e + 1); t++) {
      const user = getInt(users, t);
      axpy(width, get(userWeights, t), at(work, (user & 3) * width), at(out, (user >> 2) * width));
    }
  }
}
