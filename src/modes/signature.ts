// Recognises a mode on another mesh of a changed design, by the coarse shape of its current.
import type { Mesh } from '../mesh/mesh';
import { bestAssignment } from '../numerics/assignment';
import {
  dot,
  fromRows,
  multiply,
  rowRange,
  rowsOf,
  scaled,
  stack,
  transpose,
  zeros,
  inScratch,
  type Matrix,
  type ScratchMatrix,
} from '../numerics/matrix';
import { memoFor } from '../numerics/memo';
import { withTemporaries } from '../numerics/temporaries';
import { withScratch } from '../numerics/wasm';
import { chunksOf, range, seededRandom, sum } from '../numerics/sequences';
import { addScaled, distance, dot3, ORIGIN, scale, sub, unit, type Vec3 } from '../numerics/vector3';
import type { Sampler } from '../solver/currents';
import { cellMoments, cellsOf } from '../solver/moments';

const random = seededRandom(5);
/** Plane waves, in radians per root-mean-square radius of the body. Their overlaps with a current are its signature. */
const WAVES = range(72).map((i): Vec3 =>
  scale(unit([random() - 0.5, random() - 0.5, random() - 0.5]), 0.8 + (4.5 * i) / 72),
);
/** A cosine and a sine for each wave, in three components. */
export const SIGNATURE_LENGTH = 6 * WAVES.length;
/** Under 1/√2, so that a mode that has mixed evenly with another is still recognised. */
export const RECOGNISED = 0.6;

function wavesOn(mesh: Mesh): Matrix {
  const { centres, weights } = cellsOf(mesh);
  const total = sum(weights);
  const middle = centres.reduce((so, centre, e) => addScaled(so, centre, weights[e] / total), ORIGIN);
  const radius = Math.sqrt(sum(centres.map((centre, e) => (distance(centre, middle) ** 2 * weights[e]) / total))) || 1;
  const waves = zeros(2 * WAVES.length, centres.length);
  centres.forEach((centre, e) => {
    const place = scale(sub(centre, middle), 1 / radius);
    WAVES.forEach((wave, w) => {
      const phase = dot3(wave, place);
      waves.data[2 * w * centres.length + e] = Math.cos(phase);
      waves.data[(2 * w + 1) * centres.length + e] = Math.sin(phase);
    });
  });
  return waves;
}

/** So many currents share one pass over the waves. */
const BATCH = 8;

/** What the signatures on a mesh need, found ahead of the first. */
export const prepareSignatures = memoFor(wavesOn);

/** One unit vector per current. */
export function signaturesOf({ mesh }: Sampler, currents: Float64Array[]): Float64Array[] {
  const overlapsOf = (waves: ScratchMatrix, batch: Float64Array[]) => {
    // Each current's cells × 3 become three rows.
    const moments = batch.map((current) =>
      transpose({ rows: waves.columns, columns: 3, data: cellMoments(mesh, current) }),
    );
    const overlaps = multiply(stack(...moments), waves, 'ABt');
    return batch.map((_, n) => {
      const { data } = transpose(rowRange(overlaps, 3 * n, 3 * n + 3));
      return scaled(data, 1 / (Math.sqrt(dot(data, data)) || 1));
    });
  };
  return withScratch(() => {
    const waves = inScratch(prepareSignatures(mesh));
    return chunksOf(currents, BATCH).flatMap((batch) => withTemporaries(() => overlapsOf(waves, batch)));
  });
}

/** For each new signature, the old one that it continues and whether with the same sign; null for a newcomer. */
export function recognise(old: Float64Array[], next: Float64Array[]): ({ index: number; sign: number } | null)[] {
  if (old.length === 0 || next.length === 0) return next.map(() => null);
  const overlaps = rowsOf(multiply(fromRows(next), fromRows(old), 'ABt'));
  return bestAssignment(
    overlaps.map((values) => values.map((value) => value * value)),
    old.length,
  ).map((index, n) =>
    index >= 0 && Math.abs(overlaps[n][index]) >= RECOGNISED ? { index, sign: Math.sign(overlaps[n][index]) } : null,
  );
}
