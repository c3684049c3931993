// The means O and E of a slab's kernels over every pair of its prisms, with the slab's walls as mirrors.
import { addEntry, sparseZeros, type SparseMatrix } from '../numerics/sparse';
import {
  addScaled2,
  crossing,
  direction2,
  distance2,
  distanceToSegment2,
  leftOf,
  type Vec2,
} from '../numerics/vector2';
import {
  distanceToSides,
  flatTriangle,
  KERNEL_REACH,
  meanKernels,
  PLANE_INTEGRALS,
  type FlatTriangle,
} from './slab-kernels';

/** The material lies to its left. */
type Wall = [Vec2, Vec2];

/** A correction may take no more than this share of a diagonal entry, so that the energy stays positive. */
const MOST_TAKEN = 0.3;

function depthInside(wall: Wall, point: Vec2): number {
  const a = wall[0];
  const b = wall[1];
  return ((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])) / distance2(a, b);
}

/** From 0 at its start to 1 at its end. */
function placeAlong(wall: Wall, point: Vec2): number {
  const a = wall[0];
  const b = wall[1];
  return ((b[0] - a[0]) * (point[0] - a[0]) + (b[1] - a[1]) * (point[1] - a[1])) / distance2(a, b) ** 2;
}

const mirroredIn = (wall: Wall, point: Vec2) =>
  addScaled2(point, leftOf(direction2(...wall)), -2 * depthInside(wall, point));

/** 1 if the path from one point by way of the wall to the other meets it, ½ if at its very end, else 0. */
function reflectionShare(wall: Wall, from: Vec2, to: Vec2): number {
  const near = depthInside(wall, from);
  const far = depthInside(wall, to);
  if (near <= 0 || far <= 0) return 0;
  const place = (far * placeAlong(wall, from) + near * placeAlong(wall, to)) / (near + far);
  const margin = Math.min(place, 1 - place);
  return margin > 1e-7 ? 1 : margin > -1e-7 ? 0.5 : 0;
}

const areWithinReach = (a: FlatTriangle, b: FlatTriangle) =>
  distance2(a.centre, b.centre) < a.reach + b.reach + KERNEL_REACH &&
  (Math.max(a.reach, b.reach) < 1 || gapBetween(a, b) < KERNEL_REACH);

const gapBetween = (a: FlatTriangle, b: FlatTriangle) =>
  Math.min(
    ...a.corners.map((corner) => distanceToSides(corner, b)),
    ...b.corners.map((corner) => distanceToSides(corner, a)),
  );

/** O and E, prisms × prisms, times the thickness. Corners and walls are in units of the thickness. */
export function slabEnergies(corners: Vec2[][], walls: Wall[]): [SparseMatrix, SparseMatrix] {
  const triangles = corners.map(flatTriangle);
  const nearWalls = triangles.map(({ centre, reach }) =>
    walls.filter(([a, b]) => distanceToSegment2(centre, a, b) < reach + KERNEL_REACH),
  );
  const matrices = [sparseZeros(triangles.length), sparseZeros(triangles.length)] as [SparseMatrix, SparseMatrix];
  const images = triangles.map(() => new Map<Wall, FlatTriangle>());
  function imageOf(j: number, wall: Wall): FlatTriangle {
    if (!images[j].has(wall)) images[j].set(wall, flatTriangle(corners[j].map((corner) => mirroredIn(wall, corner))));
    return images[j].get(wall)!;
  }
  triangles.forEach((test, i) => {
    const own = new Set(nearWalls[i]);
    for (let j = 0; j <= i; j++) {
      const source = triangles[j];
      if (!areWithinReach(test, source)) continue;
      const shared = nearWalls[j].filter((wall) => own.has(wall));
      if (shared.some((wall) => crossing(test.centre, source.centre, wall[0], wall[1]) !== null)) continue;
      let means: Vec2 = meanKernels(test, source);
      for (const wall of shared) {
        const share = reflectionShare(wall, test.centre, source.centre);
        const image = share > 0 && imageOf(j, wall);
        if (image && areWithinReach(test, image)) means = addScaled2(means, meanKernels(test, image), share);
      }
      matrices.forEach((matrix, part) => {
        matrix[i].set(j, means[part]);
        matrix[j].set(i, means[part]);
      });
    }
  });
  // An even flux has an exactly known energy. What corners and quadrature leave of it goes to the diagonal.
  matrices.forEach((matrix, part) =>
    matrix.forEach((entries, i) => {
      let missing = PLANE_INTEGRALS[part];
      for (const [j, mean] of entries) missing -= mean * triangles[j].area;
      addEntry(matrix, i, i, Math.max(missing / triangles[i].area, -MOST_TAKEN * entries.get(i)!));
    }),
  );
  return matrices;
}
