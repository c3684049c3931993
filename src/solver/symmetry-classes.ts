// The currents of a symmetric body, split into those that each operation keeps or reverses. X couples no two such classes,
// and each is known from one chamber of the body, with the others as its images. docs/theory.md derives this.
import type { Mesh } from '../mesh/mesh';
import { scaled } from '../numerics/matrix';
import {
  diagonalRows,
  rowCount,
  sumOfProducts,
  type CompressedRows,
  compressedLists,
  transposedRows,
  type Subspace,
} from '../numerics/compressed-rows';
import { ARM, ELEMENT_FIELDS, NORMAL, pairedIndex, pairedSize } from '../numerics/kernels/layouts';
import { disjointSets, groupBy, inversePermutation, range, sum } from '../numerics/sequences';
import type { ElementTables, ImagedSpace } from './imaged-space';
import { dofsOf, mapsOf, type DofMaps, spaceOf, type ShapeFunction } from './space';
import { symmetryGroup, type Combination, type SymmetryOperation } from './symmetry-group';

export interface SymmetryClasses {
  /** The chamber's elements: under each operation in turn, a table for each term of the Green's function. */
  elements: ElementTables;
  /** For each class, its functions within the chamber. */
  spaces: DofMaps[];
  /** The same functions whole, in the mesh's basis. */
  subspaces: Subspace[];
  /** For each operation but the identity, N × N: row n is the image of function n. */
  operations: CompressedRows[];
}

/** With fewer unknowns, finding the classes takes longer than they save. */
const FEWEST_UNKNOWNS = 200;
/** In all classes' matrices together, which are held whole. Beyond it, tiles of low rank are quicker. */
export const MOST_CLASS_ENTRIES = 9e6;
const MOST_OPERATIONS = 8;

export const mayHaveClasses = (unknowns: number) =>
  unknowns >= FEWEST_UNKNOWNS && unknowns ** 2 / MOST_OPERATIONS <= MOST_CLASS_ENTRIES;

/** What operation g does to a current of this class: −1 for an odd number of common bits. */
const character = (kind: number, g: number) => ((0b10010110 >> (kind & g)) & 1 ? -1 : 1);

/** Sets of functions that the operations take into each other. */
function orbitsOf(group: SymmetryOperation[]): number[][] {
  const size = group[0].functions.length;
  const sets = disjointSets(size);
  for (const { functions } of group) functions.forEach((image, n) => image.forEach(({ index }) => sets.join(n, index)));
  return [...groupBy(range(size), sets.find).values()];
}

/** What elimination leaves of a projector's zeros. */
const ROUNDING = 1e-7;

/** The projector on a class is Σ χ(g) g / |G|. Elimination writes it as Σ basis dualᵀ, which are then biorthogonal. */
function classWithin(orbit: number[], group: SymmetryOperation[], kind: number) {
  const size = orbit.length;
  const projector = new Array<number>(size * size).fill(0);
  group.forEach(({ functions }, g) =>
    orbit.forEach((n, j) => {
      for (const { index, weight } of functions[n])
        projector[size * orbit.indexOf(index) + j] += (character(kind, g) * weight) / group.length;
    }),
  );
  const found: { basis: Combination; dual: Combination }[] = [];
  for (;;) {
    let p = 0;
    for (let i = 1; i < size; i++) if (projector[i * (size + 1)] > projector[p * (size + 1)]) p = i;
    // The trace of a projector is its rank.
    if (projector[p * (size + 1)] < 0.5 / size) return found;
    const root = Math.sqrt(projector[p * (size + 1)]);
    const basis = orbit.map((index, i) => ({ index, weight: projector[size * i + p] / root }));
    const dual = orbit.map((index, j) => ({ index, weight: projector[size * p + j] / root }));
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) projector[size * i + j] -= basis[i].weight * dual[j].weight;
    const isThere = ({ weight }: Combination[number]) => Math.abs(weight) > ROUNDING;
    found.push({ basis: basis.filter(isThere), dual: dual.filter(isThere) });
  }
}

