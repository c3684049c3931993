// Complex numbers and the small complex matrices of port networks.
import { toDegrees } from './angles';

export type Complex = readonly [re: number, im: number];
export type ComplexMatrix = Complex[][];

export const ZERO: Complex = [0, 0];
export const ONE: Complex = [1, 0];

export const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const timesReal = (a: Complex, factor: number): Complex => [a[0] * factor, a[1] * factor];
export const conjugate = (a: Complex): Complex => [a[0], -a[1]];
export const magnitudeSquared = (a: Complex) => a[0] * a[0] + a[1] * a[1];
export const magnitude = (a: Complex) => Math.hypot(a[0], a[1]);
export const over = (a: Complex, b: Complex) => timesReal(times(a, conjugate(b)), 1 / magnitudeSquared(b));
export const fromPolar = (size: number, radians: number): Complex => [
  size * Math.cos(radians),
  size * Math.sin(radians),
];
/** The root whose real part is not negative; on the cut, the one above the axis. */
export function squareRoot(a: Complex): Complex {
  const larger = Math.sqrt((magnitude(a) + Math.abs(a[0])) / 2);
  const smaller = Math.abs(a[1]) / (2 * larger) || 0;
  const sign = a[1] < 0 ? -1 : 1;
  return a[0] >= 0 ? [larger, sign * smaller] : [smaller, sign * larger];
}

export const phaseDeg = (a: Complex) => toDegrees(Math.atan2(a[1], a[0]));
export const total = (terms: readonly Complex[]) => terms.reduce(plus, ZERO);

export function squareMatrix(n: number, valueAt: (i: number, j: number) => Complex): ComplexMatrix {
  const matrix: ComplexMatrix = [];
  for (let i = 0; i < n; i++) {
    const cells = (matrix[i] = new Array<Complex>(n));
    for (let j = 0; j < n; j++) cells[j] = valueAt(i, j);
  }
  return matrix;
}

export const matrixTimesVector = (matrix: ComplexMatrix, vector: readonly Complex[]) =>
  matrix.map((cells): Complex => {
    let [re, im] = [0, 0];
    for (let j = 0; j < cells.length; j++) {
      re += cells[j][0] * vector[j][0] - cells[j][1] * vector[j][1];
      im += cells[j][0] * vector[j][1] + cells[j][1] * vector[j][0];
    }
    return [re, im];
  });

export const multiplied = (a: ComplexMatrix, b: ComplexMatrix) =>
  a.map((cells) => b[0].map((_, j) => total(cells.map((cell, k) => times(cell, b[k][j])))));

/** Clears column k, but for its pivot. Real and imaginary parts alternate along the rows. */
function eliminate(rows: number[][], k: number): void {
  const from = rows[k];
  const [inverseRe, inverseIm] = over(ONE, [from[2 * k], from[2 * k + 1]]);
  // The right side of an inversion fills in only gradually.
  let end = from.length;
  while (from[end - 1] === 0) end--;
  for (let i = 0; i < rows.length; i++) {
    if (i === k) continue;
    const to = rows[i];
    const re = to[2 * k] * inverseRe - to[2 * k + 1] * inverseIm;
    const im = to[2 * k] * inverseIm + to[2 * k + 1] * inverseRe;
    for (let j = 2 * k + 2; j < end; j += 2) {
      const a = from[j];
      const b = from[j + 1];
      to[j] -= re * a - im * b;
      to[j + 1] -= re * b + im * a;
    }
  }
}

/** A⁻¹ B by Gauss–Jordan elimination with row pivoting. */
export function solveComplex(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  const n = a.length;
  // Pairs would be allocated n³ times, which an array of ports cannot afford.
  const rows = a.map((cells, i) => {
    const flat = new Array<number>(2 * (n + b[i].length));
    for (let j = 0; j < n + b[i].length; j++) {
      const value = j < n ? cells[j] : b[i][j - n];
      flat[2 * j] = value[0];
      flat[2 * j + 1] = value[1];
    }
    return flat;
  });
  const cell = (i: number, j: number): Complex => [rows[i][2 * j], rows[i][2 * j + 1]];
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (magnitudeSquared(cell(i, k)) > magnitudeSquared(cell(pivot, k))) pivot = i;
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    if (!(magnitudeSquared(cell(k, k)) > 0)) throw new Error('A port network is singular.');
    eliminate(rows, k);
  }
  return b.map((cells, i) => cells.map((_, j) => over(cell(i, n + j), cell(i, i))));
}

/** Enough to tell a spectral radius within a few tenths of itself, whatever the units of rows and columns. */
const POWER_STEPS = 8;

/**
 * The spectral radius ρ of A⁻¹(B − A), by the power method. On the line through A and B, the nearest singular matrix
 * is 1/ρ times as far from A as B is.
 */
export function relativeChange(a: ComplexMatrix, b: ComplexMatrix): number {
  const change = solveComplex(
    a,
    squareMatrix(a.length, (i, j) => minus(b[i][j], a[i][j])),
  );
  if (a.length === 1) return magnitude(change[0][0]);
  // Uneven phases, so that no symmetry hides an eigenvector.
  let vector = a.map((_, i) => fromPolar(1, i * i + i));
  let logGrowth = 0;
  for (let step = -2; step < POWER_STEPS; step++) {
    const next = matrixTimesVector(change, vector);
    const size = Math.hypot(...next.map(magnitude));
    if (size === 0) return 0;
    // The first steps only bring the vector into the matrix's own scaling.
    if (step >= 0) logGrowth += Math.log(size);
    vector = next.map((value) => timesReal(value, 1 / size));
  }
  return Math.exp(logGrowth / POWER_STEPS);
}

export const invertComplex = (a: ComplexMatrix) =>
  solveComplex(
    a,
    squareMatrix(a.length, (i, j) => (i === j ? ONE : ZERO)),
  );
