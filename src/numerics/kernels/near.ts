// For pairs of nearby elements: the accurate integrals of 1/R less what the three-point rule of fill.ts makes of them.
// The inner integral is in closed form; the outer rule is chosen by distance.
import { elementAt, field, lanes, tableOf } from './element';
import {
  ARM,
  CENTRE,
  CHARGE,
  CORNER,
  correctionSize,
  currentShapes,
  NORMAL_CURRENT,
  OFFSET,
  POINT,
  RADIUS_SQUARED,
  REACH,
  SCALE,
  WEIGHT,
} from './layouts';
import { chooseSource, distanceToSides, potential, potentialAt } from './potential';
import { at, clear, get, getInt, laneSum, madd, set, setInt } from './vector';

/** Relative, and as fine as the band model's interpolation of the same entries. */
const SEGMENT_TOLERANCE = 1e-7;
/** As a share of the outer segment. It ends the bisection where a wire ends on a plate and the integrand has a kink. */
const SHORTEST_PIECE = 1e-6;

/** Means of G, G d (3), G d′ (3) and G d·d′, where d and d′ are the test and source offsets s (r − centre). Each is the sum of two lanes. */
const moments = memory.data(8 * 16, 16);

function add(index: i32, value: f64): void {
  set(moments, 2 * index, get(moments, 2 * index) + value);
}

// @inline
function addProducts(index: i32, a: v128, b: v128): void {
  v128.store(moments + (index << 4), madd(lanes(moments, index), a, b));
}

/** The pair being integrated. `outerSlot` and `innerSlot` say which of d and d′ belongs to which element. */
let outer: usize = 0;
let outerSlot = 0;
let innerSlot = 0;
let innerScale = 0.0;

// @inline
function pointOnOuter(a: v128, b: v128, axis: i32): v128 {
  const first = field(outer, CORNER + axis);
  const alongFirstSide = madd(f64x2.splat(first), a, f64x2.splat(field(outer, CORNER + 3 + axis) - first));
  return madd(alongFirstSide, b, f64x2.splat(field(outer, CORNER + 6 + axis) - first));
}

/** Adds two samples at barycentric (a, b); with weight 0 it only returns their potentials. */
function sampleOuter(a: v128, b: v128, weight: v128): v128 {
  // prettier-ignore
  const x = pointOnOuter(a, b, 0), y = pointOnOuter(a, b, 1), z = pointOnOuter(a, b, 2);
  potentialAt(x, y, z);
  const scalar = f64x2.mul(weight, lanes(potential, 0));
  addProducts(0, weight, lanes(potential, 0));
  const innerWeight = f64x2.mul(weight, f64x2.splat(innerScale));
  for (let axis = 0; axis < 3; axis++) {
    const fromCentre = f64x2.sub(axis == 0 ? x : axis == 1 ? y : z, f64x2.splat(field(outer, CENTRE + axis)));
    const offset = f64x2.mul(f64x2.splat(field(outer, SCALE)), fromCentre);
    addProducts(outerSlot + axis, scalar, offset);
    addProducts(innerSlot + axis, innerWeight, lanes(potential, 1 + axis));
    addProducts(7, f64x2.mul(innerWeight, lanes(potential, 1 + axis)), offset);
  }
  return lanes(potential, 0);
}

/** Four-point Gauss–Legendre integral of the potential over [from, to] of the outer segment. */
function gaussOnSegment(from: f64, to: f64, share: f64): f64 {
  const middle = (from + to) / 2;
  const half = (to - from) / 2;
  let sum = 0.0;
  for (let i = 0; i < 2; i++) {
    const step = half * (i == 0 ? 0.3399810435848563 : 0.8611363115940526);
    const weight = half * (i == 0 ? 0.6521451548625461 : 0.3478548451374538);
    sum +=
      weight * laneSum(sampleOuter(f64x2(middle - step, middle + step), f64x2.splat(0), f64x2.splat(share * weight)));
  }
  return sum;
}

