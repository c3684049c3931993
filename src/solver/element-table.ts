// Quadrature on one element, and the tables of elements that the kernels read.
import * as layout from '../numerics/kernels/layouts';
import { kernels } from '../numerics/kernel-bindings';
import { gaussLegendre, THREE_POINTS, type TriangleRule } from '../numerics/quadrature';
import { addScaled, centroid, distance, sub, type Vec3 } from '../numerics/vector3';
import { place, reserveZeros, view, withScratch } from '../numerics/wasm';
import type { SupportElement } from './space';

const SEGMENT_RULE: TriangleRule = gaussLegendre(3).map(({ node, weight }) => [(1 + node) / 2, 0, weight / 2]);

/** Three quadrature points with weights that sum to 1. */
export function samplePoints(corners: readonly Vec3[]): { point: Vec3; weight: number }[] {
  const [first, second, third = first] = corners;
  return (corners.length === 3 ? THREE_POINTS : SEGMENT_RULE).map(([a, b, weight]) => ({
    point: addScaled(addScaled(first, sub(second, first), a), sub(third, first), b),
    weight,
  }));
}

/** A shape function times its element's area or length is this factor times (r − corner). */
export const shapeScale = (corners: readonly Vec3[]) => (corners.length === 3 ? 0.5 : 1);

export function ballOf(corners: readonly Vec3[]): { centre: Vec3; reach: number } {
  const centre = centroid(corners);
  return { centre, reach: Math.max(...corners.map((corner) => distance(corner, centre))) };
}

export const packElements = (elements: SupportElement[]): Float64Array =>
  withScratch(() => {
    const length = layout.pairedSize(elements.length, layout.ELEMENT_FIELDS);
    const table = reserveZeros(length);
    const fields = view(table, length);
    elements.forEach(({ corners, radius, charged, normal }, e) => {
      const first = layout.pairedIndex(e, 0, layout.ELEMENT_FIELDS);
      for (let axis = 0; axis < 3; axis++) {
        for (let i = 0; i < 3; i++)
          fields[first + 2 * (layout.CORNER + 3 * i + axis)] = (corners[i] ?? corners[0])[axis];
        fields[first + 2 * (layout.NORMAL + axis)] = normal[axis];
      }
      fields[first + 2 * layout.CHARGE] = +charged;
      fields[first + 2 * layout.RADIUS_SQUARED] = radius * radius;
      fields[first + 2 * layout.SCALE] = shapeScale(corners);
    });
    const rules = place(Float64Array.from([...THREE_POINTS, ...SEGMENT_RULE].flat()));
    kernels.completeElements({ count: elements.length, table, rules });
    return view(table, length).slice();
  });
