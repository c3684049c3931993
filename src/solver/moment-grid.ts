// Currents and charges moved from the elements' quadrature points to the nodes of a Chebyshev grid around the body, so
// that any smooth kernel gives the same reactions. The grid follows the wavelength, however fine the mesh.
import { lobattoNodes } from '../numerics/chebyshev';
import { symmetricEigen } from '../numerics/decompositions';
import { kernels } from '../numerics/kernel-bindings';
import {
  addProduct,
  copyOf,
  entriesOf,
  fromRows,
  multiply,
  multiplySymmetric,
  rowsOf,
  scratchZeros,
  scratchMatrix,
  columnsInOrder,
  type Matrix,
  type ScratchMatrix,
} from '../numerics/matrix';
import { chunksOf, groupBy, maxOf, minBy, minOf, sum } from '../numerics/sequences';
import { addScaled, AXES, centroid, dot3, ORIGIN, sub, type Vec3 } from '../numerics/vector3';
import { place, reserve, withScratch } from '../numerics/wasm';
import { samplePoints } from './element-table';
import type { ImagedSpace } from './imaged-space';

/** The elements of one wire radius, or all triangles. The kernel depends on the radius, so each has its own grid. */
export interface Cloud {
  radius: number;
  elements: number[];
  /** Three for each element. */
  points: Vec3[];
  centre: Vec3;
  axes: Vec3[];
  /** Along each axis, in metres. */
  halfWidths: number[];
}

/** `counts` are along each axis; null where the quadrature points are fewer than a grid's nodes, and are the nodes. */
export type Grid = { cloud: Cloud; counts: number[] | null; nodes: Vec3[] }[];

/** Nodes × count for each cloud: the three components of ∫ J and then ∫ ∇ · J, side by side. */
export interface GridMoments {
  grid: Grid;
  count: number;
  byCloud: Matrix[];
}

export const COMPONENTS = 4;
/** A cloud thinner than this share of its size is flat, to rounding. */
const FLAT = 1e-11;

/** A probe or a few vias are their own nodes on every grid, so that a coarser one does not doubt what is not interpolated. */
const FEW_POINTS = 96;

function principalAxes(points: Vec3[]): Vec3[] {
  const centre = centroid(points);
  const offsets = fromRows(points.map((point) => sub(point, centre)));
  return rowsOf(symmetricEigen(multiplySymmetric(offsets, offsets, 'AtB')).vectors).map(([x, y, z]) => [x, y, z]);
}

function boxAlong(axes: Vec3[], points: Vec3[]) {
  const ends = axes.map((axis) => points.map((point) => dot3(point, axis))).map((all) => [minOf(all), maxOf(all)]);
  const halfWidths = ends.map(([low, high]) => (high - low) / 2);
  return {
    axes,
    centre: axes.reduce((centre, axis, i) => addScaled(centre, axis, (ends[i][0] + ends[i][1]) / 2), ORIGIN),
    halfWidths: halfWidths.map((half) => (half > FLAT * maxOf(halfWidths) ? half : 0)),
  };
}

export function cloudsOf({ images: [elements] }: ImagedSpace): Cloud[] {
  return [...groupBy(elements.keys(), (e) => elements[e].radius)].map(([radius, members]) => {
    const points = members.flatMap((e) => samplePoints(elements[e].corners).map(({ point }) => point));
    // A thin side costs a few layers of nodes, unless it is flat.
    const room = ({ halfWidths }: Pick<Cloud, 'halfWidths'>) =>
      halfWidths.reduce((all, half) => all * (half + (half ? 0.2 : 0.05) * maxOf(halfWidths)), 1);
    const box = minBy(
      [[...AXES], principalAxes(points)].map((axes) => boxAlong(axes, points)),
      room,
    )!;
    return { radius, elements: members, points, ...box };
  });
}

