import { fromRows, type Matrix } from './matrix';
import { range } from './sequences';

/** The roots of Tₙ, on [−1, 1]. */
export const chebyshevNodes = (n: number) => range(n).map((i) => Math.cos((Math.PI * (i + 0.5)) / n));

/** Turns samples at `chebyshevNodes(n)` into series coefficients. */
export const chebyshevTransform = (n: number): Matrix =>
  fromRows(
    range(n).map((order) => range(n).map((i) => ((order ? 2 : 1) / n) * Math.cos((order * Math.PI * (i + 0.5)) / n))),
  );

/** T₀(x) to Tₙ₋₁(x) and their derivatives. */
export function chebyshevTerms(n: number, x: number): { values: number[]; slopes: number[] } {
  const values = [1, x];
  const slopes = [0, 1];
  for (let i = 2; i < n; i++) {
    values[i] = 2 * x * values[i - 1] - values[i - 2];
    slopes[i] = 2 * values[i - 1] + 2 * x * slopes[i - 1] - slopes[i - 2];
  }
  return { values: values.slice(0, n), slopes: slopes.slice(0, n) };
}

/**
 * The order above x from which |Jₙ(x)| stays below `tolerance`, by Kapteyn's inequality. These Bessel functions are
 * the Chebyshev and Fourier coefficients of a wave whose phase swings by ±x.
 */
export function besselCutoff(x: number, tolerance: number): number {
  for (let n = Math.floor(x) + 1; ; n++) {
    const z = x / n;
    const root = Math.sqrt(1 - z * z);
    if (((z * Math.exp(root)) / (1 + root)) ** n / Math.sqrt(2 * Math.PI * n) <= tolerance) return n;
  }
}

/** The extrema of Tₙ₋₁, which include both ends of [−1, 1]; for n = 1, the middle. */
export const lobattoNodes = (n: number) => range(n).map((i) => (n === 1 ? 0 : Math.cos((Math.PI * i) / (n - 1))));

/** The weights that interpolate at any x from values at these nodes, by the barycentric formula. */
export function lagrangeWeights(nodes: number[]): (x: number) => number[] {
  const scales = nodes.map((node, i) => nodes.reduce((all, other, j) => (i === j ? all : all / (node - other)), 1));
  return (x) => {
    if (nodes.includes(x)) return nodes.map((node) => +(node === x));
    const terms = nodes.map((node, i) => scales[i] / (x - node));
    const total = terms.reduce((a, b) => a + b);
    return terms.map((term) => term / total);
  };
}
