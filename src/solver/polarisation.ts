// A solution vector as polarisation current and electric field in each prism of the dielectrics.
import { FREE_SPACE_OHMS, wavenumber } from '../design/units';
import type { Mesh } from '../mesh/mesh';
import { prismFinder } from '../mesh/slabs';
import type { ComplexVector, Phasor } from '../numerics/complex-vector';
import { zeroArray } from '../numerics/temporaries';
import { addScaled, centroid, triangleArea3, type Vec3 } from '../numerics/vector3';
import { lateralMoments } from './slab-functions';
import { spaceOf } from './space';

/** Lengths are in metres. */
export interface Prism {
  part: string;
  permittivity: number;
  /** Corner i of the top lies over corner i of the bottom. */
  bottom: Vec3[];
  top: Vec3[];
  centre: Vec3;
  volume: number;
  /** For 1 A out of the wall opposite each corner. */
  moments: Vec3[];
}

const known = new WeakMap<Mesh, Prism[]>();

/** Slab after slab. */
export function prismsOf(mesh: Mesh): Prism[] {
  if (known.has(mesh)) return known.get(mesh)!;
  const prisms = mesh.slabs.flatMap(({ part, permittivity, thickness, normal, ...faces }) =>
    faces.bottom.map((_, p) => {
      const [bottom, top] = [faces.bottom, faces.top].map((face) => face[p].map((vertex) => mesh.vertices[vertex]));
      const centre = addScaled(centroid(bottom), normal, thickness / 2);
      return {
        part,
        permittivity,
        bottom,
        top,
        centre,
        volume: triangleArea3(bottom) * thickness,
        moments: lateralMoments(bottom),
      };
    }),
  );
  known.set(mesh, prisms);
  return prisms;
}

/** ∫ J dV over each prism, xyz after xyz, in A·m. */
export function prismMoments(mesh: Mesh, coefficients: Float64Array): Float64Array {
  const prisms = prismsOf(mesh);
  const moments = zeroArray(3 * prisms.length);
  function add(p: number, moment: Vec3, factor: number): void {
    for (let axis = 0; axis < 3; axis++) moments[3 * p + axis] += factor * moment[axis];
  }
  let first = 0;
  mesh.slabs.forEach(({ bottom, normal, thickness }, s) => {
    for (const member of spaceOf(mesh).slabs[s]) {
      const amperes = member.scale * coefficients[member.index];
      if (member.kind === 'through') add(first + member.prism, normal, amperes * thickness);
      for (const { prism, corner, sign } of member.kind === 'lateral' ? member.flows : [])
        add(first + prism, prisms[first + prism].moments[corner], sign * amperes);
    }
    first += bottom.length;
  });
  return moments;
}

/**
 * The mean of E = J / jωε₀(ε − 1) over each prism, xyz after xyz, in V/m. A loss tangent would turn its phase by about
 * that many radians.
 */
export function substrateField(mesh: Mesh, current: ComplexVector, frequencyHz: number): ComplexVector {
  const prisms = prismsOf(mesh);
  const ohms = FREE_SPACE_OHMS / wavenumber(frequencyHz);
  const part = (coefficients: Float64Array, sign: number) =>
    prismMoments(mesh, coefficients).map((moment, i) => {
      const { volume, permittivity } = prisms[Math.floor(i / 3)];
      return (sign * ohms * moment) / (volume * (permittivity - 1));
    });
  return { re: part(current.im, 1), im: part(current.re, -1) };
}

/** The same at a point, in metres, or nothing if it is in no dielectric. */
export function substrateFieldAt(
  mesh: Mesh,
  current: ComplexVector,
  frequencyHz: number,
): (point: Vec3) => Phasor | undefined {
  const field = substrateField(mesh, current, frequencyHz);
  const finders = mesh.slabs.map((slab) => prismFinder(mesh.vertices, slab, 1e-6 * slab.thickness));
  return (point) => {
    for (let s = 0, first = 0; s < finders.length; first += mesh.slabs[s++].bottom.length) {
      const [prism] = finders[s](point).prisms;
      if (prism === undefined) continue;
      const at = (part: Float64Array) =>
        [...part.subarray(3 * (first + prism), 3 * (first + prism + 1))] as unknown as Vec3;
      return { re: at(field.re), im: at(field.im) };
    }
    return undefined;
  };
}

/** The mean of J over each prism, xyz after xyz, in A/m². */
export function polarisationCurrents(mesh: Mesh, coefficients: Float64Array): Float64Array {
  const prisms = prismsOf(mesh);
  return prismMoments(mesh, coefficients).map((moment, i) => moment / prisms[Math.floor(i / 3)].volume);
}
