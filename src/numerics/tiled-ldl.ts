// Block L D Lᵀ in which every tile off the diagonal is kept at low rank (Amestoy and others, SIAM J. Sci. Comput. 37,
// 2015). Tiles are eliminated from the last to the first, each panel being filled only when its turn comes, so that the
// whole matrix is never held. A tile is cut before it is divided by its pivot block, so that the cut is a backward error
// however ill conditioned that block is.
import { factorSymmetric, type DenseFactors, type Factorise } from './factorisation';
import { kernels } from './kernel-bindings';
import {
  addProduct,
  columnsInOrder,
  entriesOf,
  rowsFromOrder,
  scratchMatrix,
  scratchRows,
  scratchZeros,
  type ScratchMatrix,
} from './matrix';
import { lengthOf, maxOf, range, sum } from './sequences';
import type { AddPanel, Tiling } from './symmetric-operator';
import { sidesOf } from './vector2';
import { advance, reserve, withScratch } from './wasm';

/** Cᵀ Q: the Schur complement between an eliminated tile, which has the columns of C, and an earlier one. */
interface LowRankTile {
  coordinates: ScratchMatrix;
  basis: ScratchMatrix;
}

interface Eliminated {
  pivot: DenseFactors;
  /** By earlier tile. */
  couplings: LowRankTile[];
}

/** What may be left out of each row of the block between two tiles, as a norm. */
export type TileTolerance = (tile: number, other: number) => number;

const copyInto = (from: ScratchMatrix, to: ScratchMatrix) =>
  kernels.copyBlock({ rows: 1, columns: from.rows * from.columns, from: from.address, fromStride: 0, to: to.address });

/** It is kept in the caller's scratch scope. */
function keptCopy(matrix: ScratchMatrix): ScratchMatrix {
  const copy = scratchMatrix(matrix.rows, matrix.columns);
  copyInto(matrix, copy);
  return copy;
}

/**
 * Subtracts Σ Qⱼᵀ (Cⱼ D⁻¹ Cᵢᵀ) Qᵢ over the eliminated tiles. Each small middle factor joins the side of higher rank, and
 * the sides are stacked, so that one deep product does the bulk.
 */
function subtractUpdates(
  block: ScratchMatrix,
  updates: { divided: ScratchMatrix; own: LowRankTile; other: LowRankTile }[],
) {
  const depthOf = ({ own, other }: (typeof updates)[number]) => Math.min(own.basis.rows, other.basis.rows);
  const depth = sum(updates.map(depthOf));
  withScratch(() => {
    const [left, right] = [scratchZeros(depth, block.rows), scratchZeros(depth, block.columns)];
    const work = reserve(block.rows * block.columns + block.rows ** 2);
    let top = 0;
    for (const update of updates) {
      const { divided, own, other } = update;
      if (depthOf(update) === 0) continue;
      const [intoLeft, intoRight] = [left, right].map((side) => scratchRows(side, top, top + depthOf(update)));
      top += depthOf(update);
      const middle = { rows: other.basis.rows, columns: own.basis.rows, address: work };
      entriesOf(middle).fill(0);
      addProduct(middle, 1, other.coordinates, divided, 'AB');
      if (own.basis.rows <= other.basis.rows) {
        copyInto(own.basis, intoLeft);
        addProduct(intoRight, 1, middle, other.basis, 'AtB');
      } else {
        addProduct(intoLeft, 1, middle, own.basis, 'AB');
        copyInto(other.basis, intoRight);
      }
    }
    addProduct(block, -1, left, right, 'AtB');
  });
}

