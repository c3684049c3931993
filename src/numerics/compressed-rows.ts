// Sparse matrices that are finished, in a form quick to multiply by.
import { kernels } from './kernel-bindings';
import { addressOf, scratchZeros, type Operand, type ScratchMatrix } from './matrix';
import type { SparseMatrix } from './sparse';
import { place, withScratch } from './wasm';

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

/** Σ A B over the pairs, each product having the same rows and `width` columns (Gustavson, 1978). */
export function sumOfProducts(pairs: [CompressedRows, CompressedRows][], width: number): CompressedRows {
  const starts = new Int32Array(pairs[0][0].starts.length);
  const [sums, lastRow] = [new Float64Array(width), new Int32Array(width).fill(-1)];
  const [columns, values]: number[][] = [[], []];
  for (let i = 0; i + 1 < starts.length; i++) {
    for (const [a, b] of pairs) {
      for (let t = a.starts[i]; t < a.starts[i + 1]; t++) {
        for (let u = b.starts[a.columns[t]], end = b.starts[a.columns[t] + 1]; u < end; u++) {
          const j = b.columns[u];
          if (lastRow[j] !== i) {
            lastRow[j] = i;
            sums[j] = 0;
            columns.push(j);
          }
          sums[j] += a.values[t] * b.values[u];
        }
      }
    }
    starts[i + 1] = columns.length;
    for (let t = starts[i]; t < columns.length; t++) values.push(sums[columns[t]]);
  }
  return { starts, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}

/** factor · A X, in the caller's scratch scope. */
export function sparseTimes(matrix: CompressedRows, dense: Operand, factor = 1): ScratchMatrix {
  const result = scratchZeros(rowCount(matrix), dense.columns);
  withScratch(() =>
    kernels.addSparseProduct({
      rows: result.rows,
      starts: place(matrix.starts),
      columns: place(matrix.columns),
      values: place(matrix.values),
      alpha: factor,
      count: dense.columns,
      x: addressOf(dense),
      y: result.address,
    }),
  );
  return result;
}
