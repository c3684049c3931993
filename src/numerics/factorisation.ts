// Solving with a real symmetric matrix, however it was factored.
import { kernels } from './kernel-bindings';
import { ldlWorkSize } from './kernels/layouts';
import { transpose, transposedInScratch, type Matrix, type Operand, type ScratchMatrix } from './matrix';
import { assembleInScratch, wholeOf, type SymmetricOperator } from './symmetric-operator';
import { reserve, withScratch } from './wasm';

export interface Factorisation {
  /** A⁻¹ applied to each row. */
  solve(rows: Matrix): Matrix;
  /** How many eigenvalues of A are negative, if this kind of factorisation can tell. */
  negativeInertia?: number;
}

/** Null if the matrix is exactly singular. The result may live in the caller's scratch scope. */
export type Factorise = (matrix: SymmetricOperator) => Factorisation | null;

export interface DenseFactors extends Required<Factorisation> {
  solve(rows: Operand): Matrix;
  /** Overwrites an n × count matrix B with A⁻¹ B. */
  solveColumns(columns: ScratchMatrix): void;
}

/** Pivoted L D Lᵀ of an indefinite matrix, in place, from its upper triangle. D gives the inertia by Sylvester's law. */
export function factorSymmetric({ rows: n, address }: ScratchMatrix): DenseFactors | null {
  const factors = { n, a: address, swaps: reserve(n), coupling: reserve(n) };
  const negativeInertia = withScratch(() => kernels.factorSymmetric({ ...factors, work: reserve(ldlWorkSize(n)) }));
  if (negativeInertia < 0) return null;
  const solveColumns = ({ columns: count, address: b }: ScratchMatrix) =>
    void kernels.solveFactored({ ...factors, count, b });
  const solve = (rows: Operand) =>
    withScratch(() => {
      const columns = transposedInScratch(rows);
      solveColumns(columns);
      return transpose(columns);
    });
  return { negativeInertia, solve, solveColumns };
}

export const denseLdl: Factorise = (matrix) =>
  factorSymmetric(assembleInScratch(matrix, { ...wholeOf(matrix), upperOnly: true }));
