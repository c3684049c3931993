// A solution vector as current and charge on each element of metal.
import { isTriangle, type Mesh } from '../mesh/mesh';
import { dofIndex } from '../numerics/kernels/layouts';
import { zeroArray } from '../numerics/temporaries';
import { centroid, distance, sub, triangleArea3, type Vec3 } from '../numerics/vector3';
import { shapeScale } from './element-table';
import { spaceOf, localCoefficients, type FunctionSpace } from './space';

/** What is needed to turn any vector of one mesh into currents. */
export interface Sampler {
  mesh: Mesh;
  space: FunctionSpace;
  /** In metres, as are the measures and areas. */
  centres: Vec3[];
  /** Area of a triangle or length of a segment. */
  measures: Float64Array;
  /** Area of metal, on wires too. */
  areas: Float64Array;
  /** The current at an element's centre for 1 A of each shape function, at 9 × element + 3 × corner + axis. */
  shapes: Float64Array;
}

const samplers = new WeakMap<Mesh, Sampler>();

export function samplerOf(mesh: Mesh): Sampler {
  if (samplers.has(mesh)) return samplers.get(mesh)!;
  const space = spaceOf(mesh);
  const support = space.support.slice(0, mesh.elements.length);
  const centres = support.map(({ corners }) => centroid(corners));
  const measures = Float64Array.from(support, ({ corners }) =>
    corners.length === 3 ? triangleArea3(corners) : distance(corners[0], corners[1]),
  );
  const areas = measures.map((measure, e) =>
    isTriangle(mesh.elements[e]) ? measure : 2 * Math.PI * support[e].radius * measure,
  );
  const shapes = new Float64Array(9 * support.length);
  support.forEach(({ corners }, e) =>
    corners.forEach((corner, i) =>
      shapes.set(
        sub(centres[e], corner).map((x) => (x * shapeScale(corners)) / measures[e]),
        9 * e + 3 * i,
      ),
    ),
  );
  const sampler = { mesh, space, centres, measures, areas, shapes };
  samplers.set(mesh, sampler);
  return sampler;
}

/** At each element's centre, xyz after xyz: A/m on triangles, A on wires. */
export function elementCurrents({ space, shapes, centres }: Sampler, coefficients: Float64Array): Float64Array {
  const amperes = localCoefficients(space, coefficients, space.metalSize);
  const vectors = zeroArray(3 * centres.length);
  for (let e = 0; e < centres.length; e++) {
    const first = dofIndex(e, 0);
    for (let axis = 0, n = 9 * e; axis < 3; axis++, n++)
      vectors[3 * e + axis] =
        amperes[first] * shapes[n] + amperes[first + 1] * shapes[n + 3] + amperes[first + 2] * shapes[n + 6];
  }
  return vectors;
}

/** The divergence on each element: A/m² on triangles, A/m on wires. Charge is j/ω times this. */
export function elementDivergences({ space, measures }: Sampler, coefficients: Float64Array): Float64Array {
  const amperes = localCoefficients(space, coefficients, space.metalSize);
  return measures.map(
    (measure, e) => (amperes[dofIndex(e, 0)] + amperes[dofIndex(e, 1)] + amperes[dofIndex(e, 2)]) / measure,
  );
}
