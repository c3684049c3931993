// The mirrors and half turns about the coordinate axes that carry a function space onto itself. They are found from
// the elements alone, so an imported mesh has them too.
import { dofCorner, dofIndex, dofOwner, METAL_SHAPES, NORMAL_CURRENT } from '../numerics/kernels/layouts';
import { range } from '../numerics/sequences';
import { add, boundingBox, centroid, distance, dot3, type Vec3 } from '../numerics/vector3';
import { localVector, type FunctionSpace } from './space';

/** An image is a sum of these. It is one function or its negative, except at a junction. */
export type Combination = { index: number; weight: number }[];

/** Where an operation takes each element. */
interface ElementImages {
  elements: Int32Array;
  /** By element and corner: the corner of the image. */
  corners: Uint8Array;
  /** −1 where the image's own normal is opposite to the moved one. */
  normalSigns: Int8Array;
}

export interface SymmetryOperation extends ElementImages {
  functions: Combination[];
}

/** Of the body's size. It allows for rounding alone, so that symmetry changes no result. */
const SAME_PLACE = 1e-12;
/** Of a function's weights, which follow the sizes of elements far smaller than the body. */
const SAME_WEIGHT = 1e-8;
/** An operation that leaves more than this share of the elements in place saves too little. */
const MOST_FIXED = 0.3;
/** Few elements of a regular mesh lie equally far along this. */
const OBLIQUE: Vec3 = [0.8377, 0.4141, 0.3561];

