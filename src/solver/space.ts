// The function space of the method of moments: RWG functions on triangles (thesis appendix 2) and triangle functions
// on wires. Each is a weighted sum of shape functions, which carry 1 A out of one element through the side opposite
// one corner. A shape function is a local degree of freedom (dof), and a basis function a global one.
import { cornersOf, isTriangle, type ElementSide, type GapField, type Mesh } from '../mesh/mesh';
import { jointsOf, type Joint } from '../mesh/topology';
import { ALL_SHAPES, DOF_SLOTS, dofCorner, dofIndex, dofOwner, METAL_SHAPES } from '../numerics/kernels/layouts';
import { fromRows, type Matrix } from '../numerics/matrix';
import { range, sum } from '../numerics/sequences';
import { zeroArray } from '../numerics/temporaries';
import { clamp, dot3, ORIGIN, sub, triangleNormal, unit, type Vec3 } from '../numerics/vector3';
import { meanRadius, slabFunctions, type SlabFunction } from './slab-functions';

/** A triangle or a straight filament on which basis functions lie. Lengths are in metres. */
export interface SupportElement {
  corners: Vec3[];
  /** Of a filament; 0 on a triangle. */
  radius: number;
  /** False for a spoke, whose charge the triangle beside it takes up. */
  charged: boolean;
  /** Of a triangle; zero on a filament. */
  normal: Vec3;
}

/** Compressed rows: owner n has the `dofs` and `weights` from starts[n] up to starts[n + 1]. */
export interface DofMap {
  starts: Int32Array;
  /** Each a `dofIndex`. */
  dofs: Int32Array;
  weights: Float64Array;
}

export interface FunctionSpace {
  /** N, the number of basis functions. */
  size: number;
  /** The first so many lie on metal, and are sorted by their first element. The dielectrics' follow. */
  metalSize: number;
  /** For each slab of the mesh, its functions. Each carries `scale` amperes. */
  slabs: (SlabFunction & { index: number; scale: number })[][];
  /** How many shape functions each element has. */
  shapeCount: number;
  /** The mesh's elements in their order, the spokes of wire-to-plate junctions, then bare faces of dielectrics. */
  support: SupportElement[];
  /** For each basis function, its shape functions, by element and corner. */
  globalToLocal: DofMap;
  /** For each element, the basis functions on it, by function and corner. */
  localToGlobal: DofMap;
}

export type DofMaps = Pick<FunctionSpace, 'size' | 'support' | 'globalToLocal' | 'localToGlobal'>;

export type ShapeFunction = ElementSide & { weight: number };

/**
 * 1 A leaving a wire's end into the plate around it. The current runs out along a spoke on each mesh edge, fading
 * linearly as it turns into the triangles on both sides, so that it is continuous everywhere.
 */
function spreadIntoPlate(mesh: Mesh, joint: Joint, support: SupportElement[]): ShapeFunction[] {
  const hub = mesh.vertices[joint.vertices[0]];
  const radius = Math.max(...joint.sides.map(({ element }) => mesh.elements[element].radius));
  const angles = joint.fan.map(({ element }) => {
    const [a, b] = cornersOf(mesh, mesh.elements[element]).filter((corner) => corner !== hub);
    return Math.acos(clamp(dot3(unit(sub(a, hub)), unit(sub(b, hub))), -1, 1));
  });
  const spokes = new Map<Vec3, ShapeFunction>();
  const intoTriangles = joint.fan.flatMap(({ element, corner }, i) =>
    [1, 2].map((step) => {
      const share = angles[i] / sum(angles) / 2;
      const tip = support[element].corners[(corner + step) % 3];
      if (!spokes.has(tip))
        spokes.set(tip, {
          element: support.push({ corners: [hub, tip], radius, charged: false, normal: ORIGIN }) - 1,
          corner: 1,
          weight: 0,
        });
      spokes.get(tip)!.weight -= share;
      return { element, corner: (corner + 3 - step) % 3, weight: -share };
    }),
  );
  return [...intoTriangles, ...spokes.values()];
}

const flowing = ({ element, corner }: ElementSide, weight: number): ShapeFunction => ({ element, corner, weight });

