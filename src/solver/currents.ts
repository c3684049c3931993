// A solution vector as current and charge on each element.
import { isTriangle, type Mesh } from '../mesh/mesh';
import { centroid, distance, sub, triangleArea3, type Vec3 } from '../numerics/vector3';
import { buildBasis, halfCurrents, type Basis } from './basis';
import { halfScale } from './element-table';

/** What is needed to turn any vector of one mesh into currents. */
export interface Sampler {
  mesh: Mesh;
  basis: Basis;
  centres: Vec3[];
  /** Area of a triangle or length of a segment. */
  measures: Float64Array;
  /** Area of metal, on wires too. */
  areas: Float64Array;
  /** The current at an element's centre for 1 A out of each half, at 9 × element + 3 × corner + axis. */
  shapes: Float64Array;
}

const samplers = new WeakMap<Mesh, Sampler>();

export function samplerOf(mesh: Mesh): Sampler {
  if (samplers.has(mesh)) return samplers.get(mesh)!;
  const basis = buildBasis(mesh);
  const carriers = basis.carriers.slice(0, mesh.elements.length);
  const centres = carriers.map(({ corners }) => centroid(corners));
  const measures = Float64Array.from(carriers, ({ corners }) =>
    corners.length === 3 ? triangleArea3(corners) : distance(corners[0], corners[1]),
  );
  const areas = measures.map((measure, e) =>
    isTriangle(mesh.elements[e]) ? measure : 2 * Math.PI * carriers[e].radius * measure,
  );
  const shapes = new Float64Array(9 * carriers.length);
  carriers.forEach(({ corners }, e) =>
    corners.forEach((corner, i) =>
      shapes.set(
        sub(centres[e], corner).map((x) => (x * halfScale(corners)) / measures[e]),
        9 * e + 3 * i,
      ),
    ),
  );
  const sampler = { mesh, basis, centres, measures, areas, shapes };
  samplers.set(mesh, sampler);
  return sampler;
}

/** At each element's centre, xyz after xyz: A/m on triangles, A on wires. */
export function elementCurrents({ basis, shapes, centres }: Sampler, coefficients: Float64Array): Float64Array {
  const halves = halfCurrents(basis, coefficients);
  const vectors = new Float64Array(3 * centres.length);
  for (let e = 0; e < centres.length; e++) {
    for (let n = 0; n < 9; n++) vectors[3 * e + (n % 3)] += halves[4 * e + Math.floor(n / 3)] * shapes[9 * e + n];
  }
  return vectors;
}

/** The divergence on each element: A/m² on triangles, A/m on wires. Charge is j/ω times this. */
export function elementDivergences({ basis, measures }: Sampler, coefficients: Float64Array): Float64Array {
  const halves = halfCurrents(basis, coefficients);
  return measures.map((measure, e) => (halves[4 * e] + halves[4 * e + 1] + halves[4 * e + 2]) / measure);
}
