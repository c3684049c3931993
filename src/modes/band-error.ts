// How far the band model may be from the full operator. docs/theory.md derives the estimate.
import { toDegrees } from '../numerics/angles';
import { invertComplex, magnitude, matrixTimesVector, ONE, timesReal, type Complex } from '../numerics/complex';
import { addTimes, inner, realVector, zeroVector, type ComplexVector } from '../numerics/complex-vector';
import { dot, fromRows, multiply, row, rowsOf, type Matrix } from '../numerics/matrix';
import { maxOf, sum } from '../numerics/sequences';
import { assemble, type SymmetricOperator } from '../numerics/symmetric-operator';
import { reactanceScale } from '../solver/efie';
import { responseScale } from './band-basis';
import { interpolationError, solveProjected, type BandModel, type ProjectedOperator } from './band-model';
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

/** A driven current, and how much of each bare excitation drives it. */
interface Driven {
  current: ComplexVector;
  volts: Complex[];
}

/**
 * Under each source in turn, with the whole network in place and every port terminated. Each is scaled so that an
 * error δZ changes its own S, or its relative response, by Iᵀ δZ I.
 */
function drivenCurrents({ circuit, gaps }: BandModel, modes: ModeSet): Driven[] {
  const { ports } = circuit;
  const { gapAdmittance, gapResponses, gapVolts } = connect(circuit, modes, modes.frequencyHz);
  const references = ports.map(({ referenceOhms }) => referenceOhms);
  // Y is symmetric, so the rows of (1 + Y R)⁻¹ are the columns of (1 + R Y)⁻¹.
  return invertComplex(terminatedSystem(gapAdmittance, circuit, references)).flatMap((perVolt, source) => {
    if (source >= ports.length && source < gaps.rows) return [];
    const size = Math.sqrt(
      source < ports.length ? 2 * references[source] : 1 / responseScale(gapAdmittance, source, gaps.rows),
    );
    const amounts = perVolt.map((amount) => timesReal(amount, size));
    const current = amounts.reduce(
      (total, amount, g) => addTimes(total, amount, gapResponses[g]),
      zeroVector(modes.currents.columns),
    );
    return [{ current, volts: gapVolts ? matrixTimesVector(gapVolts, amounts) : amounts }];
  });
}

function estimateErrors(model: BandModel, modes: ModeSet, operator: ProjectedOperator) {
  const [order, probedOrder] = [model.basis.rows, model.tests.rows];
  const gain = RESIDUAL_GAIN / reactanceScale(modes.frequencyHz);
  const checked = modes.eigenvalues.flatMap((lambda, n) =>
    n < model.modes + NEXT_IN_LINE || Math.abs(lambda) <= NEARLY_RESONANT ? [{ lambda, n }] : [],
  );
  const driven = drivenCurrents(model, modes);
  // The modes first, then each driven current's real and imaginary part.
  const currents = fromRows(
    [...checked.map(({ n }) => row(modes.currents, n)), ...driven.flatMap(({ current }) => [current.re, current.im])],
    order,
  );
  const complexRow = (rows: Matrix, d: number) => ({
    re: row(rows, checked.length + 2 * d),
    im: row(rows, checked.length + 2 * d + 1),
  });

  const probed = (matrix: SymmetricOperator) =>
    multiply(currents, assemble(matrix, { rows: [0, order], columns: [order, probedOrder] }));
  const [x, r] = [probed(operator.reactance), probed(operator.resistance)];
  const terms: [Complex, Matrix][] = [
    [ONE, r],
    [[0, 1], x],
    ...operator.losses.map(({ impedance, matrix }): [Complex, Matrix] => [impedance, probed(matrix)]),
  ];
  const probedExcitations = rowsOf(operator.excitations).map((excitation) => realVector(excitation.subarray(order)));
  const [dr, ...dx] = interpolationError(model, modes.frequencyHz).map((matrix) => matrix.apply(currents));

  const angles = checked.map(({ lambda }, i) => {
    const residual = row(x, i).map((value, p) => value - lambda * row(r, i)[p]);
    const reaction = (rows: Matrix) => Math.abs(dot(row(rows, i), row(currents, i)));
    const series = sum(dx.map(reaction)) + Math.abs(lambda) * reaction(dr);
    // d(atan λ) = dλ / (1 + λ²)
    return [gain * dot(residual, residual), series].map((error) => toDegrees(error / (1 + lambda * lambda)));
  });
  const reflections = driven.map(({ current, volts }, d) => {
    const residual = zeroVector(probedOrder - order);
    for (const [factor, rows] of terms) addTimes(residual, factor, complexRow(rows, d));
    volts.forEach((amount, g) => addTimes(residual, timesReal(amount, -1), probedExcitations[g]));
    const series = sum([dr, ...dx].map((rows) => magnitude(inner(current, complexRow(rows, d)))));
    return [gain * inner(residual, residual)[0], series];
  });
  const worst = (pick: (parts: number[]) => number) => ({
    angleDeg: maxOf(angles.map(pick), 0),
    reflection: maxOf(reflections.map(pick), 0),
  });
  const { angleDeg, reflection } = worst(sum);
  const error = {
    angleDeg: angleDeg + LEAST_ERROR.angleDeg,
    reflection: driven.length > 0 ? reflection + LEAST_ERROR.reflection : 0,
  };
  return { error, basisError: worst(([ofBasis]) => ofBasis) };
}

export const solveChecked = (model: BandModel, frequencyHz: number): CheckedModeSet =>
  solveProjected(model, frequencyHz, (modes, probed) => ({ ...modes, ...estimateErrors(model, modes, probed()) }));