function bisectSegment(from: f64, to: f64, whole: f64, tolerance: f64, share: f64): void {
  const middle = (from + to) / 2;
  const left = gaussOnSegment(from, middle, 0);
  const right = gaussOnSegment(middle, to, 0);
  if (!(abs(left + right - whole) > tolerance) || to - from < SHORTEST_PIECE) {
    gaussOnSegment(from, to, share);
    return;
  }
  bisectSegment(from, middle, left, tolerance, share);
  bisectSegment(middle, to, right, tolerance, share);
}

function sharedCorners(a: usize, b: usize): i32 {
  let count = 0;
  for (let i = CORNER; i < CORNER + 9; i += 3) {
    for (let j = CORNER; j < CORNER + 9; j += 3) {
      if (field(a, i) == field(b, j) && field(a, i + 1) == field(b, j + 1) && field(a, i + 2) == field(b, j + 2))
        count++;
    }
  }
  return count;
}

/** `rules` holds four triangle rules, coarse to fine, as pairs of (a, b, weight); `ruleStarts` their five bounds. */
function integrate(over: usize, inner: usize, overIsTest: bool, share: f64, ruleStarts: usize, rules: usize): void {
  outer = over;
  outerSlot = overIsTest ? 1 : 4;
  innerSlot = overIsTest ? 4 : 1;
  innerScale = field(inner, SCALE);
  chooseSource(inner, max(field(over, RADIUS_SQUARED), field(inner, RADIUS_SQUARED)));
  if (field(over, SCALE) == 1) {
    const whole = gaussOnSegment(0, 1, 0);
    bisectSegment(0, 1, whole, SEGMENT_TOLERANCE * whole, share);
    return;
  }
  const distance =
    distanceToSides(field(over, CENTRE), field(over, CENTRE + 1), field(over, CENTRE + 2)) / field(over, REACH);
  // The closer the inner element's sides, where its potential bends, the finer the rule. The bounds are in reaches,
  // and not round, so that no pair of a regular mesh falls on one and breaks the mesh's symmetry by rounding.
  const rule = distance > 4.13 ? 0 : distance > 1.13 ? 1 : distance > 0.31 && sharedCorners(over, inner) < 2 ? 2 : 3;
  for (let i = getInt(ruleStarts, rule); i < getInt(ruleStarts, rule + 1); i++)
    sampleOuter(lanes(rules, 3 * i), lanes(rules, 3 * i + 1), f64x2.mul(f64x2.splat(share), lanes(rules, 3 * i + 2)));
}

function subtractThreePointRule(test: usize, source: usize): void {
  const softening = max(field(test, RADIUS_SQUARED), field(source, RADIUS_SQUARED));
  for (let p = 0; p < 3; p++) {
    // prettier-ignore
    let sum = 0.0, sx = 0.0, sy = 0.0, sz = 0.0;
    for (let q = 0; q < 3; q++) {
      const dx = field(test, POINT + 3 * p) - field(source, POINT + 3 * q);
      const dy = field(test, POINT + 3 * p + 1) - field(source, POINT + 3 * q + 1);
      const dz = field(test, POINT + 3 * p + 2) - field(source, POINT + 3 * q + 2);
      const r = sqrt(softening + dx * dx + (dy * dy + dz * dz));
      if (r == 0) continue;
      const g = (-field(test, WEIGHT + p) * field(source, WEIGHT + q)) / r;
      sum += g;
      sx += g * field(source, OFFSET + 3 * q);
      sy += g * field(source, OFFSET + 3 * q + 1);
      sz += g * field(source, OFFSET + 3 * q + 2);
    }
    add(0, sum);
    for (let axis = 0; axis < 3; axis++) {
      const ofSource = axis == 0 ? sx : axis == 1 ? sy : sz;
      add(1 + axis, sum * field(test, OFFSET + 3 * p + axis));
      add(4 + axis, ofSource);
      add(7, ofSource * field(test, OFFSET + 3 * p + axis));
    }
  }
}

