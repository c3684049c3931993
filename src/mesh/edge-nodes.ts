// Divides each skeleton edge once, for all the planes that share it.
import { minBy, range } from '../numerics/sequences';
import { cross, distance, lerp, norm, sub, unit, type Vec3 } from '../numerics/vector3';
import { requireWithinLimit, stepsFor } from './settings';
import type { Sizing } from './sizing';
import { endsOf, type Skeleton, type SkeletonEdge } from './skeleton';

/** Edges that meet at a sine below this continue one another rather than form a corner. */
export const CORNER_SINE = 0.64;

/** `count` parameters from one end of a table to the other, at equal steps of its running total. */
export function equalSteps(table: { at: number; total: number }[], count: number): number[] {
  const whole = table.at(-1)!.total;
  let i = 1;
  return range(count - 1).map((step) => {
    const wanted = (whole * (step + 1)) / count;
    while (table[i].total < wanted) i++;
    const [before, after] = [table[i - 1], table[i]];
    return before.at + ((after.at - before.at) * (wanted - before.total)) / (after.total - before.total);
  });
}

/** Fractions of the way from a to b, strictly between them, that follow the size field. */
function gradedFractions(a: Vec3, b: Vec3, sizeAt: Sizing['sizeAt']): number[] {
  const length = distance(a, b);
  const table = [{ at: 0, total: 0 }];
  const integrate = (from: number, to: number): void => {
    const middle = (from + to) / 2;
    const cells = ((to - from) * length) / sizeAt(lerp(a, b, middle));
    if (cells > 0.3123) {
      integrate(from, middle);
      integrate(middle, to);
    } else requireWithinLimit(table[table.push({ at: to, total: table.at(-1)!.total + cells }) - 1].total);
  };
  integrate(0, 1);
  return equalSteps(table, stepsFor(table.at(-1)!.total - 0.213));
}

/** Distances from `vertex` along `edge` at which the layers of a rim that ends there cross it. */
function layerCrossings(
  skeleton: Skeleton,
  edge: SkeletonEdge,
  vertex: number,
  neighbours: SkeletonEdge[],
  sizing: Sizing,
): number[] {
  const direction = (of: SkeletonEdge) => unit(sub(...endsOf(skeleton, of)));
  const candidates = neighbours.flatMap((other) => {
    const sine = norm(cross(direction(edge), direction(other)));
    const crosses =
      (other.rim || other.roles.has('shadow')) &&
      sine > CORNER_SINE &&
      [...other.planes].some((plane) => edge.planes.has(plane));
    return crosses ? [sizing.layersAt(other, skeleton.vertices[vertex]).map((depth) => depth / sine)] : [];
  });
  return minBy(candidates, (depths) => Number((depths[0] ?? Infinity).toPrecision(6))) ?? [];
}

/** The nodes along an edge, ends included. */
export function nodesAlong(skeleton: Skeleton, edge: SkeletonEdge, byVertex: SkeletonEdge[][], sizing: Sizing): Vec3[] {
  const [a, b] = endsOf(skeleton, edge);
  if (edge.roles.has('frozen')) return [a, b];
  const length = distance(a, b);
  const [head, tail] = [edge.from, edge.to].map((vertex) =>
    layerCrossings(skeleton, edge, vertex, byVertex[vertex], sizing)
      .map((depth) => depth / length)
      .filter((fraction) => fraction < 0.371),
  );
  const [start, end] = [head.at(-1) ?? 0, 1 - (tail.at(-1) ?? 0)];
  const between = gradedFractions(lerp(a, b, start), lerp(a, b, end), sizing.sizeAt).map(
    (t) => start + t * (end - start),
  );
  return [a, ...[...head, ...between, ...tail.map((t) => 1 - t).reverse()].map((t) => lerp(a, b, t)), b];
}
