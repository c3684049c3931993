// X J = λ R J with R = SᵀS, and the exact response to each gap, from one factorisation.
//
// Rounding makes a formed R indefinite, so it is never handed to an eigensolver. With X′ = X − σR and
// K = S X′⁻¹ Sᵀ, each eigenpair (μ, u) of the small matrix K gives λ = σ + 1/μ and J = X′⁻¹Sᵀu / μ.
import { symmetricEigen } from '../numerics/decompositions';
import { denseLdl, type Factorise } from '../numerics/factorisation';
import {
  dot,
  largestMagnitude,
  multiply,
  multiplySymmetric,
  pickRows,
  rowRange,
  row,
  scaledRows,
  stack,
  type Matrix,
} from '../numerics/matrix';
import { range } from '../numerics/sequences';
import { lowRankOperator, sumOf } from '../numerics/symmetric-operator';
import { withScratch } from '../numerics/wasm';
import { reactanceScale } from '../solver/efie';
import { backgroundModes, substructureSpectrum, type Background } from './substructure';
import { respond, type DrivenProblem, type Responses, type Shifted } from './responses';

export interface Eigenproblem extends DrivenProblem {
  frequencyHz: number;
  /** How far SᵀS may be from R, in ohms. */
  radiationError: number;
  /** For the modes of a part: 1 for each function of the rest. */
  background?: Uint8Array;
}

export interface ModeSet extends Responses {
  frequencyHz: number;
  /** In order of size. */
  eigenvalues: number[];
  /** Modes × n, with JᵀRJ = 1. */
  currents: Matrix;
  /** Of a part's modes, whose `currents` are real parts: the imaginary part, which flows on the background alone. */
  induced?: Matrix;
  /** R J for each; of a part's modes, R̃ J. */
  radiated: Matrix;
  /**
   * How many eigenvalues of X are negative. It falls by one at each resonance, however narrow. Null if the
   * factorisation cannot tell.
   */
  negativeInertia: number | null;
  /** Excitations × n. */
  excitations: Matrix;
}

/** No shift is cheapest. But X is singular at a resonance, where root finding lands, and X − σR only by accident. */
const SHIFTS = [0, 0.3719, -0.6133, 1.7117, -2.9303];
/** A λ nearer to the shift than the inverse of this would cost the weak modes three digits, so the next shift is tried. */
const LARGEST_MU = 1e3;
/** Modes up to this |λ|, a significance of 0.03, are kept however many there are. */
const ALWAYS_KEPT = 30;
/** An eigenvalue of K below this share of the largest is rounding. */
const ROUNDING = 2e-15;
/** A mode is dropped if the error in R could be this much of its radiation. */
const MOST_RADIATION_ERROR = 0.03;
/** R is resolved for this many modes beyond those wanted, since degenerate ones may straddle the count. */
export const SPARE_MODES = 4;
/** This many modes after the wanted ones are treated as wanted, since they may change places with them. */
export const NEXT_IN_LINE = 2;

const shiftedReactance = ({ reactance, radiation }: Eigenproblem, shift: number) =>
  shift === 0 ? reactance : sumOf([reactance, lowRankOperator(radiation, -shift)]);

const isTooNear = (shift: number, largestMu: number) => shift !== SHIFTS.at(-1) && largestMu > LARGEST_MU;

/** The factors live in the caller's scratch scope. */
function factorShifted(
  problem: Eigenproblem,
  shift: number,
  factorise: Factorise,
): (Shifted & { ofExcitations: Matrix }) | null {
  const { radiation, excitations } = problem;
  const factors = factorise(shiftedReactance(problem, shift));
  if (!factors) return null;
  const solved = factors.solve(stack(radiation, excitations));
  const ofRadiation = rowRange(solved, 0, radiation.rows);
  return {
    shift,
    factors,
    radiation,
    ofRadiation,
    ofExcitations: rowRange(solved, radiation.rows, solved.rows),
    ...symmetricEigen(multiplySymmetric(radiation, ofRadiation, 'ABt')),
  };
}

