// Assembles X = (η / 4π)(kA − Φ/k), in ohms: in blocks, or a panel of rows at a time so that it is never held whole.
// Callers number the functions as the mesh does; inside they are in the order of the tiles.
//
// The kernel gives a matrix M with X = M + Mᵀ, in which each element meets only those up to itself.
import { FREE_SPACE_OHMS } from '../design/units';
import { kernels } from '../numerics/kernel-bindings';
import { assemblyWorkSize, dofOwner } from '../numerics/kernels/layouts';
import {
  addProduct,
  columnsInOrder,
  entriesOf,
  multiply,
  pickRows,
  rowsFromOrder,
  scratchRows,
  scratchZeros,
  transpose,
  type Matrix,
  type ScratchMatrix,
} from '../numerics/matrix';
import { range, sum, type Interval } from '../numerics/sequences';
import { addInto, type AddPanel, type Block, type SymmetricOperator } from '../numerics/symmetric-operator';
import { sidesOf } from '../numerics/vector2';
import { advance, place, reserve, withScratch, type Address } from '../numerics/wasm';
import { placeElements, tablesOf, type ElementTables, type ImagedSpace } from './imaged-space';
import type { NearPairs } from './near-pairs';
import type { DofMaps } from './space';
import { firstElements } from './tiled-space';

/** Adds what one tile's elements give to M, each function's row being at the address that `rowAt` gives. */
type AddRows = (tile: number, rowAt: (n: number) => Address) => void;

/** The functions that lie on a tile's elements but belong to an earlier tile. */
function borderOf({ space, tiling, elementBounds }: ImagedSpace, tile: number): number[] {
  const { starts, dofs } = space.localToGlobal;
  const touched = dofs.subarray(starts[elementBounds[tile]], starts[elementBounds[tile + 1]]).map(dofOwner);
  return [...new Set(touched.filter((n) => n < tiling.bounds[tile]))];
}

/** Where the rows of one class's M are: the address of each, and how many columns they have. */
interface RowTarget {
  width: number;
  rowAddresses: Address;
}

/**
 * Adds what some test elements give to M, for one space or for each class of a symmetric body. It places the operands
 * once, in the caller's scratch scope.
 */
export function testAssembler(elements: ElementTables, spaces: DofMaps[], near: NearPairs, k: number) {
  const shared = {
    k,
    factor: (spaces.length * FREE_SPACE_OHMS) / (4 * Math.PI * k),
    ...placeElements(elements),
    nearStarts: place(near.starts),
    nearSources: place(near.sources),
    corrections: place(near.corrections),
    classCount: spaces.length,
    work: reserve(sum(spaces.map(({ size }) => assemblyWorkSize(elements.elementCount, size, elements.shapeCount)))),
  };
  const maps = spaces.map((space) =>
    [
      ...[space.globalToLocal, space.localToGlobal].flatMap(({ starts, dofs, weights }) => [starts, dofs, weights]),
      firstElements(space),
    ].map(place),
  );
  return ([firstTest, endTest]: Interval, targets: RowTarget[]) =>
    withScratch(() => {
      const classes = Int32Array.from(
        targets.flatMap(({ width, rowAddresses }, i) => [...maps[i], width, rowAddresses]),
      );
      kernels.assembleReactance({ ...shared, firstTest, endTest, classes: place(classes) });
    });
}

function rowAssembler(imaged: ImagedSpace, near: NearPairs, k: number): AddRows {
  const { space, tiling, elementBounds } = imaged;
  const addTests = testAssembler(tablesOf(imaged), [space], near, k);
  return (tile, rowAt) => {
    const [start, width] = [tiling.bounds[tile], tiling.bounds[tile + 1]];
    const addresses = new Int32Array(width);
    for (const n of [...borderOf(imaged, tile), ...range(width - start).map((i) => start + i)]) addresses[n] = rowAt(n);
    withScratch(() =>
      addTests([elementBounds[tile], elementBounds[tile + 1]], [{ width, rowAddresses: place(addresses) }]),
    );
  };
}

/** Calls `use` with summands of M: some rows, named by `functions`, as far as their entries reach. */
function eachSummand(
  imaged: ImagedSpace,
  addRows: AddRows,
  use: (summand: ScratchMatrix, functions: number[]) => void,
): void {
  sidesOf(imaged.tiling.bounds, false).forEach(([start, end], tile) => {
    const functions = [...range(end - start).map((i) => start + i), ...borderOf(imaged, tile)];
    const rowOf = new Map(functions.map((n, i) => [n, i]));
    withScratch(() => {
      const summand = scratchZeros(functions.length, end);
      addRows(tile, (n) => advance(summand.address, rowOf.get(n)! * end));
      use(summand, functions);
    });
  });
}

