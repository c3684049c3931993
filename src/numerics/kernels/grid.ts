// Smooth kernels between the nodes of a grid. A list of nodes is four runs of an even length: x, y, z and radius².
import { cosPi, sinPi } from './trigonometry';
import { at, get, madd } from './vector';

/** (cos kR − 1) / R between each test and each source. */
export function smoothKernel(k: f64, length: i32, tests: usize, sources: usize, out: usize): void {
  const quarterTurns = f64x2.splat(k / (2 * Math.PI));
  const zero = f64x2.splat(0);
  for (let i = 0; i < length; i++) {
    const x = f64x2.splat(get(tests, i));
    const y = f64x2.splat(get(tests, length + i));
    const z = f64x2.splat(get(tests, 2 * length + i));
    const softening = f64x2.splat(get(tests, 3 * length + i));
    for (let j = 0; j < length; j += 2, out += 16) {
      const dx = f64x2.sub(x, v128.load(at(sources, j)));
      const dy = f64x2.sub(y, v128.load(at(sources, length + j)));
      const dz = f64x2.sub(z, v128.load(at(sources, 2 * length + j)));
      const least = f64x2.pmax(softening, v128.load(at(sources, 3 * length + j)));
      const r = f64x2.sqrt(madd(madd(madd(least, dx, dx), dy, dy), dz, dz));
      const sine = sinPi(f64x2.mul(r, quarterTurns));
      const value = f64x2.div(f64x2.mul(f64x2.splat(-2), f64x2.mul(sine, sine)), r);
      v128.store(out, v128.and(value, f64x2.gt(r, zero)));
    }
  }
}

/** Two rows for each wave vector (x, y, z): the cosine and the sine of its phase at each node. */
export function planeWaves(count: i32, waves: usize, length: i32, nodes: usize, out: usize): void {
  for (let w = 0; w < count; w++, out = at(out, 2 * length)) {
    const x = f64x2.splat(get(waves, 3 * w) / Math.PI);
    const y = f64x2.splat(get(waves, 3 * w + 1) / Math.PI);
    const z = f64x2.splat(get(waves, 3 * w + 2) / Math.PI);
    for (let j = 0; j < length; j += 2) {
      const inPlane = madd(f64x2.mul(x, v128.load(at(nodes, j))), y, v128.load(at(nodes, length + j)));
      const halfTurns = madd(inPlane, z, v128.load(at(nodes, 2 * length + j)));
      v128.store(at(out, j), cosPi(halfTurns));
      v128.store(at(out, length + j), sinPi(halfTurns));
    }
  }
}
