// A swept band on its way between threads. With many ports it holds millions of complex pairs, each of which a
// structured clone would take as an array of its own.
import type { Mesh } from '../mesh/mesh';
import type { BandOutcome } from '../modes/band-sweep';
import type { Responses } from '../modes/responses';
import { squareMatrix, type ComplexMatrix } from '../numerics/complex';

/** Its matrices between gaps are flat arrays, so it is fit for nothing but `unpacked`. */
export interface PackedOutcome {
  packed: unknown;
}

function withMatrices(outcome: BandOutcome, convert: (matrix: never) => unknown): object {
  // Samples, details and the sweep share matrices.
  const known = new Map<ComplexMatrix, unknown>();
  const once = (matrix: ComplexMatrix) => known.get(matrix) ?? known.set(matrix, convert(matrix as never)).get(matrix);
  const converted = (responses: Responses) => ({
    ...responses,
    gapAdmittance: once(responses.gapAdmittance),
    gapRadiation: once(responses.gapRadiation),
  });
  const { samples, sweep } = outcome;
  return {
    ...outcome,
    samples: samples.map(converted),
    sweep: { ...sweep, gapAdmittance: sweep.gapAdmittance.map(once), details: sweep.details.map(converted) },
  };
}

function flat(matrix: ComplexMatrix): Float64Array {
  const values = new Float64Array(2 * matrix.length ** 2);
  let at = 0;
  for (const row of matrix) {
    for (const value of row) {
      values[at++] = value[0];
      values[at++] = value[1];
    }
  }
  return values;
}

function square(values: Float64Array): ComplexMatrix {
  const order = Math.sqrt(values.length / 2);
  return squareMatrix(order, (i, j) => [values[2 * (order * i + j)], values[2 * (order * i + j) + 1]]);
}

/** The caller has the mesh already. */
export const packed = (outcome: BandOutcome): PackedOutcome => ({
  packed: { ...withMatrices(outcome, flat), bandModel: { ...outcome.bandModel, mesh: null } },
});

export function unpacked({ packed }: PackedOutcome, mesh: Mesh): BandOutcome {
  const outcome = withMatrices(packed as BandOutcome, square) as BandOutcome;
  return { ...outcome, bandModel: { ...outcome.bandModel, mesh } };
}

/** The bulk of an outcome, which nothing else holds. Handed over, it need not be copied by the thread that takes it. */
export const sampleBuffers = ({ samples }: BandOutcome) => [
  ...new Set(samples.flatMap(({ currents, radiated }) => [currents.data.buffer, radiated.data.buffer])),
];
