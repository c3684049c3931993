// Where a tracked eigenvalue rises through zero, and how sharply.
import { dot, row } from '../numerics/matrix';
import type { Eigenpair } from '../numerics/rayleigh';
import { findRoot, type Sample } from '../numerics/roots';
import { sidesOf } from '../numerics/vector2';
import type { Resonance } from './quantities';
import { eigenvalueOn, isGentle, nearestSample, placeOnTracks, type Solver, type Tracked } from './tracking';

/** Relative. A resonance is placed to rounding, so that Q is taken there however high it is; its edges need less. */
const TOLERANCE = { resonance: 1e-13, halfPower: 1e-10 };
/** The central difference for Q spans at most this much frequency and λ: above their noise, and below their bending. */
const SLOPE_STEP = { frequency: 2e-4, eigenvalue: 2e-3 };

/** Refines the mode at a frequency that a current is close to, for far less than a solve for all modes. */
export type Follower = (frequencyHz: number, guess: Float64Array) => Eigenpair | null;

/** A followed mode is the track's own if it explains this share of the nearest sample's; a swapped one scores half. */
const SAME_MODE = 0.8;

function eigenvaluesAlong(track: number, samples: Tracked[], solve: Solver, follow?: Follower) {
  const found: { frequencyHz: number; vector: Float64Array }[] = [];
  function followed(frequencyHz: number): number | undefined {
    const sample = nearestSample(samples, frequencyHz);
    const n = sample.tracks.indexOf(track);
    if (!follow || n < 0) return undefined;
    const starts = [{ frequencyHz: sample.frequencyHz, vector: row(sample.currents, n) }, ...found];
    const mode = follow(frequencyHz, nearestSample(starts, frequencyHz).vector);
    if (!mode || Math.abs(dot(mode.vector, row(sample.radiated, n)) ** 2 - 1) > 1 - SAME_MODE) return undefined;
    found.push({ frequencyHz, vector: mode.vector });
    return mode.value;
  }
  return async (hertz: number) =>
    followed(hertz) ?? eigenvalueOn(placeOnTracks(samples, await solve(hertz)), track) ?? NaN;
}

export async function resonancesOn(
  track: number,
  samples: Tracked[],
  solve: Solver,
  follow?: Follower,
): Promise<Resonance[]> {
  const curve = samples.map((sample): Sample => [sample.frequencyHz, eigenvalueOn(sample, track) ?? NaN]);
  const eigenvalueAt = eigenvaluesAlong(track, samples, solve, follow);

  async function crossing(level: number, [low, high]: Sample[], tolerance: number): Promise<number> {
    const [hertz] = await findRoot(
      async (f) => (await eigenvalueAt(f)) - level,
      [low[0], low[1] - level],
      [high[0], high[1] - level],
      tolerance,
    );
    return hertz;
  }

  /** Walks from a sample away from the resonance until |λ| reaches 1. */
  function halfPower(start: number, level: 1 | -1): Promise<number> | null {
    let i = start;
    while (Math.abs(curve[i]?.[1]) < 1) i += level;
    return curve[i] && curve[i][1] * level >= 1
      ? crossing(level, [curve[i - level], curve[i]], TOLERANCE.halfPower)
      : null;
  }

  async function resonanceIn(step: number, ends: Sample[]): Promise<Resonance> {
    const frequencyHz = await crossing(0, ends, TOLERANCE.resonance);
    const roughSlope = (ends[1][1] - ends[0][1]) / (ends[1][0] - ends[0][0]);
    const delta = Math.min(SLOPE_STEP.frequency * frequencyHz, SLOPE_STEP.eigenvalue / roughSlope);
    const [below, above, lowerHz, upperHz] = await Promise.all([
      eigenvalueAt(frequencyHz - delta),
      eigenvalueAt(frequencyHz + delta),
      halfPower(step, -1),
      halfPower(step + 1, 1),
    ]);
    const slope = (above - below) / (2 * delta);
    return {
      frequencyHz,
      lowerHz,
      upperHz,
      qHarrington: (frequencyHz / 2) * (Number.isFinite(slope) ? slope : roughSlope),
    };
  }

  // A sign change that is not gentle is λ passing through infinity.
  return Promise.all(
    sidesOf(curve, false).flatMap((ends, step) =>
      ends[0][1] < 0 && ends[1][1] >= 0 && isGentle(ends[0][1], ends[1][1]) ? [resonanceIn(step, ends)] : [],
    ),
  );
}
