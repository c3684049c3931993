// Sparse positive definite systems, as a band after renumbering (Cuthill and McKee, 1969).
import { kernels } from './kernel-bindings';
import { copyOf, fromRows, inScratch, row, scaleInPlace, type Matrix } from './matrix';
import { advance, place, view, withScratch } from './wasm';

/** A symmetric matrix: each row's entries by column. */
export type SparseMatrix = Map<number, number>[];

export const sparseZeros = (order: number): SparseMatrix => Array.from({ length: order }, () => new Map());

export const addEntry = (matrix: SparseMatrix, i: number, j: number, value: number) =>
  void matrix[i].set(j, (matrix[i].get(j) ?? 0) + value);

function breadthFirst(matrix: SparseMatrix, start: number): Set<number> {
  const reached = new Set([start]);
  for (const i of reached) for (const j of matrix[i].keys()) reached.add(j);
  return reached;
}

/** Each connected part in turn, from one of its far ends. */
function narrowOrder(matrix: SparseMatrix): number[] {
  const order = new Set<number>();
  for (const i of matrix.keys())
    if (!order.has(i)) for (const j of breadthFirst(matrix, [...breadthFirst(matrix, i)].at(-1)!)) order.add(j);
  return [...order];
}

/** L Lᵀ in place. Entry (i, j) of the band is at width (i + 1) + j. */
function factorBand(band: Float64Array, n: number, width: number): void {
  for (let i = 0; i < n; i++) {
    const [first, own] = [Math.max(0, i - width), width * (i + 1)];
    for (let j = first; j <= i; j++) {
      const other = width * (j + 1);
      let rest = band[own + j];
      for (let p = first; p < j; p++) rest -= band[own + p] * band[other + p];
      band[own + j] = j < i ? rest / band[other + j] : Math.sqrt(rest);
    }
  }
}

/** A⁻¹ B. */
export function solveSparse(matrix: SparseMatrix, sides: Matrix): Matrix {
  const { rows: n, columns } = sides;
  const order = narrowOrder(matrix);
  const places = new Int32Array(n);
  order.forEach((i, at) => (places[i] = at));
  let width = 0;
  matrix.forEach((entries, i) => entries.forEach((_, j) => (width = Math.max(width, places[i] - places[j]))));
  const band = new Float64Array(n * (width + 1));
  matrix.forEach((entries, i) =>
    entries.forEach((value, j) => {
      if (places[j] <= places[i]) band[width * (places[i] + 1) + places[j]] = value;
    }),
  );
  factorBand(band, n, width);

  const solved = withScratch(() => {
    const factor = place(band);
    const x = inScratch(
      fromRows(
        order.map((i) => row(sides, i)),
        columns,
      ),
    );
    const rowAt = (i: number) => advance(x.address, columns * i);
    /** Row i less `count` rows from `first` on, weighted by the band from entry `from`, over the diagonal. */
    function substitute(i: number, first: number, count: number, from: number, stride: number): void {
      kernels.addRows({
        rows: count,
        n: columns,
        alpha: -1,
        a: rowAt(first),
        lda: columns,
        weights: advance(factor, from),
        weightStride: stride,
        y: rowAt(i),
      });
      scaleInPlace(view(rowAt(i), columns), 1 / band[width * (i + 1) + i]);
    }
    for (let i = 0; i < n; i++) {
      const first = Math.max(0, i - width);
      substitute(i, first, i - first, width * (i + 1) + first, 1);
    }
    for (let i = n - 1; i >= 0; i--) substitute(i, i + 1, Math.min(width, n - 1 - i), width * (i + 2) + i, width);
    return copyOf(x);
  });
  return fromRows(
    Array.from(places, (at) => row(solved, at)),
    columns,
  );
}
