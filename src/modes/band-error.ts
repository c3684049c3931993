// How far the band model may be from the full operator. docs/theory.md derives the estimate.
import { toDegrees } from '../numerics/angles';
import { invertComplex, matrixTimesVector, ONE, timesReal, type Complex } from '../numerics/complex';
import { addTimes, inner, timesVector } from '../numerics/complex-vector';
import {
  dot,
  fromRows,
  multiply,
  pickRows,
  plusTimes,
  row,
  rowsOf,
  scaledRows,
  stack,
  subMatrix,
  zeros,
  type Matrix,
} from '../numerics/matrix';
import { maxOf, range, sum, type Interval } from '../numerics/sequences';
import { assemble, quadraticForms, type SymmetricOperator } from '../numerics/symmetric-operator';
import { reactanceScale } from '../solver/efie';
import { PROBES, responseScale } from './band-basis';
import { interpolationError, soilError, solveProjected, type BandModel, type ProjectedOperator } from './band-model';
import { NEXT_IN_LINE, type ModeSet } from './eigenproblem';
import { connect, terminatedSystem } from './network';

export interface ModelError {
  /** In the characteristic angle of any wanted or nearly resonant mode. */
  angleDeg: number;
  /** In any entry of S; or relative, for the response to an incident field. */
  reflection: number;
}

export interface CheckedModeSet extends ModeSet {
  error: ModelError;
  /** The part of it that more anchors would mend. */
  basisError: ModelError;
}

/**
 * The error is rᵀX⁻¹r for a residual r. X⁻¹ is replaced by this multiple of the inverse diagonal, which covers both
 * its spread and that of eight random probes. test/validation/sweep-error.test.js holds it to full solves.
 */
const RESIDUAL_GAIN = 8;

/** What the cut of R and the quadrature of far fields leave between any two ways of solving one mesh. */
const LEAST_ERROR: ModelError = { angleDeg: 5e-4, reflection: 2e-5 };

/** Any mode within this |λ|, a significance of 0.3, is checked whether wanted or not. */
const NEARLY_RESONANT = 3;

/** Real parts, then imaginary: 2 rows × columns. */
const stacked = (cells: Complex[][], columns: number) =>
  fromRows(
    [0, 1].flatMap((part) => cells.map((each) => each.map((cell) => cell[part]))),
    columns,
  );

/**
 * Under each source in turn, with the whole network in place and every port terminated: the current, and how much of
 * each bare excitation drives it, both with the real parts' rows first. Each is scaled so that an error δZ changes its own
 * S, or its relative response, by Iᵀ δZ I.
 */
function drivenCurrents({ circuit, gaps }: BandModel, modes: ModeSet): { currents: Matrix; volts: Matrix } {
  const { ports } = circuit;
  const { gapAdmittance, gapVolts } = connect(circuit, modes, modes.frequencyHz);
  const references = ports.map(({ referenceOhms }) => referenceOhms);
  // Y is symmetric, so the rows of (1 + Y R)⁻¹ are the columns of (1 + R Y)⁻¹.
  const volts = invertComplex(terminatedSystem(gapAdmittance, circuit, references)).flatMap((perVolt, source) => {
    if (source >= ports.length && source < gaps.rows) return [];
    const size = Math.sqrt(
      source < ports.length ? 2 * references[source] : 1 / responseScale(gapAdmittance, source, gaps.rows),
    );
    const amounts = perVolt.map((amount) => timesReal(amount, size));
    return [gapVolts ? matrixTimesVector(gapVolts, amounts) : amounts];
  });
  const [parts, responses] = [stacked(volts, gapAdmittance.length), modes.gapResponses];
  const [ofReal, ofImaginary] = (['re', 'im'] as const).map((part) =>
    multiply(
      parts,
      fromRows(
        responses.map((response) => response[part]),
        modes.currents.columns,
      ),
    ),
  );
  for (let re = 0, half = ofReal.data.length / 2; re < half; re++) {
    ofReal.data[re] -= ofImaginary.data[half + re];
    ofReal.data[half + re] += ofImaginary.data[re];
  }
  return { currents: ofReal, volts: parts };
}

/**
 * A part's mode P + jQ solves X (P + λQ) = R (λP − Q) everywhere, and X Q = R P on the background. The first is the
 * whole body's share in the error of the angle, and the second the background's. Both are in radians, but for the gain.
 */
