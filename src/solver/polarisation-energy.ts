// M = ∫ J · J dV over a dielectric, in 1/m. With K summed through a slab, d its flux out of each prism and I the
// current through it:   Jᵀ M J = Kᵀ G K / h + ½ dᵀ E d + 2 Iᵀ O I.
import { FREE_SPACE_OHMS } from '../design/units';
import { FREE_SPACE } from '../medium/medium';
import type { Mesh, Slab } from '../mesh/mesh';
import { sidesOfSlab } from '../mesh/topology';
import {
  compressedRows,
  diagonalRows,
  sumOfProducts,
  transposedRows,
  type CompressedRows,
} from '../numerics/compressed-rows';
import { entry, scaled } from '../numerics/matrix';
import { range } from '../numerics/sequences';
import { addEntry, sparseZeros, type SparseMatrix } from '../numerics/sparse';
import { assemble } from '../numerics/symmetric-operator';
import { distance2, signedArea, type Vec2 } from '../numerics/vector2';
import { anyPerpendicular, cross, frameOf, toLocal } from '../numerics/vector3';
import { extentOf } from './directions';
import { tablesOf, inMedium } from './imaged-space';
import { integrateNearPairs } from './near-pairs';
import { reactanceOperator } from './reactance-assembler';
import { slabEnergies } from './slab-energy';
import { lateralMoments } from './slab-functions';
import { spaceOf, spaceWith, type FunctionSpace } from './space';

/** A slab's triangles in its own plane, in units of its thickness. */
function flattened({ vertices }: Mesh, { bottom, normal, thickness }: Slab): Vec2[][] {
  const u = anyPerpendicular(normal);
  const frame = frameOf(vertices[bottom[0][0]], u, cross(normal, u));
  return bottom.map((triangle) =>
    triangle.map((vertex) => toLocal(frame, vertices[vertex])).map(([x, y]) => [x / thickness, y / thickness]),
  );
}

function wallsOf(slab: Slab, triangles: Vec2[][]): [Vec2, Vec2][] {
  return sidesOfSlab(slab).flatMap(([{ prism, corner }, other]): [Vec2, Vec2][] => {
    const [a, b] = [1, 2].map((step) => triangles[prism][(corner + step) % 3]);
    return other ? [] : [signedArea(triangles[prism]) > 0 ? [a, b] : [b, a]];
  });
}

/** P, A and c, of c Pᵀ A P. */
type Summand = [SparseMatrix, CompressedRows, number?];

/**
 * Metal inside the material draws a bound charge to itself from the faces. That current runs as the static field of
 * the two charges would, so its energy is their Φ / 4π.
 */
function boundChargeEnergy(space: FunctionSpace, members: { index: number; crowding: number }[]): Summand {
  const own = spaceWith(
    space,
    members.map(({ index }) => index),
  );
  const extent = extentOf(own.support.flatMap(({ corners }) => corners));
  const [imaged, k] = [inMedium(own, FREE_SPACE, extent), 1e-6 / extent.diameter];
  const reactance = assemble(reactanceOperator(imaged, integrateNearPairs(tablesOf(imaged)), k));
  const energies = members.map(
    (a, i) =>
      new Map(
        members.map((b, j) => [
          j,
          (-k / FREE_SPACE_OHMS) * Math.sqrt(a.crowding * b.crowding) * entry(reactance, i, j),
        ]),
      ),
  );
  return [members.map(({ index }) => new Map([[index, 1]])), compressedRows(energies)];
}

/** N × N, for the slabs of one part. */
export function polarisationEnergy(mesh: Mesh, part: string): CompressedRows {
  const space = spaceOf(mesh);
  // The slices of a block are mostly alike.
  const known: { triangles: Vec2[][]; energies: CompressedRows[] }[] = [];
  function energiesOf(slab: Slab, triangles: Vec2[][]): CompressedRows[] {
    const isSame = (other: Vec2[][]) =>
      other.length === triangles.length &&
      other.every((corners, p) => corners.every((corner, i) => distance2(corner, triangles[p][i]) < 1e-7));
    if (!known.some((each) => isSame(each.triangles)))
      known.push({ triangles, energies: slabEnergies(triangles, wallsOf(slab, triangles)) });
    return known.find((each) => isSame(each.triangles))!.energies;
  }

  const bound: { index: number; crowding: number }[] = [];
  const summands = mesh.slabs.flatMap((slab, s): Summand[] => {
    if (slab.part !== part) return [];
    const triangles = flattened(mesh, slab);
    const moments = triangles.map((corners) => lateralMoments(corners.map(([u, v]) => [u, v, 0])));
    const [alongU, alongV, outflows, through] = range(4).map(() => sparseZeros(triangles.length));
    for (const { index, scale, ...member } of space.slabs[s]) {
      if (member.kind === 'bound charge') bound.push({ index, crowding: member.crowding });
      if (member.kind === 'through') addEntry(through, member.prism, index, scale);
      for (const { prism, corner, sign } of member.kind === 'lateral' ? member.flows : []) {
        addEntry(alongU, prism, index, sign * scale * moments[prism][corner][0]);
        addEntry(alongV, prism, index, sign * scale * moments[prism][corner][1]);
        addEntry(outflows, prism, index, sign * scale);
      }
    }
    const [odd, even] = energiesOf(slab, triangles);
    // G is of each prism's mean current. What varies within it is already in E.
    const gram = diagonalRows(triangles.map((corners) => 1 / Math.abs(signedArea(corners)) / slab.thickness));
    return [
      [alongU, gram],
      [alongV, gram],
      [outflows, even, 0.5 / slab.thickness],
      [through, odd, 2 / slab.thickness],
    ];
  });
  if (bound.length > 0) summands.push(boundChargeEnergy(space, bound));
  const factors = summands.map(([map, inner, factor = 1]): [CompressedRows, CompressedRows] => {
    const [p, a] = [compressedRows(map), { ...inner, values: scaled(inner.values, factor) }];
    return [transposedRows(p, space.size), sumOfProducts([[a, p]], space.size)];
  });
  return sumOfProducts(factors, space.size);
}
