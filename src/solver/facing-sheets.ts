// How a sheet's current divides between its two faces when other metal faces it.
//
// With H the tangential field of all other currents, the faces carry K/2 ± n × H, so that their squares sum to
// |K|²/2 + 2|H|². Alone, a sheet has H = 0 and half the loss of one face; close over a ground, |H| = |K|/2 and all of it.
import { imageCurrent, mirrored } from '../medium/medium';
import { isTriangle, type Mesh } from '../mesh/mesh';
import { dofIndex } from '../numerics/kernels/layouts';
import { fromRows, rowsOf } from '../numerics/matrix';
import { operatorByApply, type SymmetricOperator } from '../numerics/symmetric-operator';
import { AXES, centroid, cross, distance, dot3, norm, sub, type Vec3 } from '../numerics/vector3';
import { elementCurrents, samplerOf } from './currents';
import { assembleVector, localVector } from './space';

/** Sheets face each other if the cosine between their normals is over this. */
const FACING = 0.7;
/** Of an endless sheet's field, the part from beyond so many times its distance is 2.5 %. */
const REACH_IN_HEIGHTS = 40;

/** Van Oosterom and Strackee, IEEE Trans. BME 30 (1983). */
function solidAngle(point: Vec3, corners: Vec3[]): number {
  const [a, b, c] = corners.map((corner) => sub(corner, point));
  const [p, q, r] = [norm(a), norm(b), norm(c)];
  return 2 * Math.atan2(Math.abs(dot3(a, cross(b, c))), p * q * r + dot3(a, b) * r + dot3(a, c) * q + dot3(b, c) * p);
}

/** By Biot and Savart, n × H at each test triangle is Σ ± Ω K / 4π. Sources are numbered by image and element. */
function influences(mesh: Mesh, tests: number[]) {
  const { space, centres } = samplerOf(mesh);
  const sources = mesh.medium.greensFunction.flatMap((image, i) =>
    mesh.elements.flatMap((element, e) => {
      if (!isTriangle(element)) return [];
      const corners = space.support[e].corners.map((corner) => mirrored(image, corner));
      const [centre, normal] = [centroid(corners), mirrored(image, space.support[e].normal)];
      const reach = Math.max(...corners.map((corner) => distance(corner, centre)));
      return [{ index: i * centres.length + e, corners, centre, normal, reach }];
    }),
  );
  return tests.flatMap((element) => {
    const [point, { normal }] = [centres[element], space.support[element]];
    const [at, values]: number[][] = [[], []];
    for (const source of sources) {
      const alignment = dot3(normal, source.normal);
      if (Math.abs(alignment) < FACING) continue;
      const height = dot3(sub(point, source.centre), source.normal);
      if (Math.abs(height) < 1e-6 * source.reach) continue;
      if (distance(point, source.centre) > source.reach + REACH_IN_HEIGHTS * Math.abs(height)) continue;
      at.push(source.index);
      values.push((Math.sign(height * alignment) * solidAngle(point, source.corners)) / (4 * Math.PI));
    }
    // Two large plates make this dense, so it is kept small.
    return at.length > 0 ? [{ element, at: Int32Array.from(at), values: Float32Array.from(values) }] : [];
  });
}

/** 2 ∫ Hₘ · Hₙ over some triangles, N × N; none if nothing faces them. */
export function facingSheetsMatrix(mesh: Mesh, tests: number[]): SymmetricOperator | undefined {
  const rows = influences(mesh, tests);
  if (rows.length === 0) return undefined;
  const sampler = samplerOf(mesh);
  const { space, measures, shapes } = sampler;
  const length = 3 * measures.length;
  const signs = mesh.medium.greensFunction.map((image) => AXES.map((axis, i) => imageCurrent(image, axis)[i]));

  function applyTo(coefficients: Float64Array): Float64Array {
    const own = elementCurrents(sampler, coefficients);
    const currents = fromRows(signs.map((sign) => own.map((value, i) => value * sign[i % 3]))).data;
    const reactions = new Float64Array(currents.length);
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
    const tested = localVector(space);
    reactions.forEach((reaction, i) => {
      const [e, axis] = [Math.floor((i % length) / 3), i % 3];
      for (let corner = 0; corner < 3; corner++)
        tested[dofIndex(e, corner)] +=
          reaction * signs[Math.floor(i / length)][axis] * shapes[9 * e + 3 * corner + axis];
    });
    return assembleVector(space, tested).fill(0, space.metalSize);
  }
  return operatorByApply(space.size, (vectors) => fromRows(rowsOf(vectors).map(applyTo), space.size));
}
