// The symmetric eigenproblem and rank-revealing factorisations of dense real matrices.
import { kernels } from './kernel-bindings';
import {
  addProduct,
  addressOf,
  combineInScratch,
  copyOf,
  dot,
  entriesOf,
  fromRows,
  inScratch,
  multiply,
  pickRows,
  row,
  rowRange,
  rowsOf,
  scratchMatrix,
  stack,
  zeros,
  type Matrix,
  type Operand,
  type ScratchMatrix,
} from './matrix';
import { chunksOf, maxOf, minBy, range } from './sequences';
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

/** Candidates for the next pivots, each the worst spanned of a run of the vectors. */
const CANDIDATES = 96;
/** Candidates stand for all the vectors until their squared residuals have fallen by this. */
const CANDIDATES_LAST = 1e-4;
/** Squared norms that are downdated lose their digits by this share of the largest. */
const DOWNDATED_TO = 1e-12;

/**
 * The `coordinates` of `pivotedGramSchmidt`, to the same cut, for many more vectors than their rank. Pivots are sought among
 * a few candidates at a time, so that all the vectors are met only in matrix products. Destroys its operand.
 */
export function spanningCoordinates(vectors: ScratchMatrix, cut: Required<RankCut>): Matrix {
  const { rows, columns } = vectors;
  const squaredNorms = () => rowsOf({ ...vectors, data: entriesOf(vectors) }).map((vector) => dot(vector, vector));
  let [basis, coordinates, subtracted] = [zeros(0, columns), zeros(0, rows), 0];
  let residuals = squaredNorms();
  let exactLevel = maxOf(residuals);
  const rounding = 1e-28 * exactLevel;
  for (let worst = exactLevel; worst > Math.max(rounding, lostLevel(coordinates, cut)) && basis.rows < columns;) {
    const chosen = chunksOf(range(rows), Math.ceil(rows / CANDIDATES)).map((run) => minBy(run, (i) => -residuals[i])!);
    const candidates = pickRows({ ...vectors, data: entriesOf(vectors) }, chosen);
    const floor = Math.max(CANDIDATES_LAST * worst, rounding, lostLevel(coordinates, cut));
    const fresh = pivotedGramSchmidt(withoutSpanOf(basis, withoutSpanOf(basis, candidates)), { floor }).basis;
    if (fresh.rows === 0) break;
    const found = multiply(fresh, vectors, 'ABt');
    [basis, coordinates] = [stack(basis, fresh), stack(coordinates, found)];
    for (let at = 0; at < found.data.length;) for (let i = 0; i < rows; i++) residuals[i] -= found.data[at++] ** 2;
    if (maxOf(residuals) < (DOWNDATED_TO / CANDIDATES_LAST) * exactLevel) {
      const since = (matrix: Matrix) => rowRange(matrix, subtracted, matrix.rows);
      addProduct(vectors, -1, since(coordinates), since(basis), 'AtB');
      [subtracted, residuals] = [basis.rows, squaredNorms()];
      exactLevel = maxOf(residuals);
    }
    worst = maxOf(residuals);
  }
  return coordinates;
}

function withoutSpanOf(basis: Matrix, vectors: Matrix): Matrix {
  return withScratch(() => {
    const rest = inScratch(vectors);
    addProduct(rest, -1, multiply(vectors, basis, 'ABt'), basis, 'AB');
    return copyOf(rest);
  });
}

/** The level at which the greedy factorisation that gave `factor` stopped. */
export function lostLevel(factor: Matrix, { floor, relative }: RankCut): number {
  const pivot = (step: number) =>
    step < factor.rows ? row(factor, step).reduce((most, value) => Math.max(most, value * value), 0) : 0;
  return Math.max(floor, 1e-28 * pivot(0), relative ? relative.ratio * pivot(relative.step) : 0);
}
