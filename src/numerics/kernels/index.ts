// The WebAssembly entry point, which ../kernel-bindings.ts mirrors. Matrices are row-major f64, and the caller owns
// every buffer.
export { gemm, addRows } from './product';
export {
  addPackedBlock,
  addTranspose,
  copyBlock,
  scatterBlock,
  splitSymmetric,
  transposeInOrder,
  transposeInto,
} from './rearrange';
export { addSparseProduct, sparseProductRow } from './sparse';
export { factorSymmetric, solveFactored } from './ldl';
export { symmetricEigen } from './eigen';
export { pivotedCholesky, pivotedGramSchmidt } from './low-rank';
export { assembleReactance } from './fill';
export { nearCorrections, nearSourcesOf } from './near';
export { flatTriangles } from './flat-triangle';
export { slabRow } from './slab-walls';
export { completePieces } from './soil-pieces';
export { addSoilRow } from './soil-fill';
export { farFields } from './far-field';
export { gridWeights, pointMoments } from './grid-moments';
export { completeElements } from './element';
export { planeWaves, smoothKernel } from './grid';
export { farFromPoints, nearFromPoints } from './point-fields';

export function heapBase(): usize {
  return __heap_base;
}
