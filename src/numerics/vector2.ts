import { clamp } from './vector3';

export type Vec2 = readonly [number, number];

export const sub2 = (a: Vec2, b: Vec2): Vec2 => [a[0] - b[0], a[1] - b[1]];
export const addScaled2 = (a: Vec2, b: Vec2, s: number): Vec2 => [a[0] + s * b[0], a[1] + s * b[1]];
export const lerp2 = (a: Vec2, b: Vec2, t: number): Vec2 => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
export const dot2 = (a: Vec2, b: Vec2) => a[0] * b[0] + a[1] * b[1];
export const cross2 = (a: Vec2, b: Vec2) => a[0] * b[1] - a[1] * b[0];
export const distance2 = (a: Vec2, b: Vec2) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const leftOf = (a: Vec2): Vec2 => [-a[1], a[0]];

export function direction2(from: Vec2, to: Vec2): Vec2 {
  const length = distance2(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export function distanceToSegment2(p: Vec2, a: Vec2, b: Vec2): number {
  const x = b[0] - a[0];
  const y = b[1] - a[1];
  const t = clamp(((p[0] - a[0]) * x + (p[1] - a[1]) * y) / (x * x + y * y || 1), 0, 1);
  return Math.sqrt((a[0] + t * x - p[0]) ** 2 + (a[1] + t * y - p[1]) ** 2);
}

/** The fraction along a–b at which it crosses c–d, each passing more than `margin` beyond the other; else null. */
export function crossing(a: Vec2, b: Vec2, c: Vec2, d: Vec2, margin = 0): number | null {
  const straddles = (p: number, q: number, slack: number) => (p > slack && q < -slack) || (p < -slack && q > slack);
  const side = (from: Vec2, to: Vec2, p: Vec2) =>
    (to[0] - from[0]) * (p[1] - from[1]) - (to[1] - from[1]) * (p[0] - from[0]);
  const sideA = side(c, d, a);
  const sideB = side(c, d, b);
  if (sideA * sideB >= 0 || !straddles(sideA, sideB, margin * distance2(c, d))) return null;
  return straddles(side(a, b, c), side(a, b, d), margin * distance2(a, b)) ? sideA / (sideA - sideB) : null;
}

/** Consecutive pairs of a list, with the closing pair if `closed`. */
export function sidesOf<T>(points: readonly T[], closed = true): [T, T][] {
  const sides: [T, T][] = [];
  for (let i = 0; i < points.length - (closed ? 0 : 1); i++) sides.push([points[i], points[(i + 1) % points.length]]);
  return sides;
}

export const signedArea = (outline: readonly Vec2[]) =>
  sidesOf(outline).reduce((sum, [a, b]) => sum + cross2(sub2(a, outline[0]), sub2(b, outline[0])), 0) / 2;

export function polygonContains(outline: readonly Vec2[], [x, y]: Vec2): boolean {
  let inside = false;
  for (let i = 0, j = outline.length - 1; i < outline.length; j = i++) {
    const a = outline[i];
    const b = outline[j];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** Where an outline first crosses or touches itself: side `side` meets the one `steps` further on, within it or at its start. */
export function selfContact(outline: readonly Vec2[], tolerance: number) {
  const sides = sidesOf(outline);
  for (const [side, [a, b]] of sides.entries()) {
    for (let steps = 2; steps < sides.length; steps++) {
      const other = sides[(side + steps) % sides.length];
      const share = steps < sides.length - 1 ? crossing(a, b, other[0], other[1]) : null;
      if (share !== null) return { at: lerp2(a, b, share), side, steps, isAtCorner: false };
      if (distanceToSegment2(other[0], a, b) <= tolerance) return { at: other[0], side, steps, isAtCorner: true };
    }
  }
  return undefined;
}
