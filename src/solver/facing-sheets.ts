// How a sheet's current divides between its two faces when other metal faces it.
//
// With H the tangential field of all other currents, the faces carry K/2 ± n × H, so that their squares sum to
// |K|²/2 + 2|H|². Alone, a sheet has H = 0 and half the loss of one face; close over a ground, |H| = |K|/2 and all of it.
import { imageCurrent, mirrored } from '../medium/medium';
import { isTriangle, type Mesh } from '../mesh/mesh';
import { dofIndex } from '../numerics/kernels/layouts';
import { fromRows, rowsOf } from '../numerics/matrix';
import { range } from '../numerics/sequences';
import { operatorByApply, type SymmetricOperator } from '../numerics/symmetric-operator';
import { AXES, cross, distance, dot3, norm, sub, type Vec3 } from '../numerics/vector3';
import { elementCurrents, samplerOf } from './currents';
import { ballOf } from './element-table';
import { clusteredByPlane, type Sheet } from './sheet-clusters';
import { assembleVector, localVector } from './space';

/** Sheets face each other if the cosine between their normals is over this. */
const FACING = 0.7;
/** Of an endless sheet's field, the part from beyond so many times its distance is 2.5 %. */
const REACH_IN_HEIGHTS = 40;
/** Two large plates would make the matrix dense. With more pairs of triangles than this, distant ones act in clusters. */
const MOST_EXACT_PAIRS = 1e6;
/** From this far on a cluster acts as its mean current, which changes the loss by under 1 %. */
const FAR_IN_REACHES = 5;

/** Van Oosterom and Strackee, IEEE Trans. BME 30 (1983). */
function solidAngle(point: Vec3, corners: Vec3[]): number {
  const [a, b, c] = corners.map((corner) => sub(corner, point));
  const [p, q, r] = [norm(a), norm(b), norm(c)];
  return 2 * Math.atan2(Math.abs(dot3(a, cross(b, c))), p * q * r + dot3(a, b) * r + dot3(a, c) * q + dot3(b, c) * p);
}

/** Numbered by image and element. */
function trianglesOf(mesh: Mesh): Sheet[] {
  const { space, measures } = samplerOf(mesh);
  return mesh.medium.greensFunction.flatMap((image, i) =>
    mesh.elements.flatMap((element, e) => {
      if (!isTriangle(element)) return [];
      const corners = space.support[e].corners.map((corner) => mirrored(image, corner));
      const normal = mirrored(image, space.support[e].normal);
      return [{ index: i * measures.length + e, corners, normal, area: measures[e], ...ballOf(corners) }];
    }),
  );
}

/** By Biot and Savart, n × H at each test triangle is Σ ± Ω K / 4π. */
function influences(mesh: Mesh, tests: number[], sources: Sheet[]) {
  const { space, centres } = samplerOf(mesh);
  return tests.flatMap((element) => {
    const [point, { normal }] = [centres[element], space.support[element]];
    const [at, values]: number[][] = [[], []];
    function add(source: Sheet): void {
      const alignment = dot3(normal, source.normal);
      if (Math.abs(alignment) < FACING) return;
      const [height, apart] = [dot3(sub(point, source.centre), source.normal), distance(point, source.centre)];
      if (Math.abs(height) < 1e-6 * source.reach) return;
      if ('halves' in source && apart < FAR_IN_REACHES * source.reach) return source.halves.forEach(add);
      if (apart > ('halves' in source ? 0 : source.reach) + REACH_IN_HEIGHTS * Math.abs(height)) return;
      const angle =
        'halves' in source ? (source.area * Math.abs(height)) / apart ** 3 : solidAngle(point, source.corners);
      at.push(source.index);
      values.push((Math.sign(height * alignment) * angle) / (4 * Math.PI));
    }
    sources.forEach(add);
    return at.length > 0 ? [{ element, at: Int32Array.from(at), values: Float32Array.from(values) }] : [];
  });
}

function addShare(vectors: Float64Array, share: number, from: number, to: number): void {
  for (let axis = 0; axis < 3; axis++) vectors[3 * to + axis] += share * vectors[3 * from + axis];
}

/** 2 ∫ Hₘ · Hₙ over some triangles, N × N; none if nothing faces them. */
export function facingSheetsMatrix(
  mesh: Mesh,
  tests: number[],
  mostPairs = MOST_EXACT_PAIRS,
): SymmetricOperator | undefined {
  const [triangles, count] = [trianglesOf(mesh), mesh.medium.greensFunction.length * mesh.elements.length];
  const { roots, clusters } =
    tests.length * triangles.length > mostPairs
      ? clusteredByPlane(triangles, count)
      : { roots: triangles, clusters: [] };
  const rows = influences(mesh, tests, roots);
  if (rows.length === 0) return undefined;
  const sampler = samplerOf(mesh);
  const { space, measures, shapes } = sampler;
  const length = 3 * measures.length;
  const signs = mesh.medium.greensFunction.map((image) => AXES.map((axis, i) => imageCurrent(image, axis)[i]));

  function applyTo(coefficients: Float64Array): Float64Array {
    const own = elementCurrents(sampler, coefficients);
    const [currents, reactions] = range(2).map(() => new Float64Array(3 * (count + clusters.length)));
    signs.forEach((sign, image) => own.forEach((value, i) => (currents[image * length + i] = value * sign[i % 3])));
    for (const { index, area, halves } of clusters)
      for (const half of halves) addShare(currents, half.area / area, half.index, index);
    for (const { element, at, values } of rows) {
      let [x, y, z] = [0, 0, 0];
      for (let t = 0; t < at.length; t++) {
        x += values[t] * currents[3 * at[t]];
        y += values[t] * currents[3 * at[t] + 1];
        z += values[t] * currents[3 * at[t] + 2];
      }
      for (let t = 0; t < at.length; t++) {
        const weight = 2 * measures[element] * values[t];
        reactions[3 * at[t]] += weight * x;
        reactions[3 * at[t] + 1] += weight * y;
        reactions[3 * at[t] + 2] += weight * z;
      }
    }
    for (const { index, area, halves } of clusters.toReversed())
      for (const half of halves) addShare(reactions, half.area / area, index, half.index);
    const tested = localVector(space);
    reactions.subarray(0, 3 * count).forEach((reaction, i) => {
      const [e, axis] = [Math.floor((i % length) / 3), i % 3];
      for (let corner = 0; corner < 3; corner++)
        tested[dofIndex(e, corner)] +=
          reaction * signs[Math.floor(i / length)][axis] * shapes[9 * e + 3 * corner + axis];
    });
    return assembleVector(space, tested).fill(0, space.metalSize);
  }
  return operatorByApply(space.size, (vectors) => fromRows(rowsOf(vectors).map(applyTo), space.size));
}
