// Closed forms for the means of 1/R and (r′ − centre)/R over one source element, with R² = |r − r′|² + softening.
// Triangles: Wilton, Rao, Glisson, Schaubert, Al-Bundak and Butler, IEEE Trans. AP 32 (1984).
import { field } from './element';
import { CENTRE, CORNER, SCALE } from './layouts';
import { logarithm } from './logarithm';
import { at, get, madd, set } from './vector';

/** Written by `potentialAt`, for two points: the mean of 1/R, then the three axes of the mean of (r′ − centre)/R. */
export const potential = memory.data(4 * 16, 16);

const SIDE_SIZE = 10; // start relative to the centre, unit tangent, outward unit normal, length
const sides = memory.data(3 * SIDE_SIZE * 8, 16);
// prettier-ignore
let nx = 0.0, ny = 0.0, nz = 0.0, cx = 0.0, cy = 0.0, cz = 0.0, area = 0.0, softening = 0.0;
let sideCount = 0;

export function chooseSource(element: usize, radiusSquared: f64): void {
  softening = radiusSquared;
  sideCount = field(element, SCALE) == 1 ? 1 : 3;
  cx = field(element, CENTRE);
  cy = field(element, CENTRE + 1);
  cz = field(element, CENTRE + 2);
  for (let i = 0; i < sideCount; i++) {
    const side = at(sides, SIDE_SIZE * i);
    let squared = 0.0;
    for (let axis = 0; axis < 3; axis++) {
      const start = field(element, CORNER + 3 * i + axis);
      const step = field(element, CORNER + 3 * ((i + 1) % 3) + axis) - start;
      set(side, axis, start - field(element, CENTRE + axis));
      set(side, 3 + axis, step);
      squared += step * step;
    }
    set(side, 9, sqrt(squared));
    for (let axis = 3; axis < 6; axis++) set(side, axis, get(side, axis) / get(side, 9));
  }
  if (sideCount == 1) return;
  const second = at(sides, SIDE_SIZE);
  nx = get(sides, 4) * get(second, 5) - get(sides, 5) * get(second, 4);
  ny = get(sides, 5) * get(second, 3) - get(sides, 3) * get(second, 5);
  nz = get(sides, 3) * get(second, 4) - get(sides, 4) * get(second, 3);
  const sine = sqrt(nx * nx + ny * ny + nz * nz);
  area = 0.5 * sine * get(sides, 9) * get(second, 9);
  nx /= sine;
  ny /= sine;
  nz /= sine;
  for (let i = 0; i < 3; i++) {
    const side = at(sides, SIDE_SIZE * i);
    set(side, 6, get(side, 4) * nz - get(side, 5) * ny);
    set(side, 7, get(side, 5) * nx - get(side, 3) * nz);
    set(side, 8, get(side, 3) * ny - get(side, 4) * nx);
  }
}

/** ∫ dl / √(l² + offLine) from `from` to `to`, arranged so that nothing cancels. On the line itself it is left out. */
// @inline
function lineIntegral(from: v128, to: v128, rFrom: v128, rTo: v128, offLine: v128): v128 {
  const zero = f64x2.splat(0);
  // prettier-ignore
  const isAhead = f64x2.gt(from, zero), isBehind = f64x2.lt(to, zero);
  // prettier-ignore
  const ofEnd = f64x2.add(rTo, f64x2.abs(to)), ofStart = f64x2.add(rFrom, f64x2.abs(from));
  const above = v128.bitselect(ofEnd, v128.bitselect(ofStart, f64x2.mul(ofEnd, ofStart), isBehind), isAhead);
  const below = v128.bitselect(ofStart, v128.bitselect(ofEnd, offLine, isBehind), isAhead);
  return v128.and(logarithm(f64x2.div(above, below)), f64x2.gt(below, zero));
}

// @inline
function both(side: usize, index: i32): v128 {
  return v128.load64_splat(at(side, index));
}

// @inline
function along(side: usize, index: i32, x: v128, y: v128, z: v128): v128 {
  return madd(madd(f64x2.mul(x, both(side, index)), y, both(side, index + 1)), z, both(side, index + 2));
}

function segmentPotential(x: v128, y: v128, z: v128): void {
  const length = both(sides, 9);
  const place = along(sides, 3, x, y, z);
  const across = f64x2.sub(madd(madd(f64x2.mul(x, x), y, y), z, z), f64x2.mul(place, place));
  const offLine = f64x2.add(f64x2.pmax(f64x2.splat(0), across), f64x2.splat(softening));
  const half = f64x2.splat(get(sides, 9) / 2);
  // prettier-ignore
  const from = f64x2.neg(f64x2.add(half, place)), to = f64x2.sub(half, place);
  // prettier-ignore
  const rFrom = f64x2.sqrt(madd(offLine, from, from)), rTo = f64x2.sqrt(madd(offLine, to, to));
  const scalar = lineIntegral(from, to, rFrom, rTo, offLine);
  v128.store(potential, f64x2.div(scalar, length));
  const moment = f64x2.div(madd(f64x2.sub(rTo, rFrom), place, scalar), length);
  for (let axis = 0; axis < 3; axis++) v128.store(potential + 16 * axis, f64x2.mul(moment, both(sides, 3 + axis)), 16);
}

