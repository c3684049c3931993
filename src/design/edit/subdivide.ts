import { range } from '../../numerics/sequences';
import { distance, lerp, type Vec3 } from '../../numerics/vector3';

type Corners = readonly [number, number, number];

/**
 * Halves every edge longer than `maxEdge` until none is, or there are more than `mostTriangles`.
 * Both triangles at an edge split it at the same vertex, so the mesh stays conforming.
 */
export function subdivide(
  given: readonly Vec3[],
  faces: readonly Corners[],
  maxEdge: number,
  mostTriangles: number,
): { vertices: Vec3[]; triangles: Corners[] } {
  const vertices = [...given];
  const middles = new Map<string, number>();
  const done: Corners[] = [];
  const pending = [...faces];
  while (pending.length > 0 && done.length + pending.length <= mostTriangles) {
    const corners = pending.pop()!;
    const lengths = range(3).map((i) => distance(vertices[corners[i]], vertices[corners[(i + 1) % 3]]));
    const longest = lengths.indexOf(Math.max(...lengths));
    if (lengths[longest] <= maxEdge) {
      done.push(corners);
      continue;
    }
    const [a, b, c] = range(3).map((i) => corners[(longest + i) % 3]);
    const key = a < b ? `${a} ${b}` : `${b} ${a}`;
    if (!middles.has(key)) middles.set(key, vertices.push(lerp(vertices[a], vertices[b], 0.5)) - 1);
    pending.push([a, middles.get(key)!, c], [middles.get(key)!, b, c]);
  }
  return { vertices, triangles: [...done, ...pending] };
}
