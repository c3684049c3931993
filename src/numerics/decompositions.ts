// The symmetric eigenproblem and rank-revealing factorisations of dense real matrices.
import { kernels } from './kernel-bindings';
import {
  addressOf,
  combineInScratch,
  copyOf,
  entriesOf,
  fromRows,
  row,
  scratchMatrix,
  type Matrix,
  type Operand,
} from './matrix';
import { reserve, view, withScratch } from './wasm';

/** Eigenvalues in ascending order, and orthonormal eigenvectors as rows. */
export function symmetricEigen(matrix: Matrix): { values: Float64Array; vectors: Matrix } {
  const n = matrix.rows;
  let size = 0;
  for (let i = 0; i < matrix.data.length; i++) size = Math.max(size, Math.abs(matrix.data[i]));
  if (!Number.isFinite(size)) throw new Error('An eigenproblem holds a number that is not finite.');
  return withScratch(() => {
    const [valuesAddress, work, vectors] = [reserve(n), reserve(2 * n), scratchMatrix(n, n)];
    const normalised = combineInScratch({ ...matrix, rows: 1, columns: n * n }, [1 / (size || 1)]).address;
    if (!kernels.symmetricEigen({ n, a: normalised, values: valuesAddress, vectors: vectors.address, work }))
      throw new Error('An eigenproblem did not converge.');
    const values = view(valuesAddress, n);
    const order = Array.from(values.keys()).sort((i, j) => values[i] - values[j]);
    const unsorted = { rows: n, columns: n, data: entriesOf(vectors) };
    return {
      values: Float64Array.from(order, (i) => values[i] * size),
      vectors: fromRows(
        order.map((i) => row(unsorted, i)),
        n,
      ),
    };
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
  const pivot = (step: number) =>
    step < factor.rows ? row(factor, step).reduce((most, value) => Math.max(most, value * value), 0) : 0;
  return Math.max(floor, 1e-28 * pivot(0), relative ? relative.ratio * pivot(relative.step) : 0);
}
