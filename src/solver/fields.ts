// The fields that a current radiates, images included.
import { FREE_SPACE_OHMS } from '../design/units';
import type { Mesh } from '../mesh/mesh';
import type { ComplexVector, Phasor } from '../numerics/complex-vector';
import { range } from '../numerics/sequences';
import { addScaled, scale, sub, type Vec3 } from '../numerics/vector3';
import { kernels, place, reserve, view, withScratch } from '../numerics/wasm';
import { halfCurrents } from './basis';
import { samplerOf } from './currents';
import { ballOf, halfScale, samplePoints } from './element-table';
import { mediumOf } from './medium';

const SOURCE_SIZE = 12;

/** Where the point sources stand and what each half contributes to them; the same for every current on a mesh. */
function layoutOf(mesh: Mesh) {
  const images = [(point: Vec3) => point, ...mediumOf(mesh).images];
  return images.flatMap((image, copy) =>
    samplerOf(mesh).basis.carriers.flatMap(({ corners: own, radius, charged }, carrier) => {
      const corners = own.map(image);
      const sign = copy ? -1 : 1;
      // Nearer than this, three points no longer stand for an element.
      const softening = Math.max(radius, ballOf(corners).reach / (corners.length === 3 ? 2.5 : 2)) ** 2;
      return samplePoints(corners).map(({ point, weight }) => ({
        carrier,
        point,
        softening,
        divergence: charged ? sign * weight : 0,
        halves: range(3).flatMap((i) =>
          corners[i] ? scale(sub(point, corners[i]), sign * weight * halfScale(corners)) : [0, 0, 0],
        ),
      }));
    }),
  );
}

const layouts = new WeakMap<Mesh, ReturnType<typeof layoutOf>>();

/** A current as point sources, in the layout of kernels/point-fields.ts. */
export function pointSources(mesh: Mesh, current: ComplexVector): Float64Array {
  if (!layouts.has(mesh)) layouts.set(mesh, layoutOf(mesh));
  const layout = layouts.get(mesh)!;
  const sources = new Float64Array(SOURCE_SIZE * layout.length);
  [current.re, current.im].forEach((coefficients, part) => {
    const amperes = halfCurrents(samplerOf(mesh).basis, coefficients);
    for (let n = 0, at = 0; n < layout.length; n++, at += SOURCE_SIZE) {
      const { carrier, point, halves, divergence, softening } = layout[n];
      const [a, b, c] = [amperes[4 * carrier], amperes[4 * carrier + 1], amperes[4 * carrier + 2]];
      for (let axis = 0; axis < 3; axis++) {
        sources[at + axis] = point[axis];
        sources[at + 3 + 3 * part + axis] = a * halves[axis] + b * halves[3 + axis] + c * halves[6 + axis];
      }
      sources[at + 9 + part] = divergence * (a + b + c);
      sources[at + 11] = softening;
    }
  });
  return sources;
}

/** Runs a kernel that gives `count` phasors at each place. */
function evaluate(
  kernel: 'farFromPoints' | 'nearFromPoints',
  count: number,
  sources: Float64Array,
  k: number,
  places: readonly Vec3[],
): Phasor[][] {
  const pairs = Math.ceil(places.length / 2);
  const packed = new Float64Array(6 * pairs);
  places.forEach((point, p) => point.forEach((value, axis) => (packed[6 * (p >> 1) + 2 * axis + (p & 1)] = value)));
  return withScratch(() => {
    const address = reserve(12 * count * pairs);
    kernels()[kernel](k, sources.length / SOURCE_SIZE, place(sources), pairs, place(packed), address);
    const out = view(address, 12 * count * pairs);
    const vector = (at: number): Vec3 => [out[at], out[at + 2], out[at + 4]];
    return places.map((_, p) =>
      range(count)
        .map((n) => 12 * (count * (p >> 1) + n) + (p & 1))
        .map((at) => ({ re: vector(at), im: vector(at + 6) })),
    );
  });
}

/** F = ∫ J exp(jk r̂ · r), in A·m. The far field is −jkη F⊥ exp(−jkr) / 4πr. */
export const radiationVectors = (sources: Float64Array, k: number, directions: readonly Vec3[]) =>
  evaluate('farFromPoints', 1, sources, k, directions).map(([vector]) => vector);

/** E in V/m and H in A/m. Within half an element of the metal they are smoothed. */
export function nearFields(
  sources: Float64Array,
  k: number,
  points: readonly Vec3[],
): { electric: Phasor; magnetic: Phasor }[] {
  const ohms = FREE_SPACE_OHMS / (4 * Math.PI);
  return evaluate('nearFromPoints', 3, sources, k, points).map(([potential, gradient, curl]) => {
    // E = −jη (k A + ∇Φ / k)
    const [re, im] = (['re', 'im'] as const).map((part) =>
      addScaled(scale(potential[part], ohms * k), gradient[part], ohms / k),
    );
    return {
      electric: { re: im, im: scale(re, -1) },
      magnetic: { re: scale(curl.re, 1 / (4 * Math.PI)), im: scale(curl.im, 1 / (4 * Math.PI)) },
    };
  });
}
