// Packs carriers for the kernels, in the layout that src/numerics/kernels/element.ts describes.
import { gaussLegendre, THREE_POINTS, type TriangleRule } from '../numerics/quadrature';
import { addScaled, centroid, distance, ORIGIN, scale, sub, type Vec3 } from '../numerics/vector3';
import type { Carrier } from './basis';

const FIELDS = 46;
const SEGMENT_RULE: TriangleRule = gaussLegendre(3).map(({ node, weight }) => [(1 + node) / 2, 0, weight / 2]);

/** Three quadrature points with weights that sum to 1. */
export function samplePoints(corners: readonly Vec3[]): { point: Vec3; weight: number }[] {
  const [first, second, third = first] = corners;
  return (corners.length === 3 ? THREE_POINTS : SEGMENT_RULE).map(([a, b, weight]) => ({
    point: addScaled(addScaled(first, sub(second, first), a), sub(third, first), b),
    weight,
  }));
}

/** A half function times its carrier's area or length is this factor times (r − corner). */
export const halfScale = (corners: readonly Vec3[]) => (corners.length === 3 ? 0.5 : 1);

export function ballOf(corners: readonly Vec3[]): { centre: Vec3; reach: number } {
  const centre = centroid(corners);
  return { centre, reach: Math.max(...corners.map((corner) => distance(corner, centre))) };
}

function fieldsOf({ corners, radius, charged }: Carrier): number[] {
  const { centre, reach } = ballOf(corners);
  const samples = samplePoints(corners);
  const s = halfScale(corners);
  const three = (vectors: Vec3[], filler: Vec3) => [vectors[0], vectors[1], vectors[2] ?? filler].flat();
  return [
    ...samples.flatMap(({ point }) => point),
    ...samples.map(({ weight }) => weight),
    ...samples.flatMap(({ point }) => scale(sub(point, centre), s)),
    ...three(
      corners.map((corner) => scale(sub(centre, corner), s)),
      ORIGIN,
    ),
    +charged,
    radius * radius,
    ...three(corners, corners[0]),
    ...centre,
    s,
    reach,
  ];
}

/** One table after another: the carriers themselves, then each set of images. */
export function packElements(copies: Carrier[][]): Float64Array {
  const tableLength = 2 * FIELDS * Math.ceil(copies[0].length / 2);
  const table = new Float64Array(copies.length * tableLength);
  copies.forEach((carriers, copy) =>
    carriers.forEach((carrier, e) => {
      const start = copy * tableLength + 2 * FIELDS * (e >> 1) + (e & 1);
      fieldsOf(carrier).forEach((value, field) => (table[start + 2 * field] = value));
    }),
  );
  return table;
}
