// The exact currents for each excitation, from the factorisation that also gave the modes.
import {
  minus,
  ONE,
  over,
  plus,
  squareMatrix,
  times,
  timesReal,
  type Complex,
  type ComplexMatrix,
} from '../numerics/complex';
import { addTimes, gmres, type ComplexVector } from '../numerics/complex-vector';
import { type Factorisation } from '../numerics/factorisation';
import {
  entry,
  fromRows,
  multiply,
  multiplySymmetric,
  row,
  scaleInPlace,
  stack,
  transpose,
  zeros,
  type Matrix,
} from '../numerics/matrix';
import { range } from '../numerics/sequences';
import { solveComplexSymmetric } from '../numerics/split-matrix';
import { assemble, type SymmetricOperator } from '../numerics/symmetric-operator';
import { applyLosses, type Loss } from '../solver/operator';

/** The body at one frequency with what drives it, in the mesh's basis or a reduced one, of n functions. */
export interface DrivenProblem {
  /** X, n × n in ohms, with the reactive loads. */
  reactance: SymmetricOperator;
  /** S, rank × n in √Ω. */
  radiation: Matrix;
  /** One per row, in volts. */
  excitations: Matrix;
  /** They act on the responses only: the modes are those of the lossless body. */
  losses: Loss[];
  /** Relative, for the correction that the losses make. */
  lossTolerance: number;
  /** Over soil: what `skyForm` gives for these rows of currents. */
  skyFormOf?(currents: Matrix): Matrix;
}

/** Far below the band model's own error, so that root finding sees a smooth curve. */
export const SMOOTH_LOSS_TOLERANCE = 1e-10;

/** X′ = X − σR, factored, with the eigenpairs of K = S X′⁻¹ Sᵀ. */
export interface Shifted {
  shift: number;
  factors: Factorisation;
  radiation: Matrix;
  /** X′⁻¹ applied to each row of S. */
  ofRadiation: Matrix;
  values: Float64Array;
  vectors: Matrix;
}

export interface Responses {
  /** The current for a unit of each excitation, every gap else being shorted. */
  gapResponses: ComplexVector[];
  /** Excitation i tested with response j. For gaps: the current through i for 1 V across j, in siemens. */
  gapAdmittance: ComplexMatrix;
  /** Iᵢᴴ R Iⱼ: twice the power that the responses radiate, alone and together. */
  gapRadiation: ComplexMatrix;
  /** The same for the power that each lossy material takes. */
  gapAbsorption?: { material: Loss['material']; matrix: ComplexMatrix }[];
  /** Over soil, where `gapRadiation` is what reaches the sky: Iᵢᴴ R Iⱼ, as the modes count it over a perfect ground. */
  gapModalPower?: ComplexMatrix;
  /** With lines or parallel loads: the voltage across gap i for a unit of excitation j. */
  gapVolts?: ComplexMatrix;
}

/** Complex vectors as the rows of one real matrix: all the real parts, then all the imaginary. */
type Stacked = Matrix;

const vectorsOf = (stacked: Stacked) =>
  range(stacked.rows / 2).map((i): ComplexVector => ({ re: row(stacked, i), im: row(stacked, stacked.rows / 2 + i) }));

const asComplex = (real: Matrix): Stacked => stack(real, zeros(real.rows, real.columns));

/** The far field of each row, along each eigenvector of K. */
const modalFields = ({ radiation, vectors }: Shifted, currents: Matrix) =>
  multiply(multiply(currents, radiation, 'ABt'), vectors, 'ABt');

/**
 * Z = j(X′ + c SᵀS) with c = σ − j, inverted by Woodbury's identity, so that no mode is left out. `direct` is X′⁻¹V, and
 * `weights`, which are overwritten, its modal fields.
 */
function completeSolve(shifted: Shifted, direct: Stacked, weights = modalFields(shifted, direct)): Stacked {
  const { shift, ofRadiation, values, vectors } = shifted;
  const c: Complex = [shift, -1];
  const { data } = weights;
  values.forEach((mu, n) => {
    const [a, b] = over(c, plus(ONE, timesReal(c, mu)));
    for (let re = n, im = data.length / 2 + n; im < data.length; re += values.length, im += values.length) {
      const real = a * data[re] - b * data[im];
      data[im] = a * data[im] + b * data[re];
      data[re] = real;
    }
  });
  // j (scattered − direct)
  const currents = multiply(multiply(weights, vectors), ofRadiation);
  for (let re = 0, half = currents.data.length / 2; re < half; re++) {
    const real = direct.data[half + re] - currents.data[half + re];
    currents.data[half + re] = currents.data[re] - direct.data[re];
    currents.data[re] = real;
  }
  return currents;
}