/** The eigenpairs of K for one shift, and the way from them to the modes' currents. */
interface Spectrum extends Pick<Shifted, 'shift' | 'values' | 'vectors' | 'radiation'> {
  /** Of the shifted matrix. */
  negativeInertia?: number;
  currentsOf(vectors: Matrix, values: number[]): Pick<ModeSet, 'currents' | 'induced'>;
}

function spectrumOf(shifted: Shifted, background?: Background): Spectrum | undefined {
  const { factors } = shifted;
  if (!background)
    return {
      ...shifted,
      negativeInertia: factors.negativeInertia,
      currentsOf: (vectors, values) => ({
        currents: multiply(
          scaledRows(
            vectors,
            values.map((mu) => 1 / mu),
          ),
          shifted.ofRadiation,
        ),
      }),
    };
  const ofRadiation = factors.solve(background.radiation);
  for (const shift of SHIFTS) {
    const spectrum = substructureSpectrum(background, factors, ofRadiation, shift);
    if (spectrum && !isTooNear(shift, largestMagnitude(spectrum.values))) return spectrum;
  }
}

function modesOf(
  { shift, values, vectors, radiation, negativeInertia, currentsOf }: Spectrum,
  radiationError: number,
  count: number,
) {
  const eigenvalues = range(values.length).map((n) => shift + 1 / values[n]);
  const rounding = ROUNDING * largestMagnitude(values);
  const chosen = range(values.length)
    .filter((n) => Math.abs(values[n]) > rounding)
    .sort((a, b) => Math.abs(eigenvalues[a]) - Math.abs(eigenvalues[b]))
    .filter((n, place) => place < count || Math.abs(eigenvalues[n]) < ALWAYS_KEPT);
  const picked = pickRows(vectors, chosen);
  const { currents, induced } = currentsOf(
    picked,
    chosen.map((n) => values[n]),
  );
  const isSound = (current: Float64Array) => radiationError * dot(current, current) < MOST_RADIATION_ERROR;
  const sound = range(currents.rows).filter((i) => isSound(row(currents, i)));
  const keepSound = (rows: Matrix) => (sound.length === rows.rows ? rows : pickRows(rows, sound));
  const countBelow = (level: number) => eigenvalues.filter((value) => value < level).length;
  return {
    eigenvalues: sound.map((i) => eigenvalues[chosen[i]]),
    currents: keepSound(currents),
    ...(induced && { induced: keepSound(induced) }),
    radiated: keepSound(multiply(picked, radiation)),
    // Each λ between 0 and σ changes one sign on the way from X − σR to X.
    negativeInertia: negativeInertia === undefined ? null : negativeInertia + countBelow(0) - countBelow(shift),
  };
}

/** The `count` most significant modes, in order, less those too weak to compute. */
export function solveEigenproblem(problem: Eigenproblem, count: number, factorise = denseLdl): ModeSet {
  const { frequencyHz, excitations, radiationError, radiation, background: marks } = problem;
  for (const shift of SHIFTS) {
    // It comes first, so that the two factorisations are never held together.
    const body = { shift, radiation, reactance: shiftedReactance(problem, shift) };
    const background = marks && backgroundModes(body, marks, reactanceScale(frequencyHz), factorise);
    if (background === null || (background && isTooNear(shift, background.largestMu))) continue;
    const solved = withScratch(() => {
      const shifted = factorShifted(problem, shift, factorise);
      if (!shifted || isTooNear(shift, largestMagnitude(shifted.values))) return undefined;
      const spectrum = spectrumOf(shifted, background);
      return (
        spectrum && {
          frequencyHz,
          excitations,
          ...modesOf(spectrum, radiationError, count),
          ...respond(shifted, problem, shifted.ofExcitations),
        }
      );
    });
    if (solved) return solved;
  }
  throw new Error(`The impedance matrix is singular at ${frequencyHz} Hz.`);
}

/** How many modes to carry so that the `wanted` strongest can be followed as they change places. */
export const candidatesFor = (wanted: number) => wanted + Math.min(wanted, 16) + 6;
