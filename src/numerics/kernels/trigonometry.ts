// Two-lane sine and cosine of π t. Taylor series on |t| ≤ ½ after removing whole half turns; error below 1e-16.
import { madd } from './vector';

// Coefficients are read from memory: V8 rebuilds a vector constant from integer registers at every use.
const cosineSeries = memory.data(11 * 16, 16);
const sineSeries = memory.data(11 * 16, 16);
const rounder = memory.data(16, 16);

/** Fitted at Chebyshev nodes; error below 1e-11. */
const SHORT_COSINE: StaticArray<f64> = [
  1.0, -4.934802200532585, 4.0587121229329455, -1.3352626061553212, 0.23532784935188983, -0.025785374788406677,
  0.0018525902544749779,
];
const shortCosineSeries = memory.data(7 * 16, 16);
for (let i = 0; i < 7; i++) v128.store(shortCosineSeries + 16 * i, f64x2.splat(unchecked(SHORT_COSINE[i])));

let term = 1.0;
for (let i = 0; i < 11; i++) {
  v128.store(cosineSeries + 16 * i, f64x2.splat(term));
  term *= Math.PI / (2 * i + 1);
  v128.store(sineSeries + 16 * i, f64x2.splat(term));
  term *= -Math.PI / (2 * i + 2);
}
v128.store(rounder, f64x2.splat(6755399441055744.0)); // 1.5 × 2⁵²: adding it leaves round(t) in the low bits

/** A polynomial of eleven terms, by Estrin's scheme. */
// @inline
export function series(table: usize, x: v128): v128 {
  const x2 = f64x2.mul(x, x);
  const x4 = f64x2.mul(x2, x2);
  const low = madd(
    madd(v128.load(table), x, v128.load(table, 16)),
    x2,
    madd(v128.load(table, 32), x, v128.load(table, 48)),
  );
  const middle = madd(
    madd(v128.load(table, 64), x, v128.load(table, 80)),
    x2,
    madd(v128.load(table, 96), x, v128.load(table, 112)),
  );
  const high = madd(madd(v128.load(table, 128), x, v128.load(table, 144)), x2, v128.load(table, 160));
  return madd(low, x4, madd(middle, x4, high));
}

// @inline
export function cosPi(t: v128): v128 {
  const shifted = f64x2.add(t, v128.load(rounder));
  const rest = f64x2.sub(t, f64x2.sub(shifted, v128.load(rounder)));
  return v128.xor(series(cosineSeries, f64x2.mul(rest, rest)), i64x2.shl(shifted, 63));
}

// @inline
export function sinPi(t: v128): v128 {
  const shifted = f64x2.add(t, v128.load(rounder));
  const rest = f64x2.sub(t, f64x2.sub(shifted, v128.load(rounder)));
  return v128.xor(f64x2.mul(rest, series(sineSeries, f64x2.mul(rest, rest))), i64x2.shl(shifted, 63));
}

/** For the reactance, whose quadrature error is far larger than this one's. */
// @inline
export function quickCosPi(t: v128): v128 {
  const shifted = f64x2.add(t, v128.load(rounder));
  const rest = f64x2.sub(t, f64x2.sub(shifted, v128.load(rounder)));
  const x = f64x2.mul(rest, rest);
  const x2 = f64x2.mul(x, x);
  const table = shortCosineSeries;
  const high = madd(madd(v128.load(table, 64), x, v128.load(table, 80)), x2, v128.load(table, 96));
  const middle = madd(madd(v128.load(table, 32), x, v128.load(table, 48)), x2, high);
  return v128.xor(madd(madd(v128.load(table), x, v128.load(table, 16)), x2, middle), i64x2.shl(shifted, 63));
}
