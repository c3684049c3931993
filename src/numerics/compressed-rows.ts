// Sparse matrices that are finished, in a form quick to multiply by.
import { kernels } from './kernel-bindings';
import { addressOf, entriesOf, scratchZeros, type Operand, type ScratchMatrix } from './matrix';
import type { SparseMatrix } from './sparse';
import { range } from './sequences';
import { integerView, place, reserve, view, withScratch, type Address } from './wasm';

/** Row i has the `columns` and `values` from starts[i] up to starts[i + 1]. */
export interface CompressedRows {
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export const rowCount = ({ starts }: CompressedRows) => starts.length - 1;

export function compressedRows(matrix: SparseMatrix): CompressedRows {
  const starts = new Int32Array(matrix.length + 1);
  matrix.forEach((entries, i) => (starts[i + 1] = starts[i] + entries.size));
  const [columns, values] = [new Int32Array(starts.at(-1)!), new Float64Array(starts.at(-1)!)];
  let t = 0;
  for (const entries of matrix) entries.forEach((value, j) => ((columns[t] = j), (values[t++] = value)));
  return { starts, columns, values };
}

/** Together the subspaces span all N dimensions: a vector x is Σ basisᵀ dual x. */
export interface Subspace {
  /** n × N */
  basis: CompressedRows;
  /** Of the basis. */
  transposed: CompressedRows;
  /** n × N */
  dual: CompressedRows;
}

export function compressedLists(rows: { index: number; weight: number }[][]): CompressedRows {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach(({ length }, i) => (starts[i + 1] = starts[i] + length));
  const [columns, values] = [new Int32Array(starts.at(-1)!), new Float64Array(starts.at(-1)!)];
  let t = 0;
  for (const entries of rows) for (const { index, weight } of entries) [columns[t], values[t++]] = [index, weight];
  return { starts, columns, values };
}

export function transposedRows({ starts, columns, values }: CompressedRows, width: number): CompressedRows {
  const next = new Int32Array(width + 1);
  for (const j of columns) next[j + 1]++;
  for (let j = 0; j < width; j++) next[j + 1] += next[j];
  const result = { starts: next.slice(), columns: columns.slice(), values: values.slice() };
  for (let i = 0; i + 1 < starts.length; i++) {
    for (let t = starts[i]; t < starts[i + 1]; t++) {
      result.columns[next[columns[t]]] = i;
      result.values[next[columns[t]]++] = values[t];
    }
  }
  return result;
}

/**
 * Rows that a kernel makes one at a time, in the caller's scratch scope. `writeRow` is given room for `width` entries, of
 * `perEntry` values each, and returns their count. It may reserve nothing.
 */
export function collectRows(
  count: number,
  width: number,
  perEntry: number,
  writeRow: (row: number, columns: Address, values: Address) => number,
): CompressedRows {
  const [columnRoom, valueRoom] = [reserve(Math.ceil(width / 2)), reserve(perEntry * width)];
  const starts = new Int32Array(count + 1);
  let [columns, values] = [new Int32Array(4 * width), new Float64Array(4 * perEntry * width)];
  for (let i = 0; i < count; i++) {
    const length = writeRow(i, columnRoom, valueRoom);
    starts[i + 1] = starts[i] + length;
    if (starts[i + 1] > columns.length) {
      const [oldColumns, oldValues] = [columns, values];
      (columns = new Int32Array(2 * columns.length)).set(oldColumns);
      (values = new Float64Array(2 * values.length)).set(oldValues);
    }
    columns.set(integerView(columnRoom, length), starts[i]);
    values.set(view(valueRoom, perEntry * length), perEntry * starts[i]);
  }
  return { starts, columns: columns.slice(0, starts[count]), values: values.slice(0, perEntry * starts[count]) };
}

/** Σ A B over the pairs, each product having the same rows and `width` columns. */
export const sumOfProducts = (factors: [CompressedRows, CompressedRows][], width: number) =>
  withScratch(() => {
    const addresses = factors.flat().flatMap(({ starts, columns, values }) => [starts, columns, values].map(place));
    const [pairs, lastRows, sums] = [
      place(Int32Array.from(addresses)),
      place(new Int32Array(width).fill(-1)),
      reserve(width),
    ];
    return collectRows(rowCount(factors[0][0]), width, 1, (row, columns, values) =>
      kernels.sparseProductRow({ row, pairCount: factors.length, pairs, lastRows, sums, columns, values }),
    );
  });

export const diagonalRows = (values: number[]): CompressedRows => ({
  starts: Int32Array.from(range(values.length + 1)),
  columns: Int32Array.from(values.keys()),
  values: Float64Array.from(values),
});

/** target += factor · A X */
export const addSparseTimes = (target: ScratchMatrix, matrix: CompressedRows, dense: Operand, factor = 1) =>
  withScratch(() =>
    kernels.addSparseProduct({
      rows: target.rows,
      starts: place(matrix.starts),
      columns: place(matrix.columns),
      values: place(matrix.values),
      alpha: factor,
      count: dense.columns,
      x: addressOf(dense),
      y: target.address,
    }),
  );

/** factor · A X, in the caller's scratch scope. */
export function sparseTimes(matrix: CompressedRows, dense: Operand, factor = 1): ScratchMatrix {
  const result = scratchZeros(rowCount(matrix), dense.columns);
  addSparseTimes(result, matrix, dense, factor);
  return result;
}

/** target += factor · A B C */
export function addSandwich(target: ScratchMatrix, factor: number, [a, b, c]: CompressedRows[]): void {
  const entries = entriesOf(target);
  for (let i = 0, first = 0; i < target.rows; i++, first += target.columns) {
    for (let s = a.starts[i]; s < a.starts[i + 1]; s++) {
      for (let t = b.starts[a.columns[s]], end = b.starts[a.columns[s] + 1]; t < end; t++) {
        const value = factor * a.values[s] * b.values[t];
        for (let u = c.starts[b.columns[t]]; u < c.starts[b.columns[t] + 1]; u++)
          entries[first + c.columns[u]] += value * c.values[u];
      }
    }
  }
}
