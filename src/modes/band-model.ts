// A reduced-order model of the band: any frequency is an interpolation and a small eigenproblem.
// docs/theory.md derives it. N counts the mesh's unknowns, r the model's, and p the residual probes.
import type { WireLoading } from '../design/model';
import type { Mesh } from '../mesh/mesh';
import { mapParts } from '../numerics/complex-vector';
import { lostLevel, pivotedCholesky } from '../numerics/decompositions';
import { packedIndex } from '../numerics/kernels/layouts';
import {
  apply,
  combineInScratch,
  entry,
  multiply,
  rowRange,
  rowsOf,
  scaled,
  stack,
  subMatrix,
  zeros,
  type Matrix,
  type ScratchMatrix,
} from '../numerics/matrix';
import { rayleighIteration, type Eigenpair } from '../numerics/rayleigh';
import { maxOf, range } from '../numerics/sequences';
import {
  assemble,
  assembleInScratch,
  denseOperator,
  packedOperator,
  sparseOperator,
  type SymmetricOperator,
} from '../numerics/symmetric-operator';
import { withTemporaries } from '../numerics/temporaries';
import { keep, withScratch } from '../numerics/wasm';
import { backgroundOf } from '../solver/background';
import { excitationCount, type Circuit } from '../solver/circuit';
import { efieOf } from '../solver/efie';
import { incidentRows } from '../solver/incident';
import { loadedWires } from '../solver/loaded-wires';
import { materialMatrices, type MaterialLaw } from '../solver/materials';
import {
  loadingTerm,
  lossesOf,
  materialTerm,
  reactanceOf,
  seriesLoadTerm,
  soilLosses,
  type Loss,
} from '../solver/operator';
import { withProbes } from './band-basis';
import { seriesWeights, type Series } from './band-nodes';
import { candidatesFor, solveEigenproblem, SPARE_MODES, type ModeSet } from './eigenproblem';
import { SMOOTH_LOSS_TOLERANCE } from './responses';
import { interpolateSoil, type SoilSeries } from './soil-series';

/** Plain data, so that it can pass between threads. */
export interface BandModel {
  mesh: Mesh;
  /** r × N, with orthonormal rows. */
  basis: Matrix;
  /** (r + p) × N: the basis followed by the residual probes. All that follows is projected on these. */
  tests: Matrix;
  /** For the modes of a part: 1 for each row of the basis that lies on the rest. No row lies on both. */
  background?: Uint8Array;
  /** The EFIE, piece by piece of the band. */
  series: Series[];
  /** Gaps × (r + p). */
  gaps: Matrix;
  /** Each matrix is (r + p) × (r + p). */
  materials: { law: MaterialLaw; matrix: Matrix }[];
  loadings: { loading: WireLoading; gram: Matrix }[];
  /** Empty without soil. */
  soil: SoilSeries[];
  circuit: Circuit;
  /** How many are wanted. */
  modes: number;
}

export function buildBandModel(
  given: Mesh,
  basis: Matrix,
  series: Series[],
  circuit: Circuit,
  modes: number,
  soil: SoilSeries[] = [],
): BandModel {
  const { mesh, gaps } = efieOf(given);
  const tests = withProbes(basis, mesh);
  const materials = materialMatrices(mesh, circuit.materials).map(({ law, matrix }) => ({
    law,
    matrix: matrix.project(tests),
  }));
  const loadings = loadedWires(mesh, circuit.materials).map(({ loading, gram }) => ({
    loading,
    gram: sparseOperator(gram).project(tests),
  }));
  const marks = backgroundOf(mesh);
  const background = marks && Uint8Array.from(rowsOf(basis), (vector) => +vector.some((value, n) => value && marks[n]));
  const projectedGaps = multiply(gaps, tests, 'ABt');
  return { mesh, basis, tests, background, series, gaps: projectedGaps, materials, loadings, soil, circuit, modes };
}

/** The model's own R is cut finer than the modes need, and coarser than its rounding. */
const RESISTANCE_CUT = 1e-7;
/** The terms that a series leaves out, as a share of its last; they fall faster than geometrically. */
const SERIES_TAIL = 0.01;
/** Of a sum of about twenty terms. */
const ROUNDING = 2e-15;

const seriesFor = ({ series }: BandModel, frequencyHz: number) =>
  series.find((piece) => frequencyHz <= piece.stopHz) ?? series.at(-1)!;

type Quantity = keyof ReturnType<typeof seriesWeights>;

/** A packed matrix of order r + p, in the caller's scratch scope. */
function interpolatePacked(model: BandModel, frequencyHz: number, quantity: Quantity): ScratchMatrix {
  const series = seriesFor(model, frequencyHz);
  return combineInScratch(
    quantity === 'resistance' ? series.resistance : series.reactance,
    seriesWeights(series, frequencyHz)[quantity],
  );
}

/** The EFIE's X, ω dX/dω or R, r × r in ohms. */
export const interpolate = (model: BandModel, frequencyHz: number, quantity: Quantity) =>
  withScratch(() =>
    assemble(packedOperator(model.tests.rows, interpolatePacked(model, frequencyHz, quantity), model.basis.rows)),
  );

/** What the cut-off series and rounding leave uncertain in R, in ohms. */
function resistanceNoise(model: BandModel, frequencyHz: number): number {
  const { resistance } = seriesFor(model, frequencyHz);
  const diagonal = range(model.basis.rows).map((i) => packedIndex(model.tests.rows, i, i));
  const largest = (order: number) => maxOf(diagonal.map((at) => Math.abs(entry(resistance, order, at))));
  return frequencyHz ** 2 * (SERIES_TAIL * largest(resistance.rows - 1) + ROUNDING * largest(0));
}

