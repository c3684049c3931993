// Dense real matrices, row-major. Sets of vectors are kept one per row throughout the project.
import { kernels } from './kernel-bindings';
import { range, type Interval } from './sequences';
import { copiedArray, zeroArray } from './temporaries';
import { advance, place, reserve, reserveZeros, view, withScratch, type Address } from './wasm';

export interface Matrix {
  rows: number;
  columns: number;
  data: Float64Array;
}

/** A matrix in kernel memory, valid until the enclosing `withScratch` ends. Spares large matrices a copy. */
export interface ScratchMatrix {
  rows: number;
  columns: number;
  address: Address;
}

export type Operand = Matrix | ScratchMatrix;

export const zeros = (rows: number, columns: number): Matrix => ({ rows, columns, data: zeroArray(rows * columns) });

export const scratchMatrix = (rows: number, columns: number): ScratchMatrix => ({
  rows,
  columns,
  address: reserve(rows * columns),
});

export const scratchZeros = (rows: number, columns: number): ScratchMatrix => ({
  rows,
  columns,
  address: reserveZeros(rows * columns),
});

export const addressOf = (matrix: Operand) => ('address' in matrix ? matrix.address : place(matrix.data));

export const inScratch = (matrix: Operand): ScratchMatrix => ({
  rows: matrix.rows,
  columns: matrix.columns,
  address: addressOf(matrix),
});

export const entriesOf = (matrix: Operand) =>
  'address' in matrix ? view(matrix.address, matrix.rows * matrix.columns) : matrix.data;

export const copyOf = (matrix: Operand): Matrix => ({
  rows: matrix.rows,
  columns: matrix.columns,
  data: copiedArray(entriesOf(matrix)),
});

export const row = (matrix: Matrix, index: number) =>
  matrix.data.subarray(index * matrix.columns, (index + 1) * matrix.columns);

export const entry = (matrix: Matrix, i: number, j: number) => matrix.data[i * matrix.columns + j];

export const rowsOf = (matrix: Matrix) => range(matrix.rows).map((i) => row(matrix, i));

export function fromRows(vectors: readonly ArrayLike<number>[], columns = vectors[0].length): Matrix {
  const matrix = zeros(vectors.length, columns);
  vectors.forEach((vector, i) => matrix.data.set(vector, i * columns));
  return matrix;
}

export function stack(...blocks: Matrix[]): Matrix {
  const matrix = zeros(
    blocks.reduce((rows, block) => rows + block.rows, 0),
    blocks[0].columns,
  );
  let at = 0;
  for (const { data } of blocks) {
    matrix.data.set(data, at);
    at += data.length;
  }
  return matrix;
}

/** Shares the matrix's storage. */
export const rowRange = ({ columns, data }: Matrix, from: number, to: number): Matrix => ({
  rows: to - from,
  columns,
  data: data.subarray(from * columns, to * columns),
});

export const scratchRows = ({ columns, address }: ScratchMatrix, from: number, to: number): ScratchMatrix => ({
  rows: to - from,
  columns,
  address: advance(address, from * columns),
});

export function pickRows({ columns, data }: Matrix, indices: ArrayLike<number>): Matrix {
  const picked = zeros(indices.length, columns);
  for (let i = 0; i < indices.length; i++)
    picked.data.set(data.subarray(indices[i] * columns, (indices[i] + 1) * columns), i * columns);
  return picked;
}

/** The transpose with its rows in this order, in the caller's scratch scope. */
export function columnsInOrder(matrix: Matrix, order: Int32Array): ScratchMatrix {
  const [{ rows: count, columns: n }, result] = [matrix, scratchMatrix(matrix.columns, matrix.rows)];
  withScratch(() =>
    kernels.transposeInOrder({
      count,
      n,
      order: place(order),
      rows: addressOf(matrix),
      columns: result.address,
      isBack: false,
    }),
  );
  return result;
}

/** Undoes `columnsInOrder`. */
export const rowsFromOrder = ({ rows: n, columns: count, address }: ScratchMatrix, order: Int32Array) =>
  withScratch(() => {
    const result = scratchMatrix(count, n);
    kernels.transposeInOrder({ count, n, order: place(order), rows: result.address, columns: address, isBack: true });
    return copyOf(result);
  });

export function subMatrix(matrix: Matrix, [top, bottom]: Interval, [left, right]: Interval): Matrix {
  const result = zeros(bottom - top, right - left);
  for (let i = top; i < bottom; i++) {
    const start = i * matrix.columns;
    result.data.set(matrix.data.subarray(start + left, start + right), (i - top) * result.columns);
  }
  return result;
}

export function transposedInScratch(matrix: Operand): ScratchMatrix {
  const result = scratchMatrix(matrix.columns, matrix.rows);
  withScratch(() =>
    kernels.transposeInto({ rows: matrix.rows, columns: matrix.columns, from: addressOf(matrix), to: result.address }),
  );
  return result;
}

