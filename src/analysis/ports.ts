// Port quantities from the gap admittance matrix, which comes from a true solve.
import type { Circuit } from '../modes/full-solve';
import {
  invertComplex,
  minus,
  ONE,
  plus,
  solveComplex,
  squareMatrix,
  timesReal,
  ZERO,
  magnitude,
  type Complex,
  type ComplexMatrix,
} from '../numerics/complex';

const kronecker = (i: number, j: number) => (i === j ? ONE : ZERO);

/** Over all gaps, with the loads' resistances in place: (1 + Y R)⁻¹ Y. */
export function loadedAdmittance(gapAdmittance: ComplexMatrix, { ports, loads }: Circuit): ComplexMatrix {
  if (!loads.some((load) => load.ohms > 0)) return gapAdmittance;
  const ohms = [...ports.map(() => 0), ...loads.map((load) => load.ohms)];
  return solveComplex(
    squareMatrix(gapAdmittance.length, (i, j) => plus(kronecker(i, j), timesReal(gapAdmittance[i][j], ohms[j] ?? 0))),
    gapAdmittance,
  );
}

export function portAdmittance(gapAdmittance: ComplexMatrix, circuit: Circuit): ComplexMatrix {
  const loaded = loadedAdmittance(gapAdmittance, circuit);
  return squareMatrix(circuit.ports.length, (i, j) => loaded[i][j]);
}

export const portImpedance = (gapAdmittance: ComplexMatrix, circuit: Circuit) =>
  invertComplex(portAdmittance(gapAdmittance, circuit));

/** S = (z + 1)⁻¹(z − 1), with z the impedance normalised to each port's real reference. */
export function scattering(impedance: ComplexMatrix, referenceOhms: number[]): ComplexMatrix {
  const normalised = (i: number, j: number) =>
    timesReal(impedance[i][j], 1 / Math.sqrt(referenceOhms[i] * referenceOhms[j]));
  const [sum, difference] = [plus, minus].map((combine) =>
    squareMatrix(impedance.length, (i, j) => combine(normalised(i, j), kronecker(i, j))),
  );
  return solveComplex(sum, difference);
}

export const decibels = (wave: Complex) => 20 * Math.log10(Math.max(magnitude(wave), 1e-15));
