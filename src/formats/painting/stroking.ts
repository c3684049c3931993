// What a pen covers along a line, with the joins, caps and dashes of SVG.
import { sum } from '../../numerics/sequences';
import {
  addScaled2,
  cross2,
  direction2,
  distance2,
  dot2,
  leftOf,
  lerp2,
  sidesOf,
  sub2,
  type Vec2,
} from '../../numerics/vector2';
import { circle, type Stroke } from './curves';
import { solid, unite, type Region } from './region';

export interface Pen {
  width: number;
  cap: string;
  join: string;
  mitreLimit: number;
}

/** Below this sine of the turn, a round join is its own mitre. */
const SLIGHT_TURN = 0.2;

/** The wedge that two butt ends leave open on the outside of a turn. */
export function joinAt(corner: Vec2, into: Vec2, out: Vec2, { width, join, mitreLimit }: Omit<Pen, 'cap'>): Region {
  const [turn, along] = [cross2(into, out), dot2(into, out)];
  if (join === 'round' && (along < 0 || Math.abs(turn) > SLIGHT_TURN)) return [circle(corner, width / 2)];
  if (Math.abs(turn) < 1e-12) return [];
  const [first, second] = [into, out].map((way) => addScaled2(corner, leftOf(way), (-Math.sign(turn) * width) / 2));
  const isMitred = join !== 'bevel' && 2 / (1 + along) <= mitreLimit ** 2;
  const tip = addScaled2(first, into, ((width / 2) * Math.abs(turn)) / (1 + along));
  // It reaches into both bands, so that rounding leaves no crack.
  const inner = lerp2(corner, lerp2(first, second, 0.5), -0.01);
  return solid([
    inner,
    addScaled2(first, into, -1e-3 * width),
    first,
    ...(isMitred ? [tip] : []),
    second,
    addScaled2(second, out, 1e-3 * width),
  ]);
}

/** A straight piece with butt ends, which may taper. */
export function band(a: Vec2, b: Vec2, widthAtA: number, widthAtB = widthAtA): Region {
  const across = leftOf(direction2(a, b));
  return solid([
    addScaled2(a, across, -widthAtA / 2),
    addScaled2(b, across, -widthAtB / 2),
    addScaled2(b, across, widthAtB / 2),
    addScaled2(a, across, widthAtA / 2),
  ]);
}

function piecesAlong({ points, closed }: Stroke, pen: Pen): Region[] {
  const { width, cap } = pen;
  const sides = sidesOf(points, closed).filter(([a, b]) => distance2(a, b) > 1e-9 * width);
  const ways = sides.map(([a, b]) => direction2(a, b));
  const capAt = (end: Vec2, way: Vec2 = [1, 0]): Region =>
    cap === 'round'
      ? [circle(end, width / 2)]
      : cap === 'square'
        ? band(addScaled2(end, way, sides.length ? -1e-3 * width : -width / 2), addScaled2(end, way, width / 2), width)
        : [];
  if (sides.length === 0) return [capAt(points[0])];
  return [
    ...sides.map(([a, b]) => band(a, b, width)),
    ...sides.flatMap(([corner], i) => (i > 0 || closed ? [joinAt(corner, ways.at(i - 1)!, ways[i], pen)] : [])),
    ...(closed ? [] : [capAt(points[0], sub2([0, 0], ways[0])), capAt(points.at(-1)!, ways.at(-1))]),
  ];
}

export const stroked = (strokes: Stroke[], pen: Pen) => unite(strokes.flatMap((stroke) => piecesAlong(stroke, pen)));

export const lengthAlong = ({ points, closed }: Stroke) =>
  sum(sidesOf(points, closed).map(([a, b]) => distance2(a, b)));

/** `pattern` holds the lengths of dashes and gaps in turn, and has a positive sum. */
export function dashed({ points, closed }: Stroke, pattern: number[], offset: number): Stroke[] {
  const period = 2 * sum(pattern);
  let [index, left] = [0, pattern[0] - (((offset % period) + period) % period)];
  while (left < 0) left += pattern[++index % pattern.length];
  const dashes: Vec2[][] = index % 2 ? [] : [[points[0]]];
  for (const [a, b] of sidesOf(points, closed)) {
    const length = distance2(a, b);
    for (; left < length; left += pattern[++index % pattern.length]) {
      const point = lerp2(a, b, left / length);
      if (index % 2) dashes.push([point]);
      else dashes.at(-1)!.push(point);
    }
    left -= length;
    if (index % 2 === 0) dashes.at(-1)!.push(b);
  }
  return dashes.map((dash) => ({ points: dash, closed: false }));
}

/** Andrew's monotone chain. It is what a convex pen covers between two places. */
export function convexHull(points: Vec2[]): Vec2[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((list) => {
    const chain: Vec2[] = [];
    for (const point of list) {
      while (chain.length > 1 && cross2(sub2(chain.at(-1)!, chain.at(-2)!), sub2(point, chain.at(-2)!)) <= 0)
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