export const transpose = (matrix: Operand): Matrix => withScratch(() => copyOf(transposedInScratch(matrix)));

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function largestMagnitude(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

export function scaled(vector: Float64Array, factor: number): Float64Array {
  const result = zeroArray(vector.length);
  for (let i = 0; i < vector.length; i++) result[i] = vector[i] * factor;
  return result;
}

export function scaleInPlace(vector: Float64Array, factor: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

/** Each row times its factor. */
export function scaledRows(matrix: Matrix, factors: ArrayLike<number>): Matrix {
  const result = copyOf(matrix);
  const { rows, columns, data } = result;
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0, factor = factors[i]; j < columns; j++) data[at++] *= factor;
  return result;
}

/** a + factor · b */
export function plusTimes(a: Matrix, factor: number, b: Matrix): Matrix {
  const [result, added] = [copyOf(a), b.data];
  const { data } = result;
  for (let i = 0; i < data.length; i++) data[i] += factor * added[i];
  return result;
}

/** With zeros in the columns whose mark is not `kept`. */
export const maskedColumns = (matrix: Matrix, marks: Uint8Array, kept: 0 | 1): Matrix => ({
  ...matrix,
  data: matrix.data.map((value, i) => (marks[i % matrix.columns] === kept ? value : 0)),
});

/** Which factors of a product are transposed. */
export type Form = 'AB' | 'ABt' | 'AtB';

function shapeOf(a: Operand, b: Operand, form: Form) {
  const [rows, depth] = form === 'AtB' ? [a.columns, a.rows] : [a.rows, a.columns];
  const [inner, columns] = form === 'ABt' ? [b.columns, b.rows] : [b.rows, b.columns];
  if (inner !== depth) throw new Error(`Cannot form ${form} of ${a.rows} × ${a.columns} and ${b.rows} × ${b.columns}.`);
  return { rows, depth, columns };
}

/** target += factor · a b */
export function addProduct(
  target: ScratchMatrix,
  factor: number,
  a: Operand,
  b: Operand,
  form: Form,
  upperOnly = false,
): void {
  const { rows, depth, columns } = shapeOf(a, b, form);
  withScratch(() => {
    const first = addressOf(a);
    const [aRow, aColumn] = form === 'AtB' ? [1, a.columns] : [a.columns, 1];
    const [bRow, bColumn] = form === 'ABt' ? [1, b.columns] : [b.columns, 1];
    const second = a === b ? first : addressOf(b);
    kernels.gemm({
      m: rows,
      n: columns,
      k: depth,
      alpha: factor,
      a: first,
      aRow,
      aColumn,
      b: second,
      bRow,
      bColumn,
      c: target.address,
      ldc: columns,
      upperOnly,
    });
  });
}

function product(a: Operand, b: Operand, form: Form, upperOnly: boolean): Matrix {
  const { rows, columns } = shapeOf(a, b, form);
  return withScratch(() => {
    const target = scratchZeros(rows, columns);
    addProduct(target, 1, a, b, form, upperOnly);
    return copyOf(target);
  });
}

export const multiply = (a: Operand, b: Operand, form: Form = 'AB') => product(a, b, form, false);

/** A product known to be symmetric: half the work, and exactly symmetric. */
export function multiplySymmetric(a: Operand, b: Operand, form: Form): Matrix {
  const result = product(a, b, form, true);
  const { rows: n, data } = result;
  for (let i = 1; i < n; i++) for (let j = 0; j < i; j++) data[i * n + j] = data[j * n + i];
  return result;
}

/** Blocks of a symmetric matrix with so many rows: few enough to halve the work, and enough for a quick product. */
const BLOCK_ROWS = 48;

/** H V in the caller's scratch scope, for an H with H + Hᵀ = `matrix` that is zero right of its diagonal blocks. */
export function lowerHalfTimes(matrix: ScratchMatrix, values: Operand): ScratchMatrix {
  const [operand, result] = [inScratch(values), scratchZeros(values.rows, values.columns)];
  const strides = { aRow: matrix.columns, aColumn: 1, bRow: values.columns, bColumn: 1, ldc: values.columns };
  for (let top = 0; top < matrix.rows; top += BLOCK_ROWS) {
    const m = Math.min(BLOCK_ROWS, matrix.rows - top);
    const add = (first: number, k: number, alpha: number) =>
      kernels.gemm({
        m,
        n: values.columns,
        k,
        alpha,
        a: advance(matrix.address, top * matrix.columns + first),
        b: advance(operand.address, first * values.columns),
        c: advance(result.address, top * values.columns),
        upperOnly: false,
        ...strides,
      });
    add(0, top, 1);
    add(top, m, 0.5);
  }
  return result;
}

/** Σ weights[i] · row i, as one row in the caller's scratch scope. */
export function combineInScratch(matrix: Operand, weights: ArrayLike<number>): ScratchMatrix {
  const { rows, columns } = matrix;
  const address = reserveZeros(columns);
  withScratch(() => {
    const factors = reserve(rows);
    view(factors, rows).set(weights);
    kernels.addRows({
      rows,
      n: columns,
      alpha: 1,
      a: addressOf(matrix),
      lda: columns,
      weights: factors,
      weightStride: 1,
      y: address,
    });
  });
  return { rows: 1, columns, address };
}

export const combineRows = (matrix: Operand, weights: ArrayLike<number>) =>
  withScratch(() => copyOf(combineInScratch(matrix, weights)).data);

/** The dot product of each row with `vector`. */
export function apply({ rows, columns, data }: Matrix, vector: ArrayLike<number>): Float64Array {
  const result = new Float64Array(rows);
  for (let i = 0, at = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += data[at++] * vector[j];
    result[i] = sum;
  }
  return result;
}
