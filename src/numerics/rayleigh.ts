// One eigenpair of A x = λ B x from a close guess, by Rayleigh quotient iteration.
import { factorSymmetric } from './factorisation';
import { combineInScratch, combineRows, dot, entriesOf, fromRows, scaled, type ScratchMatrix } from './matrix';
import { reserve, withScratch } from './wasm';

export interface Eigenpair {
  value: number;
  /** With xᵀ B x = 1. */
  vector: Float64Array;
}

/** Convergence is cubic, so a step this small leaves an error near rounding. */
const LAST_STEP = 1e-5;
const MOST_STEPS = 5;

/** For symmetric A and positive semi-definite B, and an eigenvalue of about 1 or less. Null if it does not settle. */
export function rayleighIteration(a: ScratchMatrix, b: ScratchMatrix, guess: Float64Array): Eigenpair | null {
  const both = { rows: 2, columns: a.rows ** 2, address: reserve(2 * a.rows ** 2) };
  [a, b].forEach((matrix, i) => entriesOf(both).set(entriesOf(matrix), i * both.columns));
  let [vector, weighted]: Float64Array[] = [guess, combineRows(b, guess)];
  let value = dot(vector, combineRows(a, vector)) / dot(vector, weighted);
  for (let steps = 0; steps < MOST_STEPS && Number.isFinite(value); steps++) {
    const next = withScratch(() =>
      factorSymmetric({ ...a, address: combineInScratch(both, [1, -value]).address })?.solve(fromRows([weighted])),
    );
    if (!next) return null;
    const nextWeighted = combineRows(b, next.data);
    const squared = dot(next.data, nextWeighted);
    const step = dot(next.data, weighted) / squared;
    [vector, weighted] = [next.data, nextWeighted].map((each) => scaled(each, 1 / Math.sqrt(squared)));
    value += step;
    if (Math.abs(step) < LAST_STEP && squared > 0) return { value, vector };
  }
  return null;
}