/** (Z + L) I = V, as a correction to each lossless current. */
function correctedForLoss(shifted: Shifted, { losses, lossTolerance }: DrivenProblem, lossless: Stacked): Stacked {
  function reaction(current: ComplexVector): ComplexVector {
    const { re, im } = applyLosses(losses, current);
    return vectorsOf(completeSolve(shifted, shifted.factors.solve(fromRows([re, im]))))[0];
  }
  for (const current of vectorsOf(lossless))
    addTimes(
      current,
      [-1, 0],
      gmres((each) => addTimes(reaction(each), ONE, each), reaction(current), lossTolerance),
    );
  return lossless;
}

/** Up to this order, and so much for each excitation, a second factorisation is quicker than iterating. */
const MOST_SOLVED_WHOLE = { order: 600, perExcitation: 150 };

function solvedWithLoss({ reactance, radiation, losses, excitations }: DrivenProblem): Stacked {
  const n = reactance.size;
  const [x, r] = [assemble(reactance), multiplySymmetric(radiation, radiation, 'AtB')];
  for (const {
    impedance: [resistive, reactive],
    matrix,
  } of losses) {
    const { data } = assemble(matrix);
    for (let i = 0; i < data.length; i++) {
      r.data[i] += resistive * data[i];
      x.data[i] += reactive * data[i];
    }
  }
  const sides = { re: excitations, im: zeros(excitations.rows, n) };
  const { re, im } = solveComplexSymmetric(n, (put) => put(0, 0, { re: r, im: x }), sides);
  return stack(re, im);
}

/** Iᵢᴴ A Iⱼ, from the same form between all real and imaginary parts. */
function hermitianForm({ rows, data }: Matrix): ComplexMatrix {
  const count = rows / 2;
  const at = (i: number, j: number) => data[i * rows + j];
  return squareMatrix(count, (i, j) => [at(i, j) + at(count + i, count + j), at(i, count + j) - at(count + i, j)]);
}

/** Likewise for a Hermitian A, whose real and imaginary part are summed in `form`. */
function skyPower(form: Matrix): ComplexMatrix {
  const [own, other] = [hermitianForm(form), hermitianForm(transpose(form))];
  return own.map((cells, i) =>
    cells.map((cell, j) => timesReal(plus(plus(cell, other[i][j]), times([0, 1], minus(cell, other[i][j]))), 0.5)),
  );
}

/** `direct` holds X′⁻¹ applied to each row of the excitations. */
export function respond(shifted: Shifted, problem: DrivenProblem, direct: Matrix): Responses {
  const { excitations, losses } = problem;
  const { rows: count, columns: order } = excitations;
  if (count === 0) {
    const gapAbsorption = losses.map(({ material }) => ({ material, matrix: [] }));
    return { gapResponses: [], gapAdmittance: [], gapRadiation: [], gapAbsorption };
  }
  const lossless = () => completeSolve(shifted, asComplex(direct), asComplex(modalFields(shifted, direct)));
  const isSmall = order <= Math.min(MOST_SOLVED_WHOLE.order, MOST_SOLVED_WHOLE.perExcitation * count);
  const currents =
    losses.length === 0
      ? lossless()
      : isSmall
        ? solvedWithLoss(problem)
        : correctedForLoss(shifted, problem, lossless());
  const [tested, fields] = [multiply(excitations, currents, 'ABt'), multiply(currents, shifted.radiation, 'ABt')];
  const radiated = hermitianForm(multiplySymmetric(fields, fields, 'ABt'));
  return {
    gapResponses: vectorsOf(currents),
    gapAdmittance: squareMatrix(count, (i, j) => [entry(tested, i, j), entry(tested, i, count + j)]),
    ...(problem.skyFormOf
      ? { gapRadiation: skyPower(problem.skyFormOf(currents)), gapModalPower: radiated }
      : { gapRadiation: radiated }),
    gapAbsorption: losses.map(({ material, impedance: [resistive], matrix }) => {
      const form = matrix.project(currents);
      scaleInPlace(form.data, resistive);
      return { material, matrix: hermitianForm(form) };
    }),
  };
}
