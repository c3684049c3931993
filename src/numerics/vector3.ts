export type Vec3 = readonly [number, number, number];

export const ORIGIN: Vec3 = [0, 0, 0];
export const X_AXIS: Vec3 = [1, 0, 0];
export const Y_AXIS: Vec3 = [0, 1, 0];
export const Z_AXIS: Vec3 = [0, 0, 1];
export const AXES = [X_AXIS, Y_AXIS, Z_AXIS];
export const AXIS_NAMED = { x: X_AXIS, y: Y_AXIS, z: Z_AXIS };

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const sub = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, s: number): Vec3 => [a[0] * s, a[1] * s, a[2] * s];
export const addScaled = (a: Vec3, b: Vec3, s: number): Vec3 => [a[0] + s * b[0], a[1] + s * b[1], a[2] + s * b[2]];
export const dot3 = (a: Vec3, b: Vec3) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const norm = (a: Vec3) => Math.sqrt(dot3(a, a));
export const unit = (a: Vec3) => scale(a, 1 / norm(a));
export const distance = (a: Vec3, b: Vec3) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => [
  a[0] + t * (b[0] - a[0]),
  a[1] + t * (b[1] - a[1]),
  a[2] + t * (b[2] - a[2]),
];

export function centroid(points: readonly Vec3[]): Vec3 {
  const total: [number, number, number] = [0, 0, 0];
  for (let i = 0; i < points.length; i++) for (let axis = 0; axis < 3; axis++) total[axis] += points[i][axis];
  return scale(total, 1 / points.length);
}

/** The part of `a` at right angles to the unit vector `axis`. */
export const reject = (a: Vec3, axis: Vec3) => addScaled(a, axis, -dot3(a, axis));

export const anyPerpendicular = (axis: Vec3) => unit(reject(Math.abs(axis[0]) < 0.8 ? X_AXIS : Y_AXIS, axis));

/** Rodrigues' rotation about the unit vector `axis`. */
export function rotate(a: Vec3, axis: Vec3, radians: number): Vec3 {
  const across = reject(a, axis);
  return addScaled(addScaled(sub(a, across), across, Math.cos(radians)), cross(axis, across), Math.sin(radians));
}

export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** Where on the segment a–b the point nearest to p lies, from 0 to 1. */
export function nearestOnSegment(p: Vec3, a: Vec3, b: Vec3): number {
  const [x, y, z] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const squared = x * x + y * y + z * z;
  return squared === 0 ? 0 : clamp(((p[0] - a[0]) * x + (p[1] - a[1]) * y + (p[2] - a[2]) * z) / squared, 0, 1);
}

export const distanceToSegment = (p: Vec3, a: Vec3, b: Vec3) => distance(p, lerp(a, b, nearestOnSegment(p, a, b)));

/** The closest approach of segments a–b and c–d, at fractions s and t along them. */
export function closestApproach(a: Vec3, b: Vec3, c: Vec3, d: Vec3): { s: number; t: number; gap: number } {
  const first = sub(b, a);
  const second = sub(d, c);
  const normal = cross(first, second);
  const skew = dot3(normal, normal);
  const parallel = skew <= 1e-18 * dot3(first, first) * dot3(second, second);
  const start = parallel ? 0 : clamp(dot3(cross(sub(c, a), second), normal) / skew, 0, 1);
  const t = nearestOnSegment(lerp(a, b, start), c, d);
  const s = nearestOnSegment(lerp(c, d, t), a, b);
  return { s, t, gap: distance(lerp(a, b, s), lerp(c, d, t)) };
}

export interface Box {
  min: Vec3;
  max: Vec3;
}

export function boundingBox(points: Iterable<Vec3>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  return { min, max };
}

/** Bit 0 of a corner's number chooses its x, bit 1 its y and bit 2 its z. */
export const boxCorners = ({ min, max }: Box) =>
  Array.from({ length: 8 }, (_, bits): Vec3 => [
    (bits & 1 ? max : min)[0],
    (bits & 2 ? max : min)[1],
    (bits & 4 ? max : min)[2],
  ]);

export function boxesMeet(a: Box, b: Box, margin: number): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (a.min[axis] > b.max[axis] + margin || b.min[axis] > a.max[axis] + margin) return false;
  return true;
}

/** The two points farthest apart. */
export function diameterEnds(points: readonly Vec3[]): [Vec3, Vec3] {
  const centre = centroid(points);
  const outward = points
    .map((point) => ({ point, radius: distance(point, centre) }))
    .sort((a, b) => b.radius - a.radius);
  let ends: [Vec3, Vec3] = [points[0], points[0]];
  let longest = 0;
  for (let i = 0; i < outward.length; i++) {
    for (let j = i + 1; j < outward.length && outward[i].radius + outward[j].radius > longest * (1 + 1e-12); j++) {
      const length = distance(outward[i].point, outward[j].point);
      if (length > longest) [longest, ends] = [length, [outward[i].point, outward[j].point]];
    }
  }
  return ends;
}

/** A plane with right-handed orthonormal axes. */
export interface Frame {
  origin: Vec3;
  u: Vec3;
  v: Vec3;
  normal: Vec3;
}

export const frameOf = (origin: Vec3, u: Vec3, v: Vec3): Frame => ({ origin, u, v, normal: cross(u, v) });
export const GROUND_FRAME = frameOf(ORIGIN, X_AXIS, Y_AXIS);
export const toWorld = (frame: Frame, [u, v]: readonly [number, number]) =>
  addScaled(addScaled(frame.origin, frame.u, u), frame.v, v);
export const heightAbove = (frame: Frame, point: Vec3) => dot3(sub(point, frame.origin), frame.normal);

export function toLocal(frame: Frame, point: Vec3): readonly [number, number] {
  const offset = sub(point, frame.origin);
  return [dot3(offset, frame.u), dot3(offset, frame.v)];
}

export const triangleArea3 = ([a, b, c]: readonly Vec3[]) => norm(cross(sub(b, a), sub(c, a))) / 2;

export const triangleNormal = ([a, b, c]: readonly Vec3[]) => unit(cross(sub(b, a), sub(c, a)));

/** How far along a line it passes through a triangle, or Infinity if it misses. */
export function rayToTriangle(start: Vec3, direction: Vec3, corners: readonly Vec3[]): number {
  const [a, b, c] = corners.map((corner) => sub(corner, start));
  const shares = [cross(b, c), cross(c, a), cross(a, b)].map((side) => dot3(side, direction));
  const whole = shares[0] + shares[1] + shares[2];
  return shares.every((share) => share / whole >= -1e-9) ? dot3(a, cross(b, c)) / whole : Infinity;
}