/** Bit i of `flips` reverses axis i about the middle of the body. Null unless every element has an image. */
function elementMapper({ support }: FunctionSpace): (flips: number) => ElementImages | null {
  const { min, max } = boundingBox(support.flatMap(({ corners }) => corners));
  const [twiceMiddle, tolerance] = [add(min, max), SAME_PLACE * distance(min, max)];
  const centres = support.map(({ corners }) => centroid(corners));
  const depths = centres.map((centre) => dot3(centre, OBLIQUE));
  const sorted = range(support.length).sort((a, b) => depths[a] - depths[b]);
  function firstFrom(depth: number): number {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (depths[sorted[middle]] < depth) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return (flips) => {
    const flipped = (v: Vec3, about: Vec3): Vec3 => [
      flips & 1 ? about[0] - v[0] : v[0],
      flips & 2 ? about[1] - v[1] : v[1],
      flips & 4 ? about[2] - v[2] : v[2],
    ];
    const count = support.length;
    const images = {
      elements: new Int32Array(count),
      corners: new Uint8Array(3 * count).fill(2),
      normalSigns: new Int8Array(count),
    };
    function isImage(e: number, other: number): boolean {
      const [from, to] = [support[e], support[other]];
      if (from.radius !== to.radius || from.charged !== to.charged || from.corners.length !== to.corners.length)
        return false;
      images.elements[e] = other;
      images.normalSigns[e] = dot3(flipped(from.normal, [0, 0, 0]), to.normal) < 0 ? -1 : 1;
      return from.corners.every((corner, i) => {
        const moved = flipped(corner, twiceMiddle);
        const found = to.corners.findIndex((each) => distance(each, moved) <= tolerance);
        images.corners[3 * e + i] = found;
        return found >= 0;
      });
    }
    function hasImage(e: number): boolean {
      const depth = dot3(flipped(centres[e], twiceMiddle), OBLIQUE);
      for (let at = firstFrom(depth - 2 * tolerance); depths[sorted[at]] <= depth + 2 * tolerance; at++)
        if (isImage(e, sorted[at])) return true;
      return false;
    }
    // Of two elements in one place, only one would be found.
    return sorted.every(hasImage) && images.elements.every((image, e) => images.elements[image] === e) ? images : null;
  };
}

/** For each function, the dielectric part that it lies in; undefined on metal. */
type Dielectrics = (string | undefined)[];

/** Null unless the image of every function is in the space, and in the same material. */
function functionImages(space: FunctionSpace, images: ElementImages, dielectrics: Dielectrics) {
  const { globalToLocal: shapes, localToGlobal: users } = space;
  const rest = localVector(space);
  function usersOf(dof: number): Combination {
    const found: Combination = [];
    for (let t = users.starts[dofOwner(dof)]; t < users.starts[dofOwner(dof) + 1]; t++)
      if (dofCorner(users.dofs[t]) === dofCorner(dof))
        found.push({ index: dofOwner(users.dofs[t]), weight: users.weights[t] });
    return found;
  }
  /** `rest` is zero before and after. */
  function addsUpTo(terms: Combination, moved: Combination): boolean {
    let [largest, left] = [0, 0];
    function take(dof: number): void {
      left = Math.max(left, Math.abs(rest[dof]));
      rest[dof] = 0;
    }
    moved.forEach(({ index, weight }) => {
      rest[index] += weight;
      largest = Math.max(largest, Math.abs(weight));
    });
    terms.forEach(({ index, weight }) => {
      for (let t = shapes.starts[index]; t < shapes.starts[index + 1]; t++)
        rest[shapes.dofs[t]] -= weight * shapes.weights[t];
    });
    moved.forEach(({ index }) => take(index));
    terms.forEach(({ index }) => {
      for (let t = shapes.starts[index]; t < shapes.starts[index + 1]; t++) take(shapes.dofs[t]);
    });
    return left <= SAME_WEIGHT * largest;
  }
  function imageOf(n: number): Combination | undefined {
    const moved: Combination = [];
    for (let t = shapes.starts[n]; t < shapes.starts[n + 1]; t++) {
      const [e, corner] = [dofOwner(shapes.dofs[t]), dofCorner(shapes.dofs[t])];
      moved.push({
        index: dofIndex(images.elements[e], corner < METAL_SHAPES ? images.corners[3 * e + corner] : corner),
        weight: shapes.weights[t] * (corner === NORMAL_CURRENT ? images.normalSigns[e] : 1),
      });
    }
    for (const { index, weight } of usersOf(moved[0].index)) {
      const single = [{ index, weight: moved[0].weight / weight }];
      if (addsUpTo(single, moved)) return single;
    }
    // The functions of a junction share its first side, and each has another to itself.
    const several = moved.flatMap((shape) => {
      const [only, second] = usersOf(shape.index).filter(({ index }) => dielectrics[index] === undefined);
      return only && !second ? [{ index: only.index, weight: shape.weight / only.weight }] : [];
    });
    return addsUpTo(several, moved) ? several : undefined;
  }
  const all: Combination[] = [];
  for (let n = 0; n < space.size; n++) {
    const image = imageOf(n);
    if (!image?.every(({ index }) => dielectrics[index] === dielectrics[n])) return null;
    all.push(image);
  }
  return all;
}

/** Mirrors first, since two of them make a half turn. */
const ALL_FLIPS = [1, 2, 4, 3, 5, 6, 7];

/**
 * None, or 2, 4 or 8 operations with the identity first. The product of operations g and h is operation g xor h. Over a ground, z
 * is not reversed.
 */
export function symmetryGroup(space: FunctionSpace, dielectrics: Dielectrics, hasGroundPlane: boolean) {
  const mapElements = elementMapper(space);
  function operationFor(flips: number): SymmetryOperation | null {
    const images = mapElements(flips);
    if (!images) return null;
    const fixed = images.elements.filter((image, e) => image === e).length;
    const functions = fixed <= MOST_FIXED * space.support.length && functionImages(space, images, dielectrics);
    return functions ? { ...images, functions } : null;
  }
  const [members, operations]: [number[], SymmetryOperation[]] = [[0], []];
  for (const flips of ALL_FLIPS) {
    if (members.includes(flips) || (hasGroundPlane && flips & 4)) continue;
    const first = operationFor(flips);
    const coset = first ? [first, ...members.slice(1).map((member) => operationFor(member ^ flips))] : [null];
    if (!coset.every((operation) => operation !== null)) continue;
    members.push(...members.map((member) => member ^ flips));
    operations.push(...coset);
  }
  return operations.length > 0 ? [identityOn(space), ...operations] : [];
}

const identityOn = ({ size, support }: FunctionSpace): SymmetryOperation => ({
  elements: Int32Array.from(support.keys()),
  corners: new Uint8Array(3 * support.length).map((_, i) => i % 3),
  normalSigns: new Int8Array(support.length).fill(1),
  functions: range(size).map((index) => [{ index, weight: 1 }]),
});
