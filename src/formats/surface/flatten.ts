// A thin, flat solid as plates.
import { cleanPoint } from '../../design/edit/values';
import type { Part } from '../../design/schema';
import { edgeKey } from '../../mesh/mesh';
import { groupBy, maxOf, minBy, minOf, sum } from '../../numerics/sequences';
import { sidesOf } from '../../numerics/vector2';
import {
  cross,
  dot3,
  frameOf,
  reject,
  scale,
  toLocal,
  triangleArea3,
  triangleNormal,
  unit,
  X_AXIS,
  Y_AXIS,
} from '../../numerics/vector3';
import type { Notes } from '../imported';
import { enclosedBy } from '../painting/outlines';
import { platesOf } from '../painting/shapes';
import type { Surface } from './surface';

/** As a share of the solid's size. */
const THICKEST = 0.12;

const edgesOf = (triangles: Surface['triangles']) => [
  ...groupBy(
    triangles.flatMap((corners) => sidesOf(corners)),
    (side) => edgeKey(...side),
  ).values(),
];

export function flattened(
  { vertices, triangles }: Surface,
  size: number,
): { thickness: number; plates(notes: Notes): Part[] } | undefined {
  if (edgesOf(triangles).some((uses) => uses.length % 2)) return undefined;
  const faces = triangles.map((triangle) => {
    const corners = triangle.map((corner) => vertices[corner]);
    return { triangle, area: triangleArea3(corners), normal: unit(triangleNormal(corners)) };
  });
  const alike = groupBy(faces, ({ normal }) => normal.map((x) => Math.round(1000 * x) + 0).join());
  const [{ normal: largest }] = minBy([...alike.values()], (group) => -sum(group.map(({ area }) => area)))!;
  const normal = scale(largest, Math.sign(minBy([...largest], (x) => -Math.abs(x))!));
  const heights = vertices.map((vertex) => dot3(vertex, normal));
  const [bottom, top] = [minOf(heights), maxOf(heights)];
  const upper = faces.filter(({ triangle }) =>
    triangle.every((corner) => heights[corner] > top - 0.01 * (top - bottom)),
  );
  const facing = sum(faces.map((face) => face.area * Math.abs(dot3(face.normal, normal)))) / 2;
  // Unless the top covers the whole outline, the solid is stepped or rounded and has no one sheet.
  if (top - bottom > THICKEST * size || sum(upper.map(({ area }) => area)) < 0.95 * facing) return undefined;
  const u = unit(reject(Math.abs(normal[0]) < 0.9 ? X_AXIS : Y_AXIS, normal));
  const frame = frameOf(scale(normal, (bottom + top) / 2), u, cross(normal, u));
  const rim = edgesOf(upper.map(({ triangle }) => triangle)).filter((uses) => uses.length === 1);
  const strokes = rim.map(([side]) => ({
    points: side.map((corner) => toLocal(frame, vertices[corner])),
    closed: false,
  }));
  return {
    thickness: top - bottom,
    plates: (notes) =>
      platesOf(enclosedBy(strokes, notes).region).map((plate) => ({
        ...plate,
        origin: cleanPoint(frame.origin),
        u: cleanPoint(frame.u),
        v: cleanPoint(frame.v),
      })),
  };
}
