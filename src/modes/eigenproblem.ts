// X J = λ R J with R = SᵀS, and the exact response to each gap, from one factorisation.
//
// Rounding makes a formed R indefinite, so it is never handed to an eigensolver. With X′ = X − σR and
// K = S X′⁻¹ Sᵀ, each eigenpair (μ, u) of the small matrix K gives λ = σ + 1/μ and J = X′⁻¹Sᵀu / μ.
import { ONE, over, plus, squareMatrix, timesReal, type Complex, type ComplexMatrix } from '../numerics/complex';
import { factorSymmetric, symmetricEigen } from '../numerics/factor';
import {
  addProduct,
  dot,
  entry,
  fromRows,
  multiply,
  multiplySymmetric,
  row,
  rowsOf,
  scaled,
  scratchMatrix,
  stack,
  subMatrix,
  transpose,
  type Matrix,
  type ScratchMatrix,
} from '../numerics/matrix';
import { maxOf, range } from '../numerics/sequences';
import { withScratch } from '../numerics/wasm';

/** The body at one frequency, in the full basis or a reduced one. */
export interface Pencil {
  frequencyHz: number;
  fillReactance(target: ScratchMatrix): void;
  /** S */
  radiation: Matrix;
  /** How far SᵀS may be from R, in ohms. */
  radiationError: number;
  /** One excitation per row. */
  gaps: Matrix;
  /** The reactance in series with each, in ohms. */
  gapReactances: number[];
}

export interface ComplexRows {
  re: Matrix;
  im: Matrix;
}

export interface ModeSet {
  frequencyHz: number;
  eigenvalues: number[];
  /** One mode per row, with JᵀRJ = 1. */
  currents: Matrix;
  /** R J for each. */
  radiated: Matrix;
  /** How many eigenvalues of X are negative. It falls by one at each resonance, however narrow. */
  negatives: number;
  /** Current through gap i for 1 V across gap j, all others shorted. */
  gapAdmittance: ComplexMatrix;
  /** The whole current for 1 V across each gap. */
  gapResponses: ComplexRows;
}

/** X is singular at a resonance, where root finding lands; X − σR is singular only by accident. */
const SHIFTS = [0.3719, -0.6133, 1.7117, -2.9303];
const LARGEST_MU = 1e3;
/** Modes up to this |λ| are kept however many there are. */
const ALWAYS_KEPT = 30;

function solveShifted(pencil: Pencil, shift: number) {
  const { radiation, gaps, gapReactances } = pencil;
  return withScratch(() => {
    const matrix = scratchMatrix(radiation.columns, radiation.columns);
    pencil.fillReactance(matrix);
    addProduct(matrix, -shift, radiation, radiation, 'AtB', true);
    if (gapReactances.some(Boolean))
      addProduct(matrix, 1, fromRows(rowsOf(gaps).map((gap, i) => scaled(gap, gapReactances[i]))), gaps, 'AtB', true);
    const factors = factorSymmetric(matrix);
    if (!factors) return null;
    const sources = stack(radiation, gaps);
    const responses = transpose(factors.solve(transpose(sources)));
    const couplings = multiplySymmetric(sources, responses, 'ABt');
    const rank = radiation.rows;
    return {
      shift,
      negatives: factors.negatives,
      responses,
      couplings,
      ...symmetricEigen(subMatrix(couplings, [0, rank], [0, rank])),
    };
  });
}

type Shifted = NonNullable<ReturnType<typeof solveShifted>>;

function solveAwayFromPoles(pencil: Pencil): Shifted {
  for (const shift of SHIFTS) {
    const solved = solveShifted(pencil, shift);
    if (solved && (shift === SHIFTS.at(-1) || maxOf(solved.values.map(Math.abs)) < LARGEST_MU)) return solved;
  }
  throw new Error(`The impedance matrix is singular at ${pencil.frequencyHz} Hz.`);
}

/** Z = j(X′ + c SᵀS) with c = σ − j, inverted exactly by Woodbury's identity: no mode is left out. */
function respondToGaps({
  shift,
  values,
  vectors,
  responses,
  couplings,
}: Shifted): Pick<ModeSet, 'gapAdmittance' | 'gapResponses'> {
  const rank = values.length;
  const size = couplings.rows;
  const c: Complex = [shift, -1];
  const gains = Array.from(values, (mu) => over(c, plus(ONE, timesReal(c, mu))));
  const projections = rowsOf(multiply(subMatrix(couplings, [rank, size], [0, rank]), vectors, 'ABt'));
  const weighted = (part: 0 | 1, sign: number) =>
    fromRows(
      projections.map((w) => w.map((value, n) => sign * value * gains[n][part])),
      rank,
    );
  const [inPhase, inQuadrature] = [weighted(1, -1), weighted(0, 1)];
  const ofRadiation = subMatrix(responses, [0, rank], [0, responses.columns]);
  const [re, im] = [inPhase, inQuadrature].map((weights) => multiply(multiply(weights, vectors), ofRadiation));
  const direct = responses.data.subarray(ofRadiation.data.length);
  for (let i = 0; i < direct.length; i++) im.data[i] -= direct[i];
  const gapAdmittance = squareMatrix(size - rank, (i, j) => [
    dot(row(inPhase, j), projections[i]),
    dot(row(inQuadrature, j), projections[i]) - entry(couplings, rank + i, rank + j),
  ]);
  return { gapAdmittance, gapResponses: { re, im } };
}

/** The `count` most significant modes, in order, less those too weak to compute. */
export function solvePencil(pencil: Pencil, count: number): ModeSet {
  const solved = solveAwayFromPoles(pencil);
  const { shift, values, vectors, responses } = solved;
  const rank = values.length;
  const eigenvalues = Array.from(values, (mu) => shift + 1 / mu);
  const rounding = 2e-15 * maxOf(values.map(Math.abs));
  const chosen = range(rank)
    .filter((n) => Math.abs(values[n]) > rounding)
    .sort((a, b) => Math.abs(eigenvalues[a]) - Math.abs(eigenvalues[b]))
    .filter((n, place) => place < count || Math.abs(eigenvalues[n]) < ALWAYS_KEPT);
  const currents = multiply(
    fromRows(
      chosen.map((n) => scaled(row(vectors, n), 1 / values[n])),
      rank,
    ),
    subMatrix(responses, [0, rank], [0, responses.columns]),
  );
  const sound = range(chosen.length).filter(
    (i) => pencil.radiationError * dot(row(currents, i), row(currents, i)) < 0.03,
  );
  return {
    frequencyHz: pencil.frequencyHz,
    eigenvalues: sound.map((i) => eigenvalues[chosen[i]]),
    currents: fromRows(
      sound.map((i) => row(currents, i)),
      currents.columns,
    ),
    radiated: multiply(
      fromRows(
        sound.map((i) => row(vectors, chosen[i])),
        rank,
      ),
      pencil.radiation,
    ),
    negatives:
      solved.negatives +
      eigenvalues.filter((value) => value >= shift && value < 0).length -
      eigenvalues.filter((value) => value >= 0 && value < shift).length,
    ...respondToGaps(solved),
  };
}

/** How many modes to carry so that the `wanted` strongest can be followed as they change places. */
export const candidatesFor = (wanted: number) => wanted + Math.min(wanted, 16) + 6;
