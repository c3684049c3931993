// The WebAssembly entry point. All matrices are row-major f64; the caller owns every buffer.
export { gemm, gemv, addRows } from './product';
export { factorSymmetric, solveFactored } from './ldl';
export { symmetricEigen } from './eigen';
export { pivotedCholesky, spanRows } from './low-rank';
export { fillReactance } from './fill';
export { nearCorrections } from './near';
export { farFields } from './far-field';

export function heapBase(): usize {
  return __heap_base;
}
