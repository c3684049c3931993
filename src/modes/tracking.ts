// Follows every mode across the band, halving the step wherever the match is unclear or a resonance could hide.
import type { Band } from '../design/model';
import { linearSpace, minBy, range, sortedUnion } from '../numerics/sequences';
import { sidesOf } from '../numerics/vector2';
import { NEXT_IN_LINE, type ModeSet } from './eigenproblem';
import { alignToGaps, matchModes, type Match } from './matching';

export type Solver<Modes extends ModeSet = ModeSet> = (frequencyHz: number) => Modes | Promise<Modes>;

/** Modes whose rows belong to numbered tracks. Rows are in order of significance. */
export type Tracked<Modes extends ModeSet = ModeSet> = Modes & { tracks: number[] };

/** The first steps: this many across the band, in which an ordinary mode turns little enough to be recognised. */
const STEPS = 50;
/** At the bottom of a wide band those steps would be octaves. */
const WIDEST_RATIO = 1.12;
/** Each narrow resonance takes some twenty samples, and each sample holds its modes' currents. */
const MOST_SAMPLES = { count: 4000, bytes: 1e9 };
/** A mode has been followed if its successor explains this share of it; swapped modes score about half. */
const CLEAR = 0.9;
/** Of the characteristic angle in one step. Ten steps then draw a resonance, and none can jump through λ = ∞ unseen. */
const STEEPEST_RADIANS = 0.3;
/** Below these |λ| a mode is near its resonance, is worth following, or is significant enough to follow closely. */
const EIGENVALUE_LEVELS = { resonant: 3, wanted: 10, significant: 100 };
/** Relative steps below which a weak mode, a significant one or a hidden resonance is given up on. */
const FINEST = { weak: 1e-2, significant: 2e-4, resonance: 1e-9 };

/** The steps do not depend on the sweep's points, so neither do the tracks. */
function trackingGrid({ startHz, stopHz }: Band, extra: number[]): number[] {
  const grid = sidesOf(linearSpace(startHz, stopHz, STEPS + 1), false).flatMap(([from, to]) => {
    const steps = Math.ceil(Math.log(to / from) / Math.log(WIDEST_RATIO));
    return range(steps).map((i) => from * (to / from) ** (i / steps));
  });
  return sortedUnion([startHz, stopHz], grid, extra);
}

export const isGentle = (from: number, to: number) => Math.abs(Math.atan(to) - Math.atan(from)) <= STEEPEST_RADIANS;

/** How many zeros of λ lie in a step without showing on any track. */
function hiddenCrossings(old: ModeSet, { modes, rows }: Match<ModeSet>): number {
  if (old.negativeInertia === null || modes.negativeInertia === null) return 0;
  const seen = rows.reduce((net, j, i) => {
    const [from, to] = [old.eigenvalues[i], modes.eigenvalues[j]];
    return j >= 0 && isGentle(from, to) ? net + +(from < 0) - +(to < 0) : net;
  }, 0);
  return old.negativeInertia - modes.negativeInertia - seen;
}

/** Why a step must be halved, if it must: a resonance could hide in it, or a mode is not clearly recognised. */
function faultOf(old: ModeSet, match: Match<ModeSet>, wanted: number): 'resonance' | 'unclear' | undefined {
  const step = match.modes.frequencyHz / old.frequencyHz - 1;
  if (step > FINEST.resonance && hiddenCrossings(old, match) !== 0) return 'resonance';
  let isUnclear = false;
  for (const [i, from] of old.eigenvalues.entries()) {
    const to = match.modes.eigenvalues[match.rows[i]] ?? Infinity;
    const least = Math.min(Math.abs(from), Math.abs(to));
    if (least < EIGENVALUE_LEVELS.resonant && !isGentle(from, to)) {
      if (step > FINEST.resonance) return 'resonance';
      continue;
    }
    const matters = i < wanted + NEXT_IN_LINE || least < EIGENVALUE_LEVELS.wanted;
    const finest = least < EIGENVALUE_LEVELS.significant ? FINEST.significant : FINEST.weak;
    isUnclear ||= matters && match.clarity[i] < CLEAR && step > finest;
  }
  return isUnclear ? 'unclear' : undefined;
}

/** Gives a solution the tracks of a nearby sample; −1 marks a mode that is not there. */
function inherit<Modes extends ModeSet>(
  { tracks }: Pick<Tracked, 'tracks'>,
  { modes, rows }: Match<Modes>,
): Tracked<Modes> {
  return { ...modes, tracks: modes.eigenvalues.map((_, j) => tracks[rows.indexOf(j)] ?? -1) };
}

export interface Recognising<Modes extends ModeSet> {
  /** For the samples that serve only to tell modes apart. */
  solve: Solver<Modes>;
  /** Once it is not, resonances are still found, but modes may be mistaken for others. */
  isWorthwhile(): boolean;
}

export async function trackModes<Modes extends ModeSet>(
  solve: Solver<Modes>,
  band: Band,
  wanted: number,
  extraHz: number[],
  recognising: Recognising<Modes> = { solve, isWorthwhile: () => true },
): Promise<{ samples: Tracked<Modes>[]; isComplete: boolean }> {
  const pending: Modes[] = (await Promise.all(trackingGrid(band, extraHz).map((hertz) => solve(hertz)))).reverse();
  const first = alignToGaps(pending.pop()!);
  let trackCount = first.eigenvalues.length;
  const samples: Tracked<Modes>[] = [{ ...first, tracks: range(trackCount) }];
  let [bytes, isComplete] = [0, true];
  while (pending.length > 0) {
    const [old, next] = [samples.at(-1)!, pending.at(-1)!];
    const match = matchModes(old, next);
    const fault = faultOf(old, match, wanted);
    if (isComplete && (fault === 'resonance' || (fault && recognising.isWorthwhile()))) {
      isComplete = samples.length < MOST_SAMPLES.count && bytes < MOST_SAMPLES.bytes;
      pending.push(await (fault === 'resonance' ? solve : recognising.solve)((old.frequencyHz + next.frequencyHz) / 2));
      continue;
    }
    bytes += 2 * next.currents.data.byteLength + 3 * next.excitations.data.byteLength;
    const sample = inherit(old, match);
    samples.push({ ...sample, tracks: sample.tracks.map((track) => (track < 0 ? trackCount++ : track)) });
    pending.pop();
  }
  return { samples, isComplete };
}

export const nearestSample = <Sample extends { frequencyHz: number }>(samples: Sample[], frequencyHz: number) =>
  minBy(samples, (sample) => Math.abs(sample.frequencyHz - frequencyHz))!;

/** A solution between the samples, with their tracks and signs. */
export function placeOnTracks<Modes extends ModeSet>(samples: Tracked[], modes: Modes): Tracked<Modes> {
  const nearest = nearestSample(samples, modes.frequencyHz);
  return inherit(nearest, matchModes(nearest, modes));
}

/** Those that have the responses to the excitations; the first always has. */
export const drivenSamples = <Modes extends ModeSet>(samples: Modes[]) =>
  samples.filter(({ gapResponses }) => gapResponses.length === samples[0].gapResponses.length);

export const eigenvalueOn = (sample: Pick<Tracked, 'eigenvalues' | 'tracks'>, track: number): number | null =>
  sample.eigenvalues[sample.tracks.indexOf(track)] ?? null;