function functionsAt(mesh: Mesh, joint: Joint, support: SupportElement[]): ShapeFunction[][] {
  const { sides, grounded, fan } = joint;
  if (grounded || fan.length > 0) {
    const onward = grounded ? [] : spreadIntoPlate(mesh, joint, support);
    return sides.map((side) => [flowing(side, 1), ...onward]);
  }
  return sides.slice(1).map((side) => [flowing(sides[0], 1), flowing(side, -1)]);
}

/** One row of a map: a function's elements, or an element's functions. */
export function dofsOf({ starts, dofs, weights }: DofMap, n: number) {
  const found = [];
  for (let t = starts[n]; t < starts[n + 1]; t++)
    found.push({ index: dofOwner(dofs[t]), corner: dofCorner(dofs[t]), weight: weights[t] });
  return found;
}

/** The same entries by their other index, of which there are `count`. */
function transposedMap({ starts, dofs, weights }: DofMap, count: number): DofMap {
  const next = new Int32Array(count + 1);
  for (let t = 0; t < dofs.length; t++) next[dofOwner(dofs[t]) + 1]++;
  for (let i = 0; i < count; i++) next[i + 1] += next[i];
  const result = { starts: next.slice(), dofs: dofs.slice(), weights: weights.slice() };
  for (let n = 0; n + 1 < starts.length; n++) {
    for (let t = starts[n]; t < starts[n + 1]; t++) {
      const at = next[dofOwner(dofs[t])]++;
      result.dofs[at] = dofIndex(n, dofCorner(dofs[t]));
      result.weights[at] = weights[t];
    }
  }
  return result;
}

/** Its rows in this order. */
function pickedMap({ starts, dofs, weights }: DofMap, order: ArrayLike<number>): DofMap {
  const result = { starts: starts.slice(), dofs: dofs.slice(), weights: weights.slice() };
  for (let i = 0, at = 0; i < order.length; result.starts[++i] = at) {
    for (let t = starts[order[i]]; t < starts[order[i] + 1]; t++, at++) {
      result.dofs[at] = dofs[t];
      result.weights[at] = weights[t];
    }
  }
  return result;
}

export function mapsOf(functions: ShapeFunction[][], support: SupportElement[]): DofMaps {
  const starts = new Int32Array(functions.length + 1);
  functions.forEach(({ length }, n) => (starts[n + 1] = starts[n] + length));
  const [dofs, weights] = [new Int32Array(starts.at(-1)!), new Float64Array(starts.at(-1)!)];
  functions.forEach((shapes, n) =>
    shapes.forEach(({ element, corner, weight }, i) => {
      dofs[starts[n] + i] = dofIndex(element, corner);
      weights[starts[n] + i] = weight;
    }),
  );
  const globalToLocal = { starts, dofs, weights };
  return {
    size: functions.length,
    support,
    globalToLocal,
    localToGlobal: transposedMap(globalToLocal, support.length),
  };
}

const byElement = (a: ShapeFunction, b: ShapeFunction) => a.element - b.element;

/** All are scaled to about equal electrostatic energy, so that the length of a coefficient vector means something. */
const normalised = (shapes: ShapeFunction[], energy: number) =>
  shapes
    .map(({ element, corner, weight }) => ({ element, corner, weight: weight / Math.sqrt(energy) }))
    .sort(byElement);

function buildSpace(mesh: Mesh): FunctionSpace {
  const support = mesh.elements.map((element): SupportElement => {
    const corners = cornersOf(mesh, element);
    return {
      corners,
      radius: element.radius,
      charged: true,
      normal: isTriangle(element) ? triangleNormal(corners) : ORIGIN,
    };
  });
  const onMetal = jointsOf(mesh).flatMap((joint) => functionsAt(mesh, joint, support));
  const reaches = support.map(meanRadius);
  const functions = onMetal
    .map((shapes) => normalised(shapes, sum(shapes.map(({ element, weight }) => weight ** 2 / reaches[element]))))
    .sort((a, b) => byElement(a[0], b[0]));
  const members = slabFunctions(mesh, support).flatMap((own, slab) =>
    own.map((member) => ({ slab, member, shapes: normalised(member.shapes, member.energy) })),
  );
  const slabs = mesh.slabs.map((): FunctionSpace['slabs'][number] => []);
  for (const { slab, member, shapes } of members.sort((a, b) => byElement(a.shapes[0], b.shapes[0])))
    slabs[slab].push({ ...member, index: functions.push(shapes) - 1, scale: 1 / Math.sqrt(member.energy) });
  const shapeCount = slabs.length > 0 ? ALL_SHAPES : METAL_SHAPES;
  return { ...mapsOf(functions, support), metalSize: onMetal.length, slabs, shapeCount };
}