/** What interpolation may add to R and to X, and the grid to X: r × r in ohms, in the caller's scratch scope. */
export function interpolationError(model: BandModel, frequencyHz: number): SymmetricOperator[] {
  const { reactance, resistance, tailBound, gridErrors = [] } = seriesFor(model, frequencyHz);
  const last = (series: Matrix, weight: number) =>
    combineInScratch(rowRange(series, series.rows - 1, series.rows), [tailBound * weight]);
  return [
    last(resistance, frequencyHz ** 2),
    last(reactance, 1 / frequencyHz),
    ...gridErrors.map((data) => combineInScratch({ rows: 1, columns: data.length, data }, [1 / frequencyHz])),
  ].map((packed) => packedOperator(model.tests.rows, packed, model.basis.rows));
}

const soilAt = ({ soil, tests }: BandModel, frequencyHz: number) =>
  soil.length > 0 ? interpolateSoil(soil, tests.rows, frequencyHz) : undefined;

/** What interpolation may add to the soil's terms: r × r in ohms, in the caller's scratch scope. */
export const soilError = (model: BandModel, frequencyHz: number) =>
  soilAt(model, frequencyHz)?.errorOn(model.basis.rows) ?? [];

/** The impedance operator at one frequency, on the first so many rows of `tests`. */
export interface ProjectedOperator {
  reactance: SymmetricOperator;
  resistance: SymmetricOperator;
  losses: Loss[];
  excitations: Matrix;
  skyFormOf?(currents: Matrix): Matrix;
}

/** It lives in the caller's scratch scope. */
function interpolateOperator(model: BandModel, frequencyHz: number): (size: number) => ProjectedOperator {
  const { circuit, mesh, tests, gaps, materials, loadings } = model;
  const soil = soilAt(model, frequencyHz);
  const reactance = interpolatePacked(model, frequencyHz, 'reactance');
  const resistance = interpolatePacked(model, frequencyHz, 'resistance');
  const excitations =
    excitationCount(circuit) > gaps.rows
      ? stack(gaps, multiply(incidentRows(mesh, circuit, frequencyHz), tests, 'ABt'))
      : gaps;
  return (size) => {
    const leading = (matrix: Matrix, rows = matrix.rows) => subMatrix(matrix, [0, rows], [0, size]);
    const terms = [
      { reactanceAt: () => packedOperator(tests.rows, reactance, size) },
      seriesLoadTerm(circuit, leading(gaps)),
      ...materials.map(({ law, matrix }) => materialTerm(law, denseOperator(leading(matrix, size)))),
      ...loadings.map(({ loading, gram }) =>
        loadingTerm(loading, (factor) => denseOperator(leading({ ...gram, data: scaled(gram.data, factor) }, size))),
      ),
    ];
    return {
      reactance: reactanceOf(terms, frequencyHz),
      resistance: packedOperator(tests.rows, resistance, size),
      losses: [...lossesOf(terms, frequencyHz), ...soilLosses(soil?.impedanceOn(size) ?? [])],
      skyFormOf: soil?.skyFormOf,
      excitations: leading(excitations),
    };
  };
}

/** Work at one frequency, whose result is plain data. */
function onSeries<T>(model: BandModel, frequencyHz: number, work: () => T): T {
  const series = seriesFor(model, frequencyHz);
  keep(series.reactance.data, series.resistance.data);
  return withTemporaries(() => withScratch(work));
}

/** Solves in the basis, and lets `finish` see the operator on the probes too. Unless `isDriven`, only the modes are found. */
export function solveProjected<T>(
  model: BandModel,
  frequencyHz: number,
  finish: (modes: ModeSet, probed: () => ProjectedOperator) => T,
  isDriven = true,
): T {
  return onSeries(model, frequencyHz, () => {
    const operatorOn = interpolateOperator(model, frequencyHz);
    const { resistance, ...rest } = operatorOn(model.basis.rows);
    const relative = { step: model.modes + SPARE_MODES, ratio: RESISTANCE_CUT };
    const cut = { floor: resistanceNoise(model, frequencyHz), relative };
    const radiation = withScratch(() => pivotedCholesky(assembleInScratch(resistance), cut));
    const problem = {
      ...rest,
      ...(!isDriven && { excitations: zeros(0, model.basis.rows) }),
      frequencyHz,
      background: model.background,
      radiation,
      radiationError: lostLevel(radiation, cut),
      lossTolerance: SMOOTH_LOSS_TOLERANCE,
    };
    return finish(solveEigenproblem(problem, candidatesFor(model.modes)), () => operatorOn(model.tests.rows));
  });
}

/** The modes at one frequency, in the model's basis. */
export const solveReduced = (model: BandModel, frequencyHz: number) =>
  solveProjected(model, frequencyHz, (modes) => modes);

/** The mode at one frequency that a current in the model's basis is close to. */
export function followMode(model: BandModel, frequencyHz: number, guess: Float64Array): Eigenpair | null {
  if (model.background) return null;
  return onSeries(model, frequencyHz, () => {
    const { reactance, resistance } = interpolateOperator(model, frequencyHz)(model.basis.rows);
    return rayleighIteration(assembleInScratch(reactance), assembleInScratch(resistance), guess);
  });
}

/** A full solution in the model's basis. */
export function restrict(model: BandModel, modes: ModeSet): ModeSet {
  const project = (rows: Matrix) => multiply(rows, model.basis, 'ABt');
  return {
    ...modes,
    currents: project(modes.currents),
    ...(modes.induced && { induced: project(modes.induced) }),
    radiated: project(modes.radiated),
    excitations: project(modes.excitations),
    gapResponses: modes.gapResponses.map((current) => mapParts(current, (part) => apply(model.basis, part))),
    negativeInertia: solveReduced(model, modes.frequencyHz).negativeInertia,
  };
}
