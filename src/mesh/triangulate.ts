import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { disjointSets, range } from '../numerics/sequences';
import { cross2, sub2, type Vec2 } from '../numerics/vector2';
import { edgeKey, type Triangle } from './mesh';

export const triangleCentre = (points: readonly Vec2[], [a, b, c]: Triangle): Vec2 => [
  (points[a][0] + points[b][0] + points[c][0]) / 3,
  (points[a][1] + points[b][1] + points[c][1]) / 3,
];

export const triangleArea = (points: readonly Vec2[], [a, b, c]: Triangle) =>
  Math.abs(cross2(sub2(points[b], points[a]), sub2(points[c], points[a]))) / 2;

/**
 * The constrained Delaunay triangles of those regions between the constraints for which `isInside` holds.
 * Coordinates are rounded to a grid tied to `size`, so that ties break the same way however the design is turned.
 */
export function triangulate(
  points: readonly Vec2[],
  constraints: [number, number][],
  size: number,
  isInside: (point: Vec2) => boolean,
): Triangle[] {
  const grid = size / 2 ** 28;
  const coordinates = new Float64Array(2 * points.length + 8);
  points.forEach((point, i) => {
    coordinates[2 * i] = Math.round((point[0] - points[0][0]) / grid);
    coordinates[2 * i + 1] = Math.round((point[1] - points[0][1]) / grid);
  });
  // Four distant points keep nearly collinear nodes off the convex hull, where the libraries fail on them.
  const far = 2 ** 31;
  coordinates.set([-far, -far, far, -far, far, far, -far, far], 2 * points.length);
  const delaunay = new Delaunator(coordinates);
  new Constrainautor(delaunay).constrainAll(constraints).delaunify(true);

  const { triangles: corners, halfedges } = delaunay;
  const walls = new Set(constraints.map((ends) => edgeKey(...ends)));
  const isOnWall = new Uint8Array(points.length + 4);
  for (const end of constraints.flat()) isOnWall[end] = 1;
  const triangles = range(corners.length / 3).map((t): Triangle => [
    corners[3 * t],
    corners[3 * t + 1],
    corners[3 * t + 2],
  ]);
  const regions = disjointSets(triangles.length);
  halfedges.forEach((opposite, half) => {
    if (opposite > half && !(isOnWall[corners[half]] && walls.has(edgeKey(corners[half], corners[opposite]))))
      regions.join(Math.floor(half / 3), Math.floor(opposite / 3));
  });
  const largest = new Map<number, { triangle: Triangle; area: number }>();
  triangles.forEach((triangle, t) => {
    const area = Math.max(...triangle) >= points.length ? Infinity : triangleArea(points, triangle);
    if (area > (largest.get(regions.find(t))?.area ?? -1)) largest.set(regions.find(t), { triangle, area });
  });
  const inside = new Map(
    [...largest].map(([region, { triangle, area }]) => [
      region,
      area < Infinity && isInside(triangleCentre(points, triangle)),
    ]),
  );
  return triangles.filter((_, t) => inside.get(regions.find(t)));
}