function substructureErrors(model: BandModel, modes: ModeSet, operator: ProjectedOperator, chosen: number[]) {
  const order = model.basis.rows;
  const lambdas = chosen.map((n) => modes.eigenvalues[n]);
  const [p, q] = [modes.currents, modes.induced!].map((rows) => pickRows(rows, chosen));
  const equations = [
    [plusTimes(p, 1, scaledRows(q, lambdas)), plusTimes(scaledRows(p, lambdas), -1, q)],
    [q, p],
  ].map(([left, right], side) => {
    const columns: Interval = [order + side * PROBES, order + (side + 1) * PROBES];
    const probed = (rows: Matrix, matrix: SymmetricOperator) =>
      multiply(rows, assemble(matrix, { rows: [0, order], columns }));
    return rowsOf(plusTimes(probed(left, operator.reactance), -1, probed(right, operator.resistance)));
  });
  const [dr, ...dx] = interpolationError(model, modes.frequencyHz).map((matrix) =>
    [p, q].map((rows) => matrix.apply(rows)),
  );
  return lambdas.map((lambda, i) => {
    const [whole, background] = equations.map((residuals) => dot(residuals[i], residuals[i]));
    // δZ̃ = Jᵀ δZ J
    const reaction = ([ofP, ofQ]: Matrix[]) =>
      Math.hypot(dot(row(ofP, i), row(p, i)) - dot(row(ofQ, i), row(q, i)), 2 * dot(row(ofP, i), row(q, i)));
    const size = 1 + lambda * lambda;
    return { residual: whole / size + background, series: sum([dr, ...dx].map(reaction)) / Math.sqrt(size) };
  });
}

function estimateErrors(model: BandModel, modes: ModeSet, operator: ProjectedOperator) {
  const [order, probedOrder] = [model.basis.rows, model.basis.rows + PROBES];
  const gain = RESIDUAL_GAIN / reactanceScale(modes.frequencyHz);
  const checked = modes.eigenvalues.flatMap((lambda, n) =>
    n < model.modes + NEXT_IN_LINE || Math.abs(lambda) <= NEARLY_RESONANT ? [{ lambda, n }] : [],
  );
  const driven =
    modes.gapResponses.length === 0 ? { currents: zeros(0, order), volts: zeros(0, 0) } : drivenCurrents(model, modes);
  const sources = driven.volts.rows / 2;
  const currents = stack(
    pickRows(
      modes.currents,
      checked.map(({ n }) => n),
    ),
    driven.currents,
  );
  const complexRow = (rows: Matrix, d: number, first = checked.length) => ({
    re: row(rows, first + d),
    im: row(rows, first + sources + d),
  });

  const probed = (matrix: SymmetricOperator) =>
    multiply(currents, assemble(matrix, { rows: [0, order], columns: [order, probedOrder] }));
  const [x, r] = [probed(operator.reactance), probed(operator.resistance)];
  const terms: [Complex, Matrix][] = [
    [ONE, r],
    [[0, 1], x],
    ...operator.losses.map(({ impedance, matrix }): [Complex, Matrix] => [impedance, probed(matrix)]),
  ];
  const probedVolts = multiply(
    driven.volts,
    subMatrix(operator.excitations, [0, driven.volts.columns], [order, probedOrder]),
  );
  const formsOf = (matrix: SymmetricOperator) => quadraticForms(matrix, currents);
  const [dr, ...dx] = interpolationError(model, modes.frequencyHz).map(formsOf);
  const ofSoil = soilError(model, modes.frequencyHz).map(formsOf);

  const ofPart =
    modes.induced &&
    substructureErrors(
      model,
      modes,
      operator,
      checked.map(({ n }) => n),
    );
  const angles = checked.map(({ lambda }, i) => {
    if (ofPart) return [gain * ofPart[i].residual, ofPart[i].series].map(toDegrees);
    const residual = row(x, i).map((value, p) => value - lambda * row(r, i)[p]);
    const reaction = (forms: number[]) => Math.abs(forms[i]);
    const series = sum(dx.map(reaction)) + Math.abs(lambda) * reaction(dr);
    // d(atan λ) = dλ / (1 + λ²)
    return [gain * dot(residual, residual), series].map((error) => toDegrees(error / (1 + lambda * lambda)));
  });
  const reflections = range(sources).map((d) => {
    const residual = timesVector([-1, 0], complexRow(probedVolts, d, 0));
    for (const [factor, rows] of terms) addTimes(residual, factor, complexRow(rows, d));
    // Iᴴ δZ I, from the real and the imaginary part.
    const [re, im] = [checked.length + d, checked.length + sources + d];
    const series = sum([dr, ...dx, ...ofSoil].map((forms) => Math.abs(forms[re] + forms[im])));
    return [gain * inner(residual, residual)[0], series];
  });
  const worst = (pick: (parts: number[]) => number) => ({
    angleDeg: maxOf(angles.map(pick), 0),
    reflection: maxOf(reflections.map(pick), 0),
  });
  const { angleDeg, reflection } = worst(sum);
  const error = {
    angleDeg: angleDeg + LEAST_ERROR.angleDeg,
    reflection: sources > 0 ? reflection + LEAST_ERROR.reflection : 0,
  };
  return { error, basisError: worst(([ofBasis]) => ofBasis) };
}

export const solveChecked = (model: BandModel, frequencyHz: number, isDriven = true): CheckedModeSet =>
  solveProjected(
    model,
    frequencyHz,
    (modes, probed) => ({ ...modes, ...estimateErrors(model, modes, probed()) }),
    isDriven,
  );