function correct(test: usize, source: usize, currents: i32, ruleStarts: usize, rules: usize, out: usize): void {
  clear(16, moments);
  // The outer rule runs over a segment if there is one, else over the smaller element. Equals share the work,
  // so that the result does not depend on their numbering and a symmetric mesh gives a symmetric matrix.
  let preference = field(test, SCALE) - field(source, SCALE);
  if (preference == 0) preference = field(source, REACH) / field(test, REACH) - 1;
  const share = preference > 1e-6 || test == source ? 1.0 : preference < -1e-6 ? 0.0 : 0.5;
  if (share > 0) integrate(test, source, true, share, ruleStarts, rules);
  if (share < 1) integrate(source, test, false, 1 - share, ruleStarts, rules);
  subtractThreePointRule(test, source);
  for (let i = 0; i < 8; i++) set(moments, i, laneSum(lanes(moments, i)));
  // The normal follows the arms, and its current has no part that grows with the offset.
  for (let i = 0; i < currents; i++) {
    const grows = i == NORMAL_CURRENT ? 0.0 : 1.0;
    // prettier-ignore
    const armX = field(test, ARM + 3 * i), armY = field(test, ARM + 3 * i + 1), armZ = field(test, ARM + 3 * i + 2);
    const common = grows * get(moments, 7) + armX * get(moments, 4) + armY * get(moments, 5) + armZ * get(moments, 6);
    const x = grows * get(moments, 1) + armX * get(moments, 0);
    const y = grows * get(moments, 2) + armY * get(moments, 0);
    const z = grows * get(moments, 3) + armZ * get(moments, 0);
    for (let j = 0; j < currents; j++) {
      const ofArm =
        x * field(source, ARM + 3 * j) + y * field(source, ARM + 3 * j + 1) + z * field(source, ARM + 3 * j + 2);
      set(out, currents * i + j, j == NORMAL_CURRENT ? ofArm : common + ofArm);
    }
  }
  set(out, currents * currents, get(moments, 0) * field(test, CHARGE) * field(source, CHARGE));
}

/** Lists the elements of an image, up to `test`, that are within so many reaches of it, or it of them. Returns their count. */
// prettier-ignore
export function nearSourcesOf(elementCount: i32, tables: usize, test: i32, image: i32, reaches: f64, sources: usize): i32 {
  const own = elementAt(tables, test), table = tableOf(tables, elementCount, image);
  let count = 0;
  for (let j = 0; j <= test; j++) {
    const source = elementAt(table, j);
    const dx = field(own, CENTRE) - field(source, CENTRE);
    const dy = field(own, CENTRE + 1) - field(source, CENTRE + 1);
    const dz = field(own, CENTRE + 2) - field(source, CENTRE + 2);
    const bound = reaches * max(field(own, REACH), field(source, REACH));
    if (dx * dx + dy * dy + dz * dz < bound * bound) setInt(sources, count++, j);
  }
  return count;
}

/**
 * One test element's corrections, for the pairs listed as in `assembleReactance`. A call for all would run to its end in the
 * engine's first, slow translation.
 */
// prettier-ignore
export function nearCorrections(
  elementCount: i32, tables: usize, imageCount: i32, shapeCount: i32,
  nearStarts: usize, nearSources: usize, corrections: usize, ruleStarts: usize, rules: usize, test: i32,
): void {
  for (let list = test * imageCount; list < (test + 1) * imageCount; list++) {
    const table = tableOf(tables, elementCount, list % imageCount);
    for (let t = getInt(nearStarts, list); t < getInt(nearStarts, list + 1); t++) {
      const source = elementAt(table, getInt(nearSources, t));
      correct(elementAt(tables, test), source, currentShapes(shapeCount), ruleStarts, rules, at(corrections, correctionSize(shapeCount) * t));
    }
  }
}
