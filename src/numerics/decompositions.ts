// The symmetric eigenproblem and rank-revealing factorisations of dense real matrices.
import { kernels } from './kernel-bindings';
import { addressOf, copyOf, largestMagnitude, row, scratchMatrix, type Matrix, type Operand } from './matrix';
import { reserve, withScratch } from './wasm';

/** Eigenvalues in ascending order, and orthonormal eigenvectors as rows. */
export function symmetricEigen(matrix: Matrix): { values: Float64Array; vectors: Matrix } {
  const n = matrix.rows;
  return withScratch(() => {
    const [values, vectors] = [scratchMatrix(1, n), scratchMatrix(n, n)];
    const operands = {
      n,
      a: addressOf(matrix),
      values: values.address,
      vectors: vectors.address,
      work: reserve(2 * n),
    };
    if (kernels.symmetricEigen(operands)) return { values: copyOf(values).data, vectors: copyOf(vectors) };
    const isFinite = matrix.data.every(Number.isFinite);
    throw new Error(
      isFinite ? 'An eigenproblem did not converge.' : 'An eigenproblem holds a number that is not finite.',
    );
  });
}

/** When a greedy factorisation stops. Levels are squared norms. */
export interface RankCut {
  floor: number;
  /** Also stop once the pivots have fallen to `ratio` times that of step `step`. */
  relative?: { step: number; ratio: number };
}

const cutArguments = ({ floor, relative }: RankCut) => ({
  floor,
  reference: relative?.step ?? -1,
  relative: relative?.ratio ?? 0,
});

/** F with FᵀF ≈ A, for positive semi-definite A. The rows of F fall in size. */
export function pivotedCholesky(matrix: Operand, cut: RankCut): Matrix {
  const n = matrix.rows;
  return withScratch(() => {
    const address = reserve(n * n);
    const rank = kernels.pivotedCholesky({
      n,
      a: addressOf(matrix),
      ...cutArguments(cut),
      factor: address,
      work: reserve(n),
    });
    return copyOf({ rows: rank, columns: n, address });
  });
}

/** An orthonormal `basis` with vectors ≈ coordinatesᵀ · basis, each row to within the cut. Destroys a scratch operand. */
export function pivotedGramSchmidt(vectors: Operand, cut: RankCut): { basis: Matrix; coordinates: Matrix } {
  const { rows, columns } = vectors;
  const most = Math.min(rows, columns);
  return withScratch(() => {
    const [basis, coordinates, work] = [reserve(most * columns), reserve(most * rows), reserve(2 * rows)];
    const rank = kernels.pivotedGramSchmidt({
      rows,
      n: columns,
      a: addressOf(vectors),
      ...cutArguments(cut),
      q: basis,
      c: coordinates,
      work,
    });
    return {
      basis: copyOf({ rows: rank, columns, address: basis }),
      coordinates: copyOf({ rows: rank, columns: rows, address: coordinates }),
    };
  });
}

/** The level at which the greedy factorisation that gave `factor` stopped. */
export function lostLevel(factor: Matrix, { floor, relative }: RankCut): number {
  const pivot = (step: number) => (step < factor.rows ? largestMagnitude(row(factor, step)) ** 2 : 0);
  return Math.max(floor, 1e-28 * pivot(0), relative ? relative.ratio * pivot(relative.step) : 0);
}