/** `countFor` gives the nodes along an axis from its half width. */
export function gridOn(clouds: Cloud[], countFor: (halfWidth: number) => number): Grid {
  return clouds.map((cloud) => {
    const counts = cloud.halfWidths.map((half) => (half === 0 ? 1 : countFor(half)));
    if (Math.max(FEW_POINTS, counts[0] * counts[1] * counts[2]) >= cloud.points.length)
      return { cloud, counts: null, nodes: cloud.points };
    const nodes = counts.reduce(
      (starts: Vec3[], count, i) =>
        starts.flatMap((start) =>
          lobattoNodes(count).map((x) => addScaled(start, cloud.axes[i], x * cloud.halfWidths[i])),
        ),
      [cloud.centre],
    );
    return { cloud, counts, nodes };
  });
}

export const nodeCountOf = (grid: Grid) => sum(grid.map(({ nodes }) => nodes.length));

/** Points × nodes, in the caller's scratch scope. `first` numbers the first point, for a cloud that is its own nodes. */
function interpolator({ cloud, counts, nodes }: Grid[number]): (points: Vec3[], first: number) => ScratchMatrix {
  return (points, first) => {
    const weights = scratchZeros(points.length, nodes.length);
    if (!counts) {
      const entries = entriesOf(weights);
      points.forEach((_, p) => (entries[p * nodes.length + first + p] = 1));
      return weights;
    }
    const local = new Float64Array(3 * points.length);
    points.forEach((point, p) => {
      const offset = sub(point, cloud.centre);
      for (let i = 0; i < 3; i++) local[3 * p + i] = dot3(offset, cloud.axes[i]) / (cloud.halfWidths[i] || 1);
    });
    const [us, vs, ws] = counts;
    withScratch(() => {
      const operands = { points: place(local), nodes: place(Float64Array.from(counts.flatMap(lobattoNodes))) };
      kernels.gridWeights({
        count: points.length,
        us,
        vs,
        ws,
        ...operands,
        out: weights.address,
        work: reserve(sum(counts)),
      });
    });
    return weights;
  };
}

/** Points are moved a batch at a time, so that their weights stay in the cache. */
const BATCH_ELEMENTS = 64;

/** Of each row of `currents`, which is count × N. */
export function momentsOn(grid: Grid, imaged: ImagedSpace, currents: Matrix): GridMoments {
  const [width, { starts, dofs, weights }] = [COMPONENTS * currents.rows, imaged.space.localToGlobal];
  const byCloud = grid.map((part) =>
    withScratch(() => {
      const moments = scratchZeros(part.nodes.length, width);
      const operands = {
        table: place(imaged.tables),
        elementStarts: place(starts),
        globalDofs: place(dofs),
        globalWeights: place(weights),
        count: currents.rows,
        currents: columnsInOrder(currents, imaged.tiling.order).address,
      };
      const weightsAt = interpolator(part);
      chunksOf(part.cloud.elements, BATCH_ELEMENTS).forEach((members, batch) =>
        withScratch(() => {
          const [first, rows] = [3 * BATCH_ELEMENTS * batch, 3 * members.length];
          const atPoints = scratchMatrix(rows, width);
          const listed = { memberCount: members.length, members: place(Int32Array.from(members)) };
          kernels.pointMoments({ ...operands, ...listed, out: atPoints.address });
          addProduct(moments, 1, weightsAt(part.cloud.points.slice(first, first + rows), first), atPoints, 'AtB');
        }),
      );
      return copyOf(moments);
    }),
  );
  return { grid, count: currents.rows, byCloud };
}

/** The same moments on a grid of the same clouds that is nowhere finer. */
export const coarsened = ({ grid: fine, count, byCloud }: GridMoments, grid: Grid): GridMoments => ({
  grid,
  count,
  byCloud: byCloud.map((moments, i) =>
    withScratch(() => multiply(interpolator(grid[i])(fine[i].nodes, 0), moments, 'AtB')),
  ),
});
