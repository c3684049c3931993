// The static energy of a current that crosses a slab, exact through its thickness h.
//
// Flux that leaves by the two faces is odd or even about the mid-plane, and spreads sideways in the slab's own modes:
//   g(ρ) = (2 / πh) Σ K₀(nπρ / h),   n = 1, 3, 5, … for the odd part,   n = 2, 4, 6, … for the even.
// Over the plane these integrate to h/2 and h/6. Lengths here are in units of h.
import { gaussLegendre, SEVEN_POINTS, THREE_POINTS, type TriangleRule } from '../numerics/quadrature';
import { range, sum } from '../numerics/sequences';
import { direction2, distance2, lerp2, sidesOf, signedArea, type Vec2 } from '../numerics/vector2';

/** The odd and the even kernel. */
export type Both = [number, number];

export const PLANE_INTEGRALS: Both = [1 / 2, 1 / 6];
/** Beyond this, 0.1 % of the odd kernel's integral is left. */
export const KERNEL_REACH = 2.6;
const STEPS = 520;
const STEP = KERNEL_REACH / STEPS;

/** ρ g(ρ), from K₀(x) = ∫ exp(−x cosh t) dt, under which the sums are geometric. It tends to 1/2π at 0. */
function timesRadius(rho: number): Both {
  if (rho === 0) return [1 / (2 * Math.PI), 1 / (2 * Math.PI)];
  const [sums, dt]: [Both, number] = [[0, 0], 0.25];
  for (let t = dt / 2; Math.PI * rho * Math.cosh(t) < 40; t += dt) {
    const x = Math.PI * rho * Math.cosh(t);
    sums[0] += 0.5 / Math.sinh(x);
    sums[1] += 1 / Math.expm1(2 * x);
  }
  return sums.map((total) => (2 / Math.PI) * rho * total * dt) as Both;
}

/** At even steps of ρ, odd and even in turn: ρ g(ρ), and W(ρ)/ρ with W = ∫ g r dr from 0. */
function tabulate() {
  const radial = Float64Array.from(range(STEPS + 2).flatMap((i) => timesRadius(i * STEP)));
  const enclosed = radial.slice();
  for (const part of [0, 1]) {
    for (let i = 1, total = 0; i < STEPS + 2; i++) {
      total += (STEP * (radial[2 * i + part] + radial[2 * i - 2 + part])) / 2;
      enclosed[2 * i + part] = total / (i * STEP);
    }
  }
  return { radial, enclosed };
}

let tables: ReturnType<typeof tabulate> | undefined;

function addLookUp(sums: Both, weight: number, table: Float64Array, rho: number): void {
  const place = rho / STEP;
  const i = Math.floor(place);
  sums[0] += weight * (table[2 * i] + (place - i) * (table[2 * i + 2] - table[2 * i]));
  sums[1] += weight * (table[2 * i + 1] + (place - i) * (table[2 * i + 3] - table[2 * i + 1]));
}

/** The middle node of five-point Gauss–Legendre, and the two on one side of it. */
const [OUTER, INNER, MIDDLE] = gaussLegendre(5);

/** Adds ∫ W dθ over s from `from` to `to`, both at least 0, along a line at the signed distance p. */
function addHalfEdge(sums: Both, weight: number, p: number, from: number, to: number): void {
  const { enclosed } = tables!;
  const reach = Math.min(to, Math.max(from, Math.sqrt(Math.max(0, KERNEL_REACH ** 2 - p * p))));
  if (reach < to)
    addLookUp(
      sums,
      weight * Math.atan((p * (to - reach)) / (p * p + to * reach)) * KERNEL_REACH,
      enclosed,
      KERNEL_REACH,
    );
  if (reach === from) return;
  // With s = |p| sinh t, dθ = p dt / ρ, and the integrand is smooth. ρ = (u + p²/u) / 2 for u = |p| exp t = s + ρ.
  const start = from + Math.sqrt(from * from + p * p);
  const end = reach + Math.sqrt(reach * reach + p * p);
  const middle = Math.sqrt(start * end);
  const half = Math.log(end / start) / 2;
  addLookUp(sums, weight * MIDDLE.weight * p * half, enclosed, (middle + (p * p) / middle) / 2);
  for (let n = 0; n < 2; n++) {
    const { node, weight: share } = n ? INNER : OUTER;
    const step = Math.exp(node * half);
    addLookUp(sums, weight * share * p * half, enclosed, (middle * step + (p * p) / (middle * step)) / 2);
    addLookUp(sums, weight * share * p * half, enclosed, (middle / step + (p * p * step) / middle) / 2);
  }
}

/** Adds weight × ∫ g over a triangle, seen from a point. */
function addPotential(sums: Both, weight: number, x: number, y: number, { sides }: FlatTriangle): void {
  for (let i = 0; i < 3; i++) {
    const { start, along, length } = sides[i];
    const p = (start[0] - x) * along[1] - (start[1] - y) * along[0];
    const from = (start[0] - x) * along[0] + (start[1] - y) * along[1];
    if (Math.abs(p) < 1e-12) continue;
    if (from + length > 0) addHalfEdge(sums, weight, p, Math.max(0, from), from + length);
    if (from < 0) addHalfEdge(sums, weight, p, Math.max(0, -from - length), -from);
  }
}