function fillBlock(imaged: ImagedSpace, addRows: AddRows, target: ScratchMatrix, { rows, columns }: Block): void {
  const offsetsIn = ([start, end]: Interval, stride: number) =>
    imaged.tiling.order.map((n) => (n >= start && n < end ? (n - start) * stride : -1));
  const [down, across] = [offsetsIn(rows, target.columns), offsetsIn(columns, 1)];
  const isOnDiagonal = rows[0] === columns[0] && rows[1] === columns[1];
  const square = { order: target.rows, matrix: target.address, stride: target.columns };
  if (isOnDiagonal) kernels.splitSymmetric(square);
  eachSummand(imaged, addRows, (summand, functions) => {
    const scatter = (ofRows: Int32Array, ofColumns: Int32Array) =>
      kernels.scatterBlock({
        rows: summand.rows,
        columns: summand.columns,
        from: summand.address,
        rowOffsets: place(Int32Array.from(functions, (n) => ofRows[n])),
        columnOffsets: place(ofColumns),
        target: target.address,
      });
    scatter(down, across);
    if (!isOnDiagonal) scatter(across, down);
  });
  if (isOnDiagonal) kernels.addTranspose(square);
}

/**
 * Going from the last tile to the first, a tile's rows of X are complete once its own elements have been tested. What
 * they give to the rows of earlier tiles is carried until then.
 */
function panelAssembler(imaged: ImagedSpace, addRows: AddRows): AddPanel {
  const carried = new Map<number, Float64Array>();
  return (panel, tile) =>
    withScratch(() => {
      const [start, end] = [imaged.tiling.bounds[tile], panel.columns];
      const border = borderOf(imaged, tile);
      const [rowOf, ofBorder] = [new Map(border.map((n, i) => [n, i])), scratchZeros(border.length, end)];
      const diagonal = { order: panel.rows, matrix: advance(panel.address, start), stride: end };
      kernels.splitSymmetric(diagonal);
      addRows(tile, (n) =>
        n < start ? advance(ofBorder.address, rowOf.get(n)! * end) : advance(panel.address, (n - start) * end),
      );
      const [entries, fresh] = [entriesOf(panel), entriesOf(ofBorder)];
      border.forEach((n, i) => {
        const [values, earlier] = [fresh.subarray(i * end, (i + 1) * end), carried.get(n)];
        if (earlier) for (let j = 0; j < end; j++) earlier[j] += values[j];
        else carried.set(n, values.slice());
      });
      carried.forEach((values, n) => {
        if (n < start) for (let i = start; i < end; i++) entries[(i - start) * end + n] += values[i];
        else for (let j = 0, first = (n - start) * end; j < end; j++) entries[first + j] += values[j];
        if (n >= start) carried.delete(n);
      });
      kernels.addTranspose(diagonal);
    });
}

/** M V, or with `whole` (M + Mᵀ) V, for V of N × count in the tiles' order. It is in the caller's scratch scope. */
function timesColumns(imaged: ImagedSpace, addRows: AddRows, columns: ScratchMatrix, whole: boolean): ScratchMatrix {
  const result = scratchZeros(columns.rows, columns.columns);
  const count = columns.columns;
  eachSummand(imaged, addRows, (summand, functions) => {
    const product = scratchZeros(summand.rows, count);
    addProduct(product, 1, summand, scratchRows(columns, 0, summand.columns), 'AB');
    kernels.scatterBlock({
      rows: product.rows,
      columns: count,
      from: product.address,
      rowOffsets: place(Int32Array.from(functions, (n) => n * count)),
      columnOffsets: place(Int32Array.from(range(count))),
      target: result.address,
    });
    if (!whole) return;
    const own = pickRows({ ...columns, data: entriesOf(columns) }, functions);
    addProduct(scratchRows(result, 0, summand.columns), 1, summand, own, 'AtB');
  });
  return result;
}

/** X at the wavenumber k, in rad/m. */
export function reactanceOperator(imaged: ImagedSpace, near: NearPairs, k: number): SymmetricOperator {
  const { order } = imaged.tiling;
  const assembling = <T>(work: (addRows: AddRows) => T) => withScratch(() => work(rowAssembler(imaged, near, k)));
  const asColumns = (vectors: Matrix) => columnsInOrder(vectors, order);
  return {
    size: imaged.space.size,
    fillBlock: (target, block) => assembling((addRows) => fillBlock(imaged, addRows, target, block)),
    apply: (vectors) =>
      assembling((addRows) => rowsFromOrder(timesColumns(imaged, addRows, asColumns(vectors), true), order)),
    project: (basis) =>
      assembling((addRows) => {
        const columns = asColumns(basis);
        const half = multiply(columns, timesColumns(imaged, addRows, columns, false), 'AtB');
        return addInto(half, transpose(half));
      }),
    panelsBy(tiling) {
      if (tiling !== imaged.tiling) throw new Error('The reactance is assembled in its own tiles only.');
      return panelAssembler(imaged, rowAssembler(imaged, near, k));
    },
  };
}
