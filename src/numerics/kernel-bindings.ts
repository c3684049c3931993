// One typed binding per kernel. Each lists its kernel's parameters by name and in order; `kernels` says what they mean.
import { wasmExports, type Address } from './wasm';

/** AssemblyScript's types, and what each takes from a caller. */
interface Accepted {
  i32: number;
  f64: number;
  bool: boolean;
  usize: Address;
}

type Signature = Record<string, keyof Accepted>;

type KernelArguments<Of extends Signature> = { [Name in keyof Of]: Accepted[Of[Name]] };

function bind<const Of extends Signature>(name: string, signature: Of) {
  const order = Object.keys(signature);
  // WebAssembly takes a boolean as 0 or 1.
  const call = (named: KernelArguments<Of>) => wasmExports()[name](...order.map((key) => named[key] as number));
  return Object.assign(call, { signature });
}

const RANK_CUT = { floor: 'f64', reference: 'i32', relative: 'f64' } as const;
const ELEMENT_TABLES = { elementCount: 'i32', tables: 'usize', imageCount: 'i32', shapeCount: 'i32' } as const;
const NEAR_PAIRS = { nearStarts: 'usize', nearSources: 'usize', corrections: 'usize' } as const;
const LOCAL_TO_GLOBAL = { elementStarts: 'usize', globalDofs: 'usize', globalWeights: 'usize' } as const;
const POINT_SUM = { k: 'f64', count: 'i32', sources: 'usize', pairs: 'i32', places: 'usize', out: 'usize' } as const;

// prettier-ignore
export const kernels = {
  gemm: bind('gemm', {
    m: 'i32', n: 'i32', k: 'i32', alpha: 'f64',
    a: 'usize', aRow: 'i32', aColumn: 'i32',
    b: 'usize', bRow: 'i32', bColumn: 'i32',
    c: 'usize', ldc: 'i32', upperOnly: 'bool',
  }),
  addRows: bind('addRows', {
    rows: 'i32', n: 'i32', alpha: 'f64', a: 'usize', lda: 'i32', weights: 'usize', weightStride: 'i32', y: 'usize',
  }),
  transposeInto: bind('transposeInto', { rows: 'i32', columns: 'i32', from: 'usize', to: 'usize' }),
  transposeInOrder: bind('transposeInOrder', {
    count: 'i32', n: 'i32', order: 'usize', rows: 'usize', columns: 'usize', isBack: 'bool',
  }),
  addPackedBlock: bind('addPackedBlock', {
    order: 'i32', packed: 'usize', top: 'i32', bottom: 'i32', left: 'i32', right: 'i32', upperOnly: 'bool',
    target: 'usize',
  }),
  splitSymmetric: bind('splitSymmetric', { order: 'i32', matrix: 'usize', stride: 'i32' }),
  addTranspose: bind('addTranspose', { order: 'i32', matrix: 'usize', stride: 'i32' }),
  copyBlock: bind('copyBlock', { rows: 'i32', columns: 'i32', from: 'usize', fromStride: 'i32', to: 'usize' }),
  scatterBlock: bind('scatterBlock', {
    rows: 'i32', columns: 'i32', from: 'usize', rowOffsets: 'usize', columnOffsets: 'usize', target: 'usize',
  }),
  addSparseProduct: bind('addSparseProduct', {
    rows: 'i32', starts: 'usize', columns: 'usize', values: 'usize', alpha: 'f64', count: 'i32', x: 'usize', y: 'usize',
  }),
  sparseProductRow: bind('sparseProductRow', {
    row: 'i32', pairCount: 'i32', pairs: 'usize', lastRows: 'usize', sums: 'usize', columns: 'usize', values: 'usize',
  }),

  factorSymmetric: bind('factorSymmetric', { n: 'i32', a: 'usize', swaps: 'usize', coupling: 'usize', work: 'usize' }),
  solveFactored: bind('solveFactored', {
    n: 'i32', a: 'usize', swaps: 'usize', coupling: 'usize', count: 'i32', b: 'usize',
  }),
  symmetricEigen: bind('symmetricEigen', { n: 'i32', a: 'usize', values: 'usize', vectors: 'usize', work: 'usize' }),
  pivotedCholesky: bind('pivotedCholesky', { n: 'i32', a: 'usize', ...RANK_CUT, factor: 'usize', work: 'usize' }),
  pivotedGramSchmidt: bind('pivotedGramSchmidt', {
    rows: 'i32', n: 'i32', a: 'usize', ...RANK_CUT, q: 'usize', c: 'usize', work: 'usize',
  }),

  completeElements: bind('completeElements', { count: 'i32', table: 'usize', rules: 'usize' }),
  nearSourcesOf: bind('nearSourcesOf', {
    elementCount: 'i32', tables: 'usize', test: 'i32', image: 'i32', reaches: 'f64', sources: 'usize',
  }),
  nearCorrections: bind('nearCorrections', {
    ...ELEMENT_TABLES, ...NEAR_PAIRS, ruleStarts: 'usize', rules: 'usize', test: 'i32',
  }),
  flatTriangles: bind('flatTriangles', { count: 'i32', corners: 'usize', triangles: 'usize' }),
  slabRow: bind('slabRow', {
    row: 'i32', triangles: 'usize', wallCount: 'i32', walls: 'usize',
    radial: 'usize', enclosed: 'usize', rule: 'usize', columns: 'usize', means: 'usize', work: 'usize',
  }),
  assembleReactance: bind('assembleReactance', {
    k: 'f64', factor: 'f64', ...ELEMENT_TABLES, imageSigns: 'usize', ...NEAR_PAIRS,
    classCount: 'i32', classes: 'usize', firstTest: 'i32', endTest: 'i32', work: 'usize',
  }),
  completePieces: bind('completePieces', { count: 'i32', pieces: 'usize' }),
  addSoilRow: bind('addSoilRow', {
    k: 'f64', table: 'usize', distanceCount: 'i32', distances: 'usize', heightCount: 'i32', heights: 'usize',
    pieces: 'usize', starts: 'usize', functions: 'usize', cornerValues: 'usize', test: 'i32', n: 'i32',
    re: 'usize', im: 'usize',
  }),
  farFields: bind('farFields', {
    k: 'f64', ...ELEMENT_TABLES, imageSigns: 'usize', functionCount: 'i32', ...LOCAL_TO_GLOBAL,
    directionPairs: 'i32', directions: 'usize', out: 'usize', work: 'usize',
  }),
  pointMoments: bind('pointMoments', {
    memberCount: 'i32', members: 'usize', table: 'usize', ...LOCAL_TO_GLOBAL, count: 'i32', currents: 'usize', out: 'usize',
  }),
  gridWeights: bind('gridWeights', {
    count: 'i32', points: 'usize', us: 'i32', vs: 'i32', ws: 'i32', nodes: 'usize', out: 'usize', work: 'usize',
  }),
  smoothKernel: bind('smoothKernel', { k: 'f64', length: 'i32', tests: 'usize', sources: 'usize', out: 'usize' }),
  planeWaves: bind('planeWaves', { count: 'i32', waves: 'usize', length: 'i32', nodes: 'usize', out: 'usize' }),
  farFromPoints: bind('farFromPoints', POINT_SUM),
  nearFromPoints: bind('nearFromPoints', POINT_SUM),
};