export interface FlatTriangle {
  /** Anticlockwise. */
  corners: Vec2[];
  centre: Vec2;
  reach: number;
  area: number;
  /** Twice the area over the perimeter. */
  inradius: number;
  points: Vec2[];
  sides: { start: Vec2; along: Vec2; length: number }[];
  /** Kept once they are wanted. */
  quarters?: FlatTriangle[];
}

const pointsOf = ([a, b, c]: readonly Vec2[], rule: TriangleRule) =>
  rule.map(([s, t]): Vec2 => [
    a[0] + s * (b[0] - a[0]) + t * (c[0] - a[0]),
    a[1] + s * (b[1] - a[1]) + t * (c[1] - a[1]),
  ]);

export function flatTriangle(given: Vec2[]): FlatTriangle {
  const corners = signedArea(given) > 0 ? given : given.toReversed();
  const [centre] = pointsOf(corners, [[1 / 3, 1 / 3, 1]]);
  const area = signedArea(corners);
  const sides = sidesOf(corners).map(([a, b]) => ({ start: a, along: direction2(a, b), length: distance2(a, b) }));
  const perimeter = sum(sides.map(({ length }) => length));
  const reach = Math.max(...corners.map((corner) => distance2(corner, centre)));
  const points = pointsOf(corners, THREE_POINTS);
  return { corners, centre, reach, area, inradius: (2 * area) / perimeter, points, sides, quarters: undefined };
}

export function distanceToSides(point: Vec2, { sides }: FlatTriangle): number {
  let least = Infinity;
  for (let i = 0; i < 3; i++) {
    const { start, along, length } = sides[i];
    const x = point[0] - start[0];
    const y = point[1] - start[1];
    const nearest = Math.max(0, Math.min(length, x * along[0] + y * along[1]));
    least = Math.min(least, (x - nearest * along[0]) ** 2 + (y - nearest * along[1]) ** 2);
  }
  return Math.sqrt(least);
}

function quartersOf({ corners }: FlatTriangle): FlatTriangle[] {
  const middles = sidesOf(corners).map(([a, b]) => lerp2(a, b, 0.5));
  return [middles, ...corners.map((corner, i) => [corner, middles[i], middles[(i + 2) % 3]])].map(flatTriangle);
}

/** Three halvings resolve the layer of about h/π along the source's sides in a triangle of 8 h. */
const MOST_HALVINGS = 3;

/** Adds weight × the mean over `test` of the source's potential. */
function addMeanPotential(sums: Both, weight: number, test: FlatTriangle, source: FlatTriangle, halvings = 0): void {
  const { corners, centre, reach, inradius } = test;
  const clearance = distanceToSides(centre, source) - reach;
  if (clearance > KERNEL_REACH) return addPotential(sums, weight, centre[0], centre[1], source);
  // Along a thin triangle the potential changes little; it is across one that it must be followed.
  const isCoarse = clearance < 0.5 && (inradius > 0.25 || (reach > 1 && halvings === 0));
  if (isCoarse && halvings < MOST_HALVINGS) {
    for (const piece of (test.quarters ??= quartersOf(test)))
      addMeanPotential(sums, weight / 4, piece, source, halvings + 1);
    return;
  }
  const rule = clearance < 0 ? SEVEN_POINTS : THREE_POINTS;
  const points = clearance < 0 ? pointsOf(corners, rule) : test.points;
  for (let i = 0; i < rule.length; i++) addPotential(sums, weight * rule[i][2], points[i][0], points[i][1], source);
}

/** The means of both kernels over a pair of triangles. */
export function meanKernels(first: FlatTriangle, second: FlatTriangle): Both {
  tables ??= tabulate();
  const sums: Both = [0, 0];
  const [apart, reach] = [distance2(first.centre, second.centre), Math.max(first.reach, second.reach)];
  // The bounds are not round, so that rounding decides no pair of a regular mesh.
  if (apart > 2.713 * reach && reach < 0.613) {
    for (const a of first.points) {
      for (const b of second.points) {
        const rho = distance2(a, b);
        if (rho < KERNEL_REACH) addLookUp(sums, 1 / (9 * rho), tables.radial, rho);
      }
    }
    return sums;
  }
  // The outer rule runs over the thinner one. Equals share the work, so that a symmetric mesh gives a symmetric matrix.
  const preference = first === second ? 1 : second.inradius / first.inradius - 1;
  const share = preference > 1e-6 ? 1 : preference < -1e-6 ? 0 : 0.5;
  if (share > 0) addMeanPotential(sums, share / second.area, first, second);
  if (share < 1) addMeanPotential(sums, (1 - share) / first.area, second, first);
  return sums;
}
