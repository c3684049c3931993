// Any frequency of the band as an interpolation and a small eigenproblem.
import { magnitudeSquared, ONE, plus, timesReal } from '../numerics/complex';
import { lostLevel, pivotedCholesky } from '../numerics/factor';
import { combineRows, entriesOf, entry, multiply, row, subMatrix, type Matrix } from '../numerics/matrix';
import { maxOf, range, sum } from '../numerics/sequences';
import { reactanceScale } from './band-basis';
import { seriesWeights, unpack, type Series } from './band-nodes';
import { candidatesFor, solvePencil, type ModeSet } from './eigenproblem';
import { gapReactances, type Circuit } from './full-solve';

/** Plain data, so that it can pass between threads. */
export interface BandModel {
  /** Orthonormal rows in the mesh's basis. */
  basis: Matrix;
  /** The series and the gaps are in the basis followed by the residual probes. */
  series: Series[];
  gaps: Matrix;
  circuit: Circuit;
  modes: number;
}

export interface ModelError {
  angleDeg: number;
  reflection: number;
}

export interface ReducedModeSet extends ModeSet {
  /** Estimated from the residual in the full operator. */
  error: ModelError;
}

/**
 * The error is rᵀX⁻¹r; X⁻¹ is replaced by this multiple of the inverse diagonal, which comparisons with the full
 * solve showed to err on the safe side.
 */
const RESIDUAL_GAIN = 1;

const seriesFor = ({ series }: BandModel, frequencyHz: number) =>
  series.find((piece) => frequencyHz <= piece.stopHz) ?? series.at(-1)!;

/** X, ω dX/dω or R over the basis and the probes, without loads. */
export function interpolate(
  model: BandModel,
  frequencyHz: number,
  quantity: 'reactance' | 'reactanceSlope' | 'resistance',
): Matrix {
  const series = seriesFor(model, frequencyHz);
  const coefficients = quantity === 'resistance' ? series.resistance : series.reactance;
  return unpack(combineRows(coefficients, seriesWeights(series, frequencyHz)[quantity]), model.gaps.columns);
}

/** What the cut-off series and rounding leave uncertain in R. */
function resistanceNoise(model: BandModel, frequencyHz: number): number {
  const { resistance } = seriesFor(model, frequencyHz);
  const largestDiagonal = (order: number) => {
    let most = 0;
    for (let i = 0, at = 0; i < model.basis.rows; at += model.gaps.columns - i++)
      most = Math.max(most, Math.abs(entry(resistance, order, at)));
    return most;
  };
  return frequencyHz ** 2 * (0.01 * largestDiagonal(resistance.rows - 1) + 2e-15 * largestDiagonal(0));
}

function estimateError(
  model: BandModel,
  modes: ModeSet,
  reactance: Matrix,
  resistance: Matrix,
  loads: number[],
): ModelError {
  const size = model.basis.rows;
  const probes = range(reactance.rows - size);
  const sample = (matrix: Matrix, currents: Matrix) =>
    multiply(currents, subMatrix(matrix, [size, matrix.rows], [0, size]), 'ABt');
  const gapPart = subMatrix(model.gaps, [0, model.gaps.rows], [0, size]);
  const sampleBoth = (currents: Matrix) => {
    const [x, through] = [sample(reactance, currents), multiply(currents, gapPart, 'ABt')];
    loads.forEach((ohms, gap) => {
      for (let n = 0; ohms && n < currents.rows; n++)
        for (const p of probes) row(x, n)[p] += ohms * entry(through, n, gap) * entry(model.gaps, gap, size + p);
    });
    return { x, r: sample(resistance, currents) };
  };
  const gain = RESIDUAL_GAIN / reactanceScale(modes.frequencyHz);
  const ofModes = sampleBoth(modes.currents);
  const angles = modes.eigenvalues.map(
    (lambda, n) =>
      (gain * sum(probes.map((p) => (entry(ofModes.x, n, p) - lambda * entry(ofModes.r, n, p)) ** 2))) /
      (1 + lambda * lambda),
  );
  const [re, im] = [modes.gapResponses.re, modes.gapResponses.im].map(sampleBoth);
  const reflections = modes.gapAdmittance.map((admittances, g) => {
    const residual = probes.map((p) =>
      magnitudeSquared([
        entry(re.r, g, p) - entry(im.x, g, p) - entry(model.gaps, g, size + p),
        entry(im.r, g, p) + entry(re.x, g, p),
      ]),
    );
    const ohms = model.circuit.ports[g]?.referenceOhms ?? 50;
    return (2 * ohms * gain * sum(residual)) / magnitudeSquared(plus(ONE, timesReal(admittances[g], ohms)));
  });
  const matters = (n: number) => n < model.modes + 2 || Math.abs(modes.eigenvalues[n]) < 3;
  return {
    angleDeg:
      (maxOf(
        angles.filter((_, n) => matters(n)),
        0,
      ) *
        180) /
      Math.PI,
    reflection: maxOf(reflections, 0),
  };
}

/** The modes at one frequency, in the model's basis. */
export function solveReduced(model: BandModel, frequencyHz: number): ReducedModeSet {
  const size = model.basis.rows;
  const inBasis = (matrix: Matrix) => subMatrix(matrix, [0, size], [0, size]);
  const [reactance, resistance] = [
    interpolate(model, frequencyHz, 'reactance'),
    interpolate(model, frequencyHz, 'resistance'),
  ];
  const cut = { floor: resistanceNoise(model, frequencyHz), relative: { step: model.modes + 4, ratio: 1e-7 } };
  const radiation = pivotedCholesky(inBasis(resistance), cut);
  const loads = gapReactances(model.circuit, frequencyHz);
  const modes = solvePencil(
    {
      frequencyHz,
      fillReactance: (target) => entriesOf(target).set(inBasis(reactance).data),
      radiation,
      radiationError: lostLevel(radiation, cut),
      gaps: subMatrix(model.gaps, [0, model.gaps.rows], [0, size]),
      gapReactances: loads,
    },
    candidatesFor(model.modes),
  );
  return { ...modes, error: estimateError(model, modes, reactance, resistance, loads) };
}

/** A full solution in the model's basis. */
export function reduce(model: BandModel, modes: ModeSet): ReducedModeSet {
  const project = (rows: Matrix) => multiply(rows, model.basis, 'ABt');
  return {
    ...modes,
    currents: project(modes.currents),
    radiated: project(modes.radiated),
    gapResponses: { re: project(modes.gapResponses.re), im: project(modes.gapResponses.im) },
    negatives: solveReduced(model, modes.frequencyHz).negatives,
    error: { angleDeg: 0, reflection: 0 },
  };
}
