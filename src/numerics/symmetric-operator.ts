// Real symmetric matrices known by what they do, so that none need be stored whole.
import { addSandwich, rowCount, sparseTimes, type CompressedRows, type Subspace } from './compressed-rows';
import { kernels } from './kernel-bindings';
import { packedIndex } from './kernels/layouts';
import {
  addProduct,
  columnsInOrder,
  copyOf,
  dot,
  entriesOf,
  lowerHalfTimes,
  maskedColumns,
  multiply,
  multiplySymmetric,
  plusTimes,
  row,
  scaledRows,
  scaleInPlace,
  scratchRows,
  scratchZeros,
  subMatrix,
  transpose,
  transposedInScratch,
  zeros,
  type Matrix,
  type ScratchMatrix,
} from './matrix';
import { inversePermutation, lengthOf, range, type Interval } from './sequences';
import { withScratch } from './wasm';

export interface Block {
  rows: Interval;
  columns: Interval;
  /** For a block on the diagonal: what lies below its own diagonal is not wanted, and may be left wrong. */
  upperOnly?: boolean;
}

/** The indices in another order, in which neighbours are close. Tile t has the places from bounds[t] up to bounds[t + 1]. */
export interface Tiling {
  order: Int32Array;
  bounds: number[];
}

/**
 * Adds a tile's rows of the reordered matrix, from the first column to the tile's last. It is called once for each tile,
 * from the last to the first. The panel's block on the diagonal is symmetric before and after.
 */
export type AddPanel = (panel: ScratchMatrix, tile: number) => void;

/** A matrix A of order `size`. Vectors are rows. */
export interface SymmetricOperator {
  size: number;
  /** Adds a block of A to `target`, which has the block's shape, and is symmetric if the block is on the diagonal. */
  fillBlock(target: ScratchMatrix, block: Block): void;
  /** V A, for V of any count × size. */
  apply(vectors: Matrix): Matrix;
  /** B A Bᵀ, for B of any count × size. */
  project(basis: Matrix): Matrix;
  /** Only a term of X needs it. It is valid in the caller's scratch scope. */
  panelsBy?(tiling: Tiling): AddPanel;
  /** Likewise. Adds basis A basisᵀ to the block of each subspace, which is symmetric. */
  addBlocks?(blocks: ScratchMatrix[], subspaces: Subspace[]): void;
}

export const wholeOf = ({ size }: Pick<SymmetricOperator, 'size'>): Block => ({ rows: [0, size], columns: [0, size] });

/** A block, by default the whole matrix, in the caller's scratch scope. */
export function assembleInScratch(operator: SymmetricOperator, block = wholeOf(operator)): ScratchMatrix {
  const target = scratchZeros(lengthOf(block.rows), lengthOf(block.columns));
  operator.fillBlock(target, block);
  return target;
}

export const assemble = (operator: SymmetricOperator, block?: Block) =>
  withScratch(() => copyOf(assembleInScratch(operator, block)));

/** v A vᵀ for each row v, for half the work of `apply`. */
export const quadraticForms = (operator: SymmetricOperator, vectors: Matrix) =>
  withScratch(() => {
    const halves = transpose(lowerHalfTimes(assembleInScratch(operator), transposedInScratch(vectors)));
    return range(vectors.rows).map((i) => 2 * dot(row(halves, i), row(vectors, i)));
  });

const projectingByApply = (operator: Omit<SymmetricOperator, 'project'>): SymmetricOperator => ({
  ...operator,
  project: (basis) => multiplySymmetric(operator.apply(basis), basis, 'ABt'),
});

/** For a matrix that has no cheaper way to its entries than to apply it. */
export const operatorByApply = (size: number, apply: SymmetricOperator['apply']) =>
  projectingByApply({
    size,
    apply,
    fillBlock(target, { rows, columns }) {
      const units = zeros(lengthOf(rows), size);
      for (let i = 0; i < units.rows; i++) row(units, i)[rows[0] + i] = 1;
      const block = subMatrix(apply(units), [0, units.rows], columns);
      addInto({ ...target, data: entriesOf(target) }, block);
    },
  });

export function addInto(target: Matrix, { data }: Matrix): Matrix {
  for (let i = 0; i < data.length; i++) target.data[i] += data[i];
  return target;
}

/** At least one term, all of one size. They are evaluated one at a time. */
export function sumOf(terms: SymmetricOperator[]): SymmetricOperator {
  const total = (part: (term: SymmetricOperator) => Matrix) =>
    terms.slice(1).reduce((sum, term) => addInto(sum, part(term)), part(terms[0]));
  return {
    size: terms[0].size,
    fillBlock: (target, block) => terms.forEach((term) => term.fillBlock(target, block)),
    apply: (vectors) => total((term) => term.apply(vectors)),
    project: (basis) => total((term) => term.project(basis)),
    addBlocks: (blocks, subspaces) => terms.forEach((term) => term.addBlocks!(blocks, subspaces)),
    panelsBy(tiling) {
      const parts = terms.map((term) => term.panelsBy!(tiling));
      return (panel, tile) => parts.forEach((add) => add(panel, tile));
    },
  };
}

