// The natural logarithm in two lanes, to rounding: ln (2ᵉ m) = e ln 2 + 2 artanh((m − 1)/(m + 1)), with m within √2 of 1.
import { series } from './trigonometry';
import { madd } from './vector';

const artanhSeries = memory.data(11 * 16, 16);
for (let i = 0; i < 11; i++) v128.store(artanhSeries + 16 * i, f64x2.splat(2.0 / (2 * i + 1)));

/** 1, 1/√2, 2⁵², 2⁵² + 1023 and ln 2. */
const constants = memory.data(5 * 16, 16);
v128.store(constants, f64x2.splat(1));
v128.store(constants, f64x2.splat(Math.SQRT1_2), 16);
v128.store(constants, f64x2.splat(4503599627370496.0), 32);
v128.store(constants, f64x2.splat(4503599627370496.0 + 1023), 48);
v128.store(constants, f64x2.splat(Math.LN2), 64);

/** For positive, finite numbers. Any other gives a finite number of no meaning. */
// @inline
export function logarithm(x: v128): v128 {
  const one = v128.load(constants);
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(one, v128.load(constants, 16))), 52);
  const mantissa = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), one);
  const exponent = f64x2.sub(v128.or(biased, v128.load(constants, 32)), v128.load(constants, 48));
  const s = f64x2.div(f64x2.sub(mantissa, one), f64x2.add(mantissa, one));
  return madd(f64x2.mul(s, series(artanhSeries, f64x2.mul(s, s))), exponent, v128.load(constants, 64));
}
