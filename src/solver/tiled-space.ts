// A function space renumbered so that neighbours are close, and cut into tiles. Distant tiles interact with low rank.
import { dofOwner } from '../numerics/kernels/layouts';
import { maxOf, minBy, minOf, range } from '../numerics/sequences';
import type { Tiling } from '../numerics/symmetric-operator';
import { sidesOf } from '../numerics/vector2';
import { centroid, distance, triangleArea3, type Vec3 } from '../numerics/vector3';
import { renumbered, type DofMaps, type FunctionSpace } from './space';

export interface TiledSpace {
  /** Its functions, on metal or not, are in the order of their first element. */
  space: FunctionSpace;
  /** `order` gives each function's number in the mesh's own space. */
  tiling: Tiling;
  /** A tile's functions are those whose first element lies from elementBounds[t] up to elementBounds[t + 1]. */
  elementBounds: number[];
}

/** Functions in a tile. Larger tiles have fewer neighbours to be updated by, and smaller ones less to store. */
export const tileSizeFor = (unknowns: number) => Math.max(180, Math.round(3 * Math.sqrt(unknowns)));

/** Halves the points across their widest direction until there are `count` groups of about one size. */
function clusters(points: Vec3[], members: number[], count: number): number[][] {
  if (count <= 1 || members.length < 2) return [members];
  const widthAlong = (axis: number) => {
    const values = members.map((i) => points[i][axis]);
    return maxOf(values) - minOf(values);
  };
  const axis = minBy(range(3), (each) => -widthAlong(each))!;
  const sorted = members.toSorted((a, b) => points[a][axis] - points[b][axis]);
  const half = count >> 1;
  const middle = Math.round((members.length * half) / count);
  return [...clusters(points, sorted.slice(0, middle), half), ...clusters(points, sorted.slice(middle), count - half)];
}

export function tiledSpaceOf(given: FunctionSpace): TiledSpace {
  const centres = given.support.map(({ corners }) => centroid(corners));
  const groups = clusters(centres, range(centres.length), Math.round(given.size / tileSizeFor(given.size)));
  const { space, order } = renumbered(given, Int32Array.from(groups.flat()));
  const firsts = firstElements(space);
  const [bounds, elementBounds] = [[0], [0]];
  let [functions, elements] = [0, 0];
  for (const group of groups) {
    elements += group.length;
    while (functions < space.size && firsts[functions] < elements) functions++;
    // A group in which no function starts joins the next, or at the end the one before.
    if (functions === bounds.at(-1)) continue;
    bounds.push(functions);
    elementBounds.push(elements);
  }
  return { space, tiling: { order, bounds }, elementBounds: elementBounds.with(-1, elements) };
}

export const firstElements = ({ size, globalToLocal: { starts, dofs } }: DofMaps) =>
  new Int32Array(size).map((_, n) => dofOwner(dofs[starts[n]]));

/** For each tile, the lower quartile of its triangles' widths and its segments' lengths, in metres. */
export const narrowElementWidths = ({ space, elementBounds }: TiledSpace) =>
  sidesOf(elementBounds, false).map((tile) =>
    lowerQuartile(
      space.support.slice(...tile).map(({ corners }) => {
        const longest = maxOf(sidesOf(corners).map((ends) => distance(...ends)));
        return corners.length === 3 ? (2 * triangleArea3(corners)) / longest : longest;
      }),
    ),
  );

const lowerQuartile = (values: number[]) => Float64Array.from(values).sort()[values.length >> 2];
