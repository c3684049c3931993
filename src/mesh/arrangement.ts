import {
  boundingBox,
  boxesMeet,
  closestApproach,
  distance,
  lerp,
  nearestOnSegment,
  type Box,
  type Vec3,
} from '../numerics/vector3';
import { PointIndex } from './point-index';

export type Segment = readonly [Vec3, Vec3];

function boxHolds({ min, max }: Box, [x, y, z]: Vec3, margin: number): boolean {
  return (
    x >= min[0] - margin &&
    x <= max[0] + margin &&
    y >= min[1] - margin &&
    y <= max[1] + margin &&
    z >= min[2] - margin &&
    z <= max[2] + margin
  );
}

/**
 * Splits segments wherever they cross or pass within `tolerance` of a vertex, so that any two pieces coincide, share
 * an end or stay apart. Returns the vertices and, for each segment, the chain of vertices along it.
 */
export function arrange(
  segments: readonly Segment[],
  extraPoints: readonly Vec3[],
  tolerance: number,
): { index: PointIndex; chains: number[][] } {
  const index = new PointIndex(tolerance);
  const { points } = index;
  const ends = segments.map((segment) => segment.map((point) => index.add(point)));
  for (const point of extraPoints) index.add(point);
  const boxes = segments.map((segment) => boundingBox(segment));

  function chainOf(i: number): number[] {
    const [first, last] = ends[i];
    if (first === last) return [first];
    const [a, b] = [points[first], points[last]];
    const stops: { vertex: number; t: number }[] = [];
    points.forEach((point, vertex) => {
      if (vertex === first || vertex === last || !boxHolds(boxes[i], point, 2 * tolerance)) return;
      const t = nearestOnSegment(point, a, b);
      if (t > 0 && t < 1 && distance(point, lerp(a, b, t)) <= tolerance) stops.push({ vertex, t });
    });
    return [first, ...stops.sort((p, q) => p.t - q.t).map((stop) => stop.vertex), last];
  }

  const chains = ends.map((_, i) => chainOf(i));
  const endCount = points.length;
  for (let i = 0; i < segments.length; i++) {
    for (let j = 0; j < i; j++) {
      // Straight segments that share a vertex meet nowhere else, however shallow their angle.
      if (!boxesMeet(boxes[i], boxes[j], tolerance) || chains[i].some((vertex) => chains[j].includes(vertex))) continue;
      const [a, b, c, d] = [...ends[i], ...ends[j]].map((vertex) => points[vertex]);
      const { s, gap } = closestApproach(a, b, c, d);
      if (gap <= tolerance) index.add(lerp(a, b, s));
    }
  }
  return { index, chains: points.length === endCount ? chains : ends.map((_, i) => chainOf(i)) };
}