/** Some of a space's functions, on the elements that they need and no others. */
export function spaceWith(space: FunctionSpace, indices: number[]): FunctionSpace {
  const functions = indices.map((n) => dofsOf(space.globalToLocal, n));
  const kept = [...new Set(functions.flat().map(({ index }) => index))].sort((a, b) => a - b);
  const placeOf = new Map(kept.map((element, place) => [element, place]));
  const maps = mapsOf(
    functions.map((shapes) => shapes.map(({ index, ...shape }) => ({ ...shape, element: placeOf.get(index)! }))),
    kept.map((element) => space.support[element]),
  );
  return { ...maps, metalSize: 0, slabs: [], shapeCount: space.shapeCount };
}

/** Both spaces' functions, the second's after the first's and on these elements in place of its own. */
export function joinedSpace(first: FunctionSpace, second: FunctionSpace, moved: SupportElement[]): FunctionSpace {
  const functions = [first, second].flatMap((space, side) =>
    range(space.size).map((n) =>
      dofsOf(space.globalToLocal, n).map(({ index, ...shape }) => ({
        ...shape,
        element: index + side * first.support.length,
      })),
    ),
  );
  const shapeCount = Math.max(first.shapeCount, second.shapeCount);
  return { ...mapsOf(functions, [...first.support, ...moved]), metalSize: 0, slabs: [], shapeCount };
}

/** The same functions on the elements in this order. `order` gives the old number of each. */
export function renumbered(space: FunctionSpace, elements: Int32Array): { space: FunctionSpace; order: Int32Array } {
  const { size, shapeCount } = space;
  const moved = transposedMap(pickedMap(space.localToGlobal, elements), size);
  const firstOf = (n: number) => dofOwner(moved.dofs[moved.starts[n]]);
  const order = Int32Array.from(range(size).sort((a, b) => firstOf(a) - firstOf(b)));
  const globalToLocal = pickedMap(moved, order);
  const support = Array.from(elements, (element) => space.support[element]);
  const localToGlobal = transposedMap(globalToLocal, support.length);
  return { space: { size, support, globalToLocal, localToGlobal, metalSize: 0, slabs: [], shapeCount }, order };
}

const spaces = new WeakMap<Mesh, FunctionSpace>();

export function spaceOf(mesh: Mesh): FunctionSpace {
  if (!spaces.has(mesh)) spaces.set(mesh, buildSpace(mesh));
  return spaces.get(mesh)!;
}

/** Room for one value per shape function, at its `dofIndex`. */
export const localVector = ({ support }: FunctionSpace) => zeroArray(DOF_SLOTS * support.length);

/** From a quantity tested with each shape function to the same tested with each basis function. */
export function assembleVector({ size, globalToLocal }: FunctionSpace, local: Float64Array): Float64Array {
  const { starts, dofs, weights } = globalToLocal;
  const tested = new Float64Array(size);
  for (let n = 0; n < size; n++)
    for (let t = starts[n]; t < starts[n + 1]; t++) tested[n] += weights[t] * local[dofs[t]];
  return tested;
}

/** From the coefficients of the first `count` basis functions to those of the shape functions, which are in amperes. */
export function localCoefficients(space: FunctionSpace, coefficients: Float64Array, count = space.size): Float64Array {
  const { starts, dofs, weights } = space.globalToLocal;
  const amperes = localVector(space);
  for (let n = 0; n < count; n++)
    for (let t = starts[n]; t < starts[n + 1]; t++) amperes[dofs[t]] += weights[t] * coefficients[n];
  return amperes;
}

/** Gaps × N: the current of each function through a gap, which is also its reaction with 1 V across that gap. */
export function gapVectors(space: FunctionSpace, fields: GapField[]): Matrix {
  const rows = fields.map((field) => {
    const tested = localVector(space);
    for (const { element, corner, weight } of field) tested[dofIndex(element, corner)] += weight;
    // A gap is in the metal, not in the dielectric that shares its triangles.
    return assembleVector(space, tested).fill(0, space.metalSize);
  });
  return fromRows(rows, space.size);
}