/** From 0 to 2π. */
function argumentOf(re: f64, im: f64): f64 {
  const angle = Math.atan2(im, re);
  return angle < -1e-9 ? angle + 2 * Math.PI : angle;
}

// prettier-ignore
function trianglePotential(x: v128, y: v128, z: v128): void {
  const zero = f64x2.splat(0), normalX = f64x2.splat(nx), normalY = f64x2.splat(ny), normalZ = f64x2.splat(nz);
  const height = madd(madd(f64x2.mul(x, normalX), y, normalY), z, normalZ);
  const heightSquared = madd(f64x2.splat(softening), height, height);
  const lifted = f64x2.gt(heightSquared, f64x2.splat(1e-20 * area));
  const lift = f64x2.sqrt(heightSquared);
  let scalar = zero, mx = zero, my = zero, mz = zero;
  // The solid angle is the argument of a product of one complex number per side end.
  let re = f64x2.splat(1), im = zero;
  for (let side = sides; side < at(sides, 3 * SIDE_SIZE); side = at(side, SIDE_SIZE)) {
    const dx = f64x2.sub(both(side, 0), x), dy = f64x2.sub(both(side, 1), y), dz = f64x2.sub(both(side, 2), z);
    const from = along(side, 3, dx, dy, dz), to = f64x2.add(from, both(side, 9));
    const inside = along(side, 6, dx, dy, dz);
    const offLine = madd(heightSquared, inside, inside);
    const rFrom = f64x2.sqrt(madd(offLine, from, from)), rTo = f64x2.sqrt(madd(offLine, to, to));
    const integral = lineIntegral(from, to, rFrom, rTo, offLine);
    scalar = madd(scalar, inside, integral);
    const moment = f64x2.sub(madd(f64x2.mul(offLine, integral), to, rTo), f64x2.mul(from, rFrom));
    mx = madd(mx, moment, both(side, 6));
    my = madd(my, moment, both(side, 7));
    mz = madd(mz, moment, both(side, 8));
    if (!v128.any_true(lifted)) continue;
    const reTo = madd(offLine, lift, rTo), reFrom = madd(offLine, lift, rFrom);
    const a = madd(f64x2.mul(reTo, reFrom), f64x2.mul(inside, inside), f64x2.mul(to, from));
    const b = f64x2.mul(inside, f64x2.sub(f64x2.mul(to, reFrom), f64x2.mul(from, reTo)));
    const turned = f64x2.sub(f64x2.mul(re, a), f64x2.mul(im, b));
    im = madd(f64x2.mul(re, b), im, a);
    re = turned;
  }
  if (v128.any_true(lifted)) {
    const angle = f64x2(
      argumentOf(f64x2.extract_lane(re, 0), f64x2.extract_lane(im, 0)),
      argumentOf(f64x2.extract_lane(re, 1), f64x2.extract_lane(im, 1)),
    );
    scalar = f64x2.sub(scalar, v128.and(f64x2.mul(lift, angle), lifted));
  }
  const mean = f64x2.mul(scalar, f64x2.splat(1 / area)), halved = f64x2.splat(0.5 / area);
  v128.store(potential, mean);
  v128.store(potential, madd(f64x2.mul(mx, halved), f64x2.sub(x, f64x2.mul(height, normalX)), mean), 16);
  v128.store(potential, madd(f64x2.mul(my, halved), f64x2.sub(y, f64x2.mul(height, normalY)), mean), 32);
  v128.store(potential, madd(f64x2.mul(mz, halved), f64x2.sub(z, f64x2.mul(height, normalZ)), mean), 48);
}

// prettier-ignore
export function potentialAt(x: v128, y: v128, z: v128): void {
  const dx = f64x2.sub(x, f64x2.splat(cx)), dy = f64x2.sub(y, f64x2.splat(cy)), dz = f64x2.sub(z, f64x2.splat(cz));
  if (sideCount == 1) segmentPotential(dx, dy, dz);
  else trianglePotential(dx, dy, dz);
}

/** Distance to the source's sides, where its potential is not smooth. */
export function distanceToSides(x: f64, y: f64, z: f64): f64 {
  let least = Infinity;
  for (let side = sides; side < at(sides, sideCount * SIDE_SIZE); side = at(side, SIDE_SIZE)) {
    const dx = x - cx - get(side, 0);
    const dy = y - cy - get(side, 1);
    const dz = z - cz - get(side, 2);
    const along = dx * get(side, 3) + dy * get(side, 4) + dz * get(side, 5);
    const clamped = max(0, min(get(side, 9), along));
    least = min(least, dx * dx + dy * dy + dz * dz - clamped * (2 * along - clamped));
  }
  return sqrt(max(0, least) + softening);
}
