// A current as colours and arrows.
import { isTriangle, type Mesh } from '../../mesh/mesh';
import { maxOf, range, sum } from '../../numerics/sequences';
import { elementCurrents, samplerOf } from '../../solver/currents';
import type { RampName } from './colours';

export interface Painting {
  mesh: Mesh;
  /** Per element, in `unit`. */
  values: Float64Array;
  /** Per element, from 0 to 1 along the ramp. */
  levels: Float64Array;
  /** Per element, xyz, of length 1 at the top of the scale. */
  arrows: Float64Array | null;
  ramp: RampName;
  range: [number, number];
  label: string;
  unit: string;
}

/** Current is singular at a rim, so on plates the scale ends at the mean over this strongest share of the metal. */
const STRONGEST_SHARE = 0.1;

export const hasPlates = (mesh: Mesh) => isTriangle(mesh.elements[0]);

/** Beside plates, a wire's value is spread round its surface so that both share a unit. */
export function perSurface(mesh: Mesh, values: Float64Array, width: 1 | 3): Float64Array {
  if (!hasPlates(mesh) || isTriangle(mesh.elements.at(-1)!)) return values;
  return values.map((value, i) => value / (2 * Math.PI * mesh.elements[Math.floor(i / width)].radius || 1));
}

export function magnitudes(...parts: Float64Array[]): Float64Array {
  const squares = new Float64Array(parts[0].length / 3);
  for (const part of parts) for (let i = 0; i < part.length; i++) squares[Math.floor(i / 3)] += part[i] * part[i];
  return squares.map(Math.sqrt);
}

export function topOfScale(mesh: Mesh, sizes: Float64Array): number {
  if (!hasPlates(mesh)) return maxOf(sizes) || 1;
  const { areas } = samplerOf(mesh);
  const strongest = STRONGEST_SHARE * sum(areas);
  const top = maxOf(sizes);

  let [area, weighted] = [0, 0];
  for (const e of range(sizes.length)
    .filter((i) => sizes[i] > top / 1000)
    .sort((a, b) => sizes[b] - sizes[a])) {
    const share = Math.min(areas[e], strongest - area);
    if (share <= 0) break;
    area += share;
    weighted += share * sizes[e];
  }
  return weighted / area || 1;
}

export function paintMode(mesh: Mesh, coefficients: Float64Array): Painting {
  const vectors = perSurface(mesh, elementCurrents(samplerOf(mesh), coefficients), 3);
  const values = magnitudes(vectors);
  const top = topOfScale(mesh, values);
  return {
    mesh,
    values,
    levels: values.map((value) => value / top),
    arrows: vectors.map((value) => value / top),
    ramp: 'magnitude',
    range: [0, top],
    label: 'Current',
    unit: hasPlates(mesh) ? 'A/m' : 'A',
  };
}