/** Fᵀ W F. The diagonal W is given by its entries, or by one number for all. */
export function lowRankOperator(factor: Matrix, weights: number | number[]): SymmetricOperator {
  const [scale, weighted] = typeof weights === 'number' ? [weights, factor] : [1, scaledRows(factor, weights)];
  const columnsOf = (matrix: Matrix, columns: Interval) =>
    lengthOf(columns) === matrix.columns ? matrix : subMatrix(matrix, [0, matrix.rows], columns);
  return projectingByApply({
    size: factor.columns,
    fillBlock: (target, { rows, columns, upperOnly }) =>
      addProduct(target, scale, columnsOf(weighted, rows), columnsOf(factor, columns), 'AtB', upperOnly),
    apply(vectors) {
      const overlaps = multiply(vectors, factor, 'ABt');
      scaleInPlace(overlaps.data, scale);
      return multiply(overlaps, weighted);
    },
    addBlocks: (blocks, subspaces) =>
      subspaces.forEach(({ basis }, i) =>
        withScratch(() => {
          const [left, right] = [weighted, factor].map((matrix) => sparseTimes(basis, transposedInScratch(matrix)));
          addProduct(blocks[i], scale, left, right, 'ABt');
        }),
      ),
    panelsBy({ order, bounds }) {
      const [left, right] = [weighted, factor].map((matrix) => columnsInOrder(matrix, order));
      return (panel, tile) => {
        const [start, end] = [bounds[tile], bounds[tile + 1]];
        addProduct(panel, scale, scratchRows(left, start, end), scratchRows(right, 0, end), 'ABt');
      };
    },
  });
}

/**
 * The rows and columns that are marked, and `diagonal` times the identity for the rest. It serves to be factored, and
 * cannot be a term of a sum.
 */
export function restrictedTo(operator: SymmetricOperator, marks: Uint8Array, diagonal: number): SymmetricOperator {
  function restrict(target: ScratchMatrix, rowAt: (i: number) => number, columnAt: (j: number) => number): void {
    const entries = entriesOf(target);
    for (let i = 0, at = 0; i < target.rows; i++) {
      const n = rowAt(i);
      for (let j = 0; j < target.columns; j++, at++)
        if (!marks[n] || !marks[columnAt(j)]) entries[at] = n === columnAt(j) ? diagonal : 0;
    }
  }
  return projectingByApply({
    size: operator.size,
    fillBlock(target, block) {
      operator.fillBlock(target, block);
      restrict(
        target,
        (i) => block.rows[0] + i,
        (j) => block.columns[0] + j,
      );
    },
    apply(vectors) {
      const inside = maskedColumns(operator.apply(maskedColumns(vectors, marks, 1)), marks, 1);
      return plusTimes(inside, diagonal, maskedColumns(vectors, marks, 0));
    },
    panelsBy(tiling) {
      const add = operator.panelsBy!(tiling);
      return (panel, tile) => {
        add(panel, tile);
        restrict(
          panel,
          (i) => tiling.order[tiling.bounds[tile] + i],
          (j) => tiling.order[j],
        );
      };
    },
  });
}

export function denseOperator(matrix: Matrix): SymmetricOperator {
  return projectingByApply({
    size: matrix.rows,
    fillBlock: (target, { rows, columns }) =>
      void addInto({ ...target, data: entriesOf(target) }, subMatrix(matrix, rows, columns)),
    apply: (vectors) => multiply(vectors, matrix),
  });
}

export function sparseOperator(matrix: CompressedRows, factor = 1): SymmetricOperator {
  const { starts, columns, values } = matrix;
  /** Adds row i to `entries`, each column j at `start` + placeOf(j) unless that place is outside [0, width). */
  function addRow(entries: Float64Array, start: number, width: number, i: number, placeOf: (j: number) => number) {
    for (let t = starts[i]; t < starts[i + 1]; t++) {
      const j = placeOf(columns[t]);
      if (j >= 0 && j < width) entries[start + j] += factor * values[t];
    }
  }
  return projectingByApply({
    size: rowCount(matrix),
    fillBlock(target, { rows: [top, bottom], columns: [left] }) {
      const entries = entriesOf(target);
      for (let i = top; i < bottom; i++)
        addRow(entries, (i - top) * target.columns, target.columns, i, (j) => j - left);
    },
    apply: (vectors) => withScratch(() => transpose(sparseTimes(matrix, transposedInScratch(vectors), factor))),
    addBlocks: (blocks, subspaces) =>
      subspaces.forEach(({ basis, transposed }, i) => addSandwich(blocks[i], factor, [basis, matrix, transposed])),
    panelsBy({ order, bounds }) {
      const places = inversePermutation(order);
      return (panel, tile) => {
        const entries = entriesOf(panel);
        for (let i = 0; i < panel.rows; i++)
          addRow(entries, i * panel.columns, panel.columns, order[bounds[tile] + i], (j) => places[j]);
      };
    },
  });
}

/** The upper triangle of a square matrix, as `packedIndex` orders it. */
export function packUpper({ rows: n, data }: Matrix): Float64Array {
  const packed = new Float64Array((n * (n + 1)) / 2);
  for (let i = 0; i < n; i++) packed.set(data.subarray(i * n + i, (i + 1) * n), packedIndex(n, i, i));
  return packed;
}

/** The leading `size` rows and columns of a packed matrix of this order. It is valid as long as `packed` is. */
export function packedOperator(order: number, packed: ScratchMatrix, size = order): SymmetricOperator {
  const operator: SymmetricOperator = projectingByApply({
    size,
    fillBlock: (target, { rows: [top, bottom], columns: [left, right], upperOnly = false }) =>
      void kernels.addPackedBlock({
        order,
        packed: packed.address,
        top,
        bottom,
        left,
        right,
        upperOnly,
        target: target.address,
      }),
    apply: (vectors) => withScratch(() => multiply(vectors, assembleInScratch(operator))),
  });
  return operator;
}
