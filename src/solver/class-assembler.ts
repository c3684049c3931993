// X of a symmetric body as one block for each class. One pass over the chamber's elements fills them all.
import { blocksOf } from '../numerics/block-diagonal';
import { sparseTimes } from '../numerics/compressed-rows';
import { kernels } from '../numerics/kernel-bindings';
import {
  addProduct,
  copyOf,
  lowerHalfTimes,
  scratchZeros,
  transposedInScratch,
  type ScratchMatrix,
} from '../numerics/matrix';
import { range } from '../numerics/sequences';
import type { SymmetricOperator } from '../numerics/symmetric-operator';
import { advance, place, withScratch } from '../numerics/wasm';
import type { NearPairs } from './near-pairs';
import { testAssembler } from './reactance-assembler';
import type { SymmetryClasses } from './symmetry-classes';

/** A call for all would run to its end in the engine's first, slow translation. */
const TESTS_PER_CALL = 64;

/** X at the wavenumber k, in rad/m. `whole` gives the same matrix without the symmetry, for what has to be done that way. */
export function classReactance(
  { elements, spaces, subspaces }: SymmetryClasses,
  near: NearPairs,
  k: number,
  whole: () => SymmetricOperator,
): SymmetricOperator {
  const addBlocks = (blocks: ScratchMatrix[]) =>
    withScratch(() => {
      const squares = blocks.map(({ rows, address }) => ({ order: rows, matrix: address, stride: rows }));
      const targets = blocks.map(({ rows, address }) => ({
        width: rows,
        rowAddresses: place(Int32Array.from(range(rows), (n) => advance(address, n * rows))),
      }));
      const addTests = testAssembler(elements, spaces, near, k);
      squares.forEach(kernels.splitSymmetric);
      for (let first = 0; first < elements.elementCount; first += TESTS_PER_CALL)
        addTests([first, Math.min(elements.elementCount, first + TESTS_PER_CALL)], targets);
      squares.forEach(kernels.addTranspose);
    });
  return {
    size: subspaces[0].transposed.starts.length - 1,
    addBlocks,
    project: (basis) =>
      withScratch(() => {
        const [columns, projected] = [transposedInScratch(basis), scratchZeros(basis.rows, basis.rows)];
        blocksOf({ addBlocks }, subspaces).forEach((block, i) =>
          withScratch(() => {
            const part = sparseTimes(subspaces[i].dual, columns);
            addProduct(projected, 1, part, lowerHalfTimes(block, part), 'AtB');
          }),
        );
        kernels.addTranspose({ order: basis.rows, matrix: projected.address, stride: basis.rows });
        return copyOf(projected);
      }),
    apply: (vectors) => whole().apply(vectors),
    fillBlock: (target, block) => whole().fillBlock(target, block),
    panelsBy: (tiling) => whole().panelsBy!(tiling),
  };
}