function eliminate({ bounds }: Tiling, addPanel: AddPanel, tolerance: TileTolerance): Eliminated[] | null {
  const sizes = sidesOf(bounds, false).map(lengthOf);
  const [widest, eliminated]: [number, Eliminated[]] = [maxOf(sizes), []];
  // Whatever does not last lies below the factors, which then grow on the stack without gaps.
  const [panelRoom, dividedRoom] = range(2).map(() => reserve(widest * bounds.at(-1)!));
  const [blockRoom, basisRoom, coordinateRoom] = range(3).map(() => reserve(widest ** 2));
  const work = reserve(2 * widest);
  for (let tile = sizes.length - 1; tile >= 0; tile--) {
    const panel = { rows: sizes[tile], columns: bounds[tile + 1], address: panelRoom };
    entriesOf(panel).fill(0);
    addPanel(panel, tile);
    const later = eliminated.slice(tile + 1).map(({ pivot, couplings }, i) => {
      const { rows, columns, address: from } = couplings[tile].coordinates;
      const divided = { rows: columns, columns: rows, address: advance(dividedRoom, widest * bounds[tile + 1 + i]) };
      kernels.transposeInto({ rows, columns, from, to: divided.address });
      pivot.solveColumns(divided);
      return { divided, couplings };
    });
    function schurComplement(other: number): ScratchMatrix {
      const shape = { rows: sizes[tile], columns: sizes[other] };
      kernels.copyBlock({
        ...shape,
        from: advance(panelRoom, bounds[other]),
        fromStride: panel.columns,
        to: blockRoom,
      });
      const block = { ...shape, address: blockRoom };
      subtractUpdates(
        block,
        later.map(({ divided, couplings }) => ({ divided, own: couplings[tile], other: couplings[other] })),
      );
      return block;
    }
    const pivot = factorSymmetric(keptCopy(schurComplement(tile)));
    if (!pivot) return null;
    const couplings = range(tile).map((other): LowRankTile => {
      const { rows, columns: n, address: a } = schurComplement(other);
      const cut = { floor: tolerance(tile, other) ** 2, reference: -1, relative: 0 };
      const rank = kernels.pivotedGramSchmidt({ rows, n, a, ...cut, q: basisRoom, c: coordinateRoom, work });
      return {
        coordinates: keptCopy({ rows: rank, columns: rows, address: coordinateRoom }),
        basis: keptCopy({ rows: rank, columns: n, address: basisRoom }),
      };
    });
    eliminated[tile] = { pivot, couplings };
  }
  return eliminated;
}

function solveInPlace({ bounds }: Tiling, eliminated: Eliminated[], columns: ScratchMatrix): void {
  const partOf = (tile: number) => scratchRows(columns, bounds[tile], bounds[tile + 1]);
  /** target −= outerᵀ inner source */
  const subtract = (target: ScratchMatrix, outer: ScratchMatrix, inner: ScratchMatrix, source: ScratchMatrix) =>
    withScratch(() => {
      const through = scratchZeros(inner.rows, source.columns);
      addProduct(through, 1, inner, source, 'AB');
      addProduct(target, -1, outer, through, 'AtB');
    });
  for (let tile = eliminated.length - 1; tile > 0; tile--) {
    withScratch(() => {
      const { pivot, couplings } = eliminated[tile];
      const divided = keptCopy(partOf(tile));
      pivot.solveColumns(divided);
      couplings.forEach(({ coordinates, basis }, other) => subtract(partOf(other), basis, coordinates, divided));
    });
  }
  eliminated.forEach(({ pivot, couplings }, tile) => {
    couplings.forEach(({ coordinates, basis }, other) => subtract(partOf(tile), coordinates, basis, partOf(other)));
    pivot.solveColumns(partOf(tile));
  });
}

/** The factors, and so the inertia, are those of a matrix within `tolerance` of the given one. */
export const tiledLdl =
  (tiling: Tiling, tolerance: TileTolerance): Factorise =>
  (matrix) => {
    const eliminated = eliminate(tiling, matrix.panelsBy!(tiling), tolerance);
    return (
      eliminated && {
        negativeInertia: sum(eliminated.map(({ pivot }) => pivot.negativeInertia)),
        solve: (rows) =>
          withScratch(() => {
            const columns = columnsInOrder(rows, tiling.order);
            solveInPlace(tiling, eliminated, columns);
            return rowsFromOrder(columns, tiling.order);
          }),
      }
    );
  };