/** Each image is the body's own element, so that shared corners stay equal to the last digit. Only its shapes are renumbered. */
function chamberTables({ tables, medium, space }: ImagedSpace, group: SymmetryOperation[], chamber: number[]) {
  const [whole, part] = [space.support.length, chamber.length].map((count) => pairedSize(count, ELEMENT_FIELDS));
  const terms = medium.greensFunction;
  const packed = new Float64Array(group.length * terms.length * part);
  group.forEach(({ elements, corners, normalSigns }, g) =>
    terms.forEach((_, term) =>
      chamber.forEach((e, place) => {
        const from = term * whole + pairedIndex(elements[e], 0, ELEMENT_FIELDS);
        const to = (g * terms.length + term) * part + pairedIndex(place, 0, ELEMENT_FIELDS);
        for (let field = 0; field < ELEMENT_FIELDS; field++) packed[to + 2 * field] = tables[from + 2 * field];
        for (let axis = 0; axis < 3; axis++) {
          packed[to + 2 * (NORMAL + axis)] *= normalSigns[e];
          for (let i = 0; i < 3; i++)
            packed[to + 2 * (ARM + 3 * i + axis)] = tables[from + 2 * (ARM + 3 * corners[3 * e + i] + axis)];
        }
      }),
    ),
  );
  return {
    elementCount: chamber.length,
    shapeCount: space.shapeCount,
    tables: packed,
    imageSigns: group.flatMap(() => terms.map(({ sign }) => sign)),
  };
}

/** Undefined if the body has no symmetry, or none that is worth using. */
export function symmetryClassesOf(imaged: ImagedSpace, mesh: Mesh): SymmetryClasses | undefined {
  const { space, tiling, medium } = imaged;
  if (!mayHaveClasses(space.size)) return undefined;
  const [places, dielectrics] = [inversePermutation(tiling.order), new Array<string | undefined>(space.size)];
  spaceOf(mesh).slabs.forEach((members, s) =>
    members.forEach(({ index }) => (dielectrics[places[index]] = mesh.slabs[s].part)),
  );
  const group = symmetryGroup(space, dielectrics, medium.hasGroundPlane);
  if (space.size ** 2 > MOST_CLASS_ENTRIES * group.length) return undefined;

  const chamber = range(space.support.length).filter((e) => group.every(({ elements }) => elements[e] >= e));
  const seats = new Int32Array(space.support.length).fill(-1);
  chamber.forEach((e, place) => (seats[e] = place));
  // An element that a mirror cuts is one of its own images.
  const copies = chamber.map((e) => group.filter(({ elements }) => elements[e] === e).length);
  function inChamber(basis: Combination): ShapeFunction[] {
    const shapes: ShapeFunction[] = [];
    for (const term of basis) {
      for (const { index, corner, weight } of dofsOf(space.globalToLocal, term.index)) {
        const element = seats[index];
        if (element >= 0) shapes.push({ element, corner, weight: (term.weight * weight) / copies[element] });
      }
    }
    return shapes.sort((a, b) => a.element - b.element);
  }
  const orbits = orbitsOf(group);
  const classes = group.map((_, kind) =>
    orbits
      .flatMap((orbit) => classWithin(orbit, group, kind))
      .map(({ basis, dual }) => ({ basis, dual, shapes: inChamber(basis) }))
      .sort((a, b) => a.shapes[0].element - b.shapes[0].element),
  );
  if (sum(classes.map(({ length }) => length)) !== space.size) return undefined;

  const support = chamber.map((e) => space.support[e]);
  const inMeshBasis = (rows: Combination[]) => {
    const { columns, ...rest } = compressedLists(rows);
    return { ...rest, columns: columns.map((n) => tiling.order[n]) };
  };
  return {
    operations: group.slice(1).map(({ functions }) => inMeshBasis(Array.from(places, (n) => functions[n]))),
    elements: chamberTables(imaged, group, chamber),
    spaces: classes.map((members) =>
      mapsOf(
        members.map(({ shapes }) => shapes),
        support,
      ),
    ),
    subspaces: classes.map((members) => {
      const basis = inMeshBasis(members.map((member) => member.basis));
      return {
        basis,
        transposed: transposedRows(basis, space.size),
        dual: inMeshBasis(members.map(({ dual }) => dual)),
      };
    }),
  };
}

/** The mean over the group, for a matrix that only its quadrature keeps from being symmetric. */
export function symmetrised(matrix: CompressedRows, { operations }: SymmetryClasses): CompressedRows {
  const [size, share] = [rowCount(matrix), 1 / (operations.length + 1)];
  const others = operations.map((images): [CompressedRows, CompressedRows] => [
    { ...images, values: scaled(images.values, share) },
    sumOfProducts([[matrix, transposedRows(images, size)]], size),
  ]);
  return sumOfProducts([[diagonalRows(new Array<number>(size).fill(share)), matrix], ...others], size);
}
