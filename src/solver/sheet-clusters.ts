// Triangles of one plane in nested clusters, each of which stands for its members when it is seen from afar (Barnes and
// Hut, Nature 324, 1986).
import { groupBy, maxOf, minBy, range } from '../numerics/sequences';
import { boundingBox, distance, dot3, lerp, type Vec3 } from '../numerics/vector3';

/** A triangle, or a cluster of two others. Lengths are in metres. */
export type Sheet = { index: number; centre: Vec3; normal: Vec3; reach: number; area: number } & (
  { corners: Vec3[] } | { halves: [Sheet, Sheet] }
);

export type Cluster = Extract<Sheet, { halves: unknown }>;

/** Of a normal, and of the body's size. Planes that rounding tells apart are only clustered apart. */
const SAME_PLANE = 1e-6;

/** One root for each plane. The clusters are numbered from `firstIndex` on, each after its halves. */
export function clusteredByPlane(triangles: Sheet[], firstIndex: number): { roots: Sheet[]; clusters: Cluster[] } {
  const clusters: Cluster[] = [];
  function joined(members: Sheet[]): Sheet {
    if (members.length === 1) return members[0];
    const { min, max } = boundingBox(members.map(({ centre }) => centre));
    const axis = minBy(range(3), (each) => min[each] - max[each])!;
    const sorted = members.toSorted((a, b) => a.centre[axis] - b.centre[axis]);
    const [a, b] = [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)].map(joined);
    const area = a.area + b.area;
    const centre = lerp(a.centre, b.centre, b.area / area);
    const reach = maxOf(members.map((member) => distance(member.centre, centre) + member.reach));
    clusters.push({ index: firstIndex + clusters.length, centre, normal: a.normal, reach, area, halves: [a, b] });
    return clusters.at(-1)!;
  }
  const { min, max } = boundingBox(triangles.map(({ centre }) => centre));
  const planeOf = ({ normal, centre }: Sheet) =>
    [...normal, dot3(normal, centre) / distance(min, max)].map((value) => Math.round(value / SAME_PLANE)).join();
  return { roots: [...groupBy(triangles, planeOf).values()].map(joined), clusters };
}
