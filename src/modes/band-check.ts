// Finds where the band model cannot be trusted, and so where the next anchors should go.
import { maxOf, minBy } from '../numerics/sequences';
import { sidesOf } from '../numerics/vector2';
import type { ModelError, CheckedModeSet } from './band-error';

/** Too small to see on a plot, and a tenth or less of what the mesh itself leaves. */
export const ALLOWED_ERROR: ModelError = { angleDeg: 0.05, reflection: 1e-3 };

/** `negativeInertia` is null for an anchor that was solved with other loads, or whose factorisation cannot tell. */
export interface AnchorCount {
  frequencyHz: number;
  negativeInertia: number | null;
}

/** The basis may take this share of the allowed error. The rest is for the series, which more anchors cannot mend. */
const BASIS_SHARE = 0.85;

const shareOfAllowed = (error: ModelError) =>
  Math.max(error.angleDeg / ALLOWED_ERROR.angleDeg, error.reflection / ALLOWED_ERROR.reflection);

export const excessOf = ({ basisError }: CheckedModeSet) => shareOfAllowed(basisError) / BASIS_SHARE;

/** Whether the operator between the nodes takes more than its share of the allowed error. */
export const isSeriesInDoubt = (samples: CheckedModeSet[]) =>
  samples.some(
    ({ error, basisError }) =>
      shareOfAllowed({
        angleDeg: error.angleDeg - basisError.angleDeg,
        reflection: error.reflection - basisError.reflection,
      }) >
      1 - BASIS_SHARE,
  );

export const worstError = (samples: { error: ModelError }[]): ModelError => ({
  angleDeg: maxOf(
    samples.map(({ error }) => error.angleDeg),
    0,
  ),
  reflection: maxOf(
    samples.map(({ error }) => error.reflection),
    0,
  ),
});

/** How many resonances lie between two frequencies, if that is known. */
const crossings = ({ negativeInertia: low }: AnchorCount, { negativeInertia: high }: AnchorCount) =>
  low === null || high === null ? null : low - high;

/**
 * Between each two anchors: the sample with the largest residual if that is too large, which also exposes a false
 * resonance; else the middle, if the full matrix counts another number of resonances there than the model.
 * `samples` must include every anchor's frequency.
 */
export function doubtfulFrequencies(samples: CheckedModeSet[], anchors: AnchorCount[]): number[] {
  const ordered = anchors.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  return sidesOf(ordered, false).flatMap(([low, high]) => {
    const span = samples.filter(({ frequencyHz }) => frequencyHz >= low.frequencyHz && frequencyHz <= high.frequencyHz);
    const worst = minBy(span.slice(1, -1), (sample) => -excessOf(sample));
    if (worst && excessOf(worst) > 1) return [worst.frequencyHz];
    const [full, reduced] = [crossings(low, high), crossings(span[0], span.at(-1)!)];
    const agrees = full === null || reduced === null || full === reduced;
    return agrees ? [] : [(low.frequencyHz + high.frequencyHz) / 2];
  });
}

/** Resonances crowd where like parts couple, and some among them are then very narrow. */
const CROWD = 4;

/** The middle of the two neighbouring anchors with the most resonances between them, if those are a crowd. */
export function mostCrowdedHz(anchors: AnchorCount[]): number | undefined {
  const ordered = anchors.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  const crowded = sidesOf(ordered, false).filter((ends) => (crossings(...ends) ?? 0) >= CROWD);
  const ends = minBy(crowded, (each) => -crossings(...each)!);
  return ends && (ends[0].frequencyHz + ends[1].frequencyHz) / 2;
}
