// Where each terminal is matched. It is found from the band model, so it does not depend on the sweep's points.
import { solveReduced } from '../modes/band-model';
import type { ModeSet } from '../modes/eigenproblem';
import { connect } from '../modes/network';
import { drivenSamples } from '../modes/tracking';
import { magnitude, minus, type Complex } from '../numerics/complex';
import { minBy, sum } from '../numerics/sequences';
import { subdivide } from '../numerics/subdivision';
import { distanceToSegment2, dot2, sidesOf } from '../numerics/vector2';
import { FINEST_STEP, mayHideResonance, MOST_ADDED, portStateOf, type PortState } from './port-resonances';
import { decibels, MATCH_LEVELS_DB } from './ports';
import type { Solved } from './solved';
import { requirePorts, terminalsAt, type PortOptions } from './terminals';

interface MatchedBand {
  levelDb: number;
  fromHz: number;
  toHz: number;
  /** Whether it is still matched at the start or the stop of the sweep, so that it goes on beyond. */
  isOpenBelow: boolean;
  isOpenAbove: boolean;
}

export interface TerminalMatch {
  name: string;
  /** The least reflection in the band, and where it is. */
  bestDb: number;
  bestHz: number;
  /** By level, then by frequency. */
  bands: MatchedBand[];
}

/** Near a level, steps in the reflection coefficient are kept below this. An arc then leaves its chord by about 1e-4. */
const EDGE_CHORD = 0.02;

const amplitude = (levelDb: number) => 10 ** (levelDb / 20);

function isCoarseAtEdge(from: Complex, to: Complex): boolean {
  const chord = magnitude(minus(to, from));
  const [least, most] = [distanceToSegment2([0, 0], from, to), Math.max(magnitude(from), magnitude(to))];
  // The arc may stray from its chord by half the chord's length.
  const isNear = (level: number) => level > least - chord / 2 && level < most + chord / 2;
  return chord > EDGE_CHORD && MATCH_LEVELS_DB.map(amplitude).some(isNear);
}

/** The shares of the way from `from` to `to` between which the chord is inside a circle about the origin. */
function insideCircle(from: Complex, to: Complex, radius: number): [number, number] | null {
  const step = minus(to, from);
  const [a, b, c] = [dot2(step, step), dot2(from, step), dot2(from, from) - radius * radius];
  const root = Math.sqrt(b * b - a * c);
  const enter = c <= 0 ? 0 : (-b - root) / a;
  const leave = magnitude(to) <= radius ? 1 : (-b + root) / a;
  return enter >= 0 && enter <= leave && leave <= 1 ? [enter, leave] : null;
}

type Step = [PortState, PortState];

const frequencyIn = ([low, high]: Step, share: number) => (1 - share) * low.frequencyHz + share * high.frequencyHz;

function bandsBelow(steps: Step[], terminal: number, levelDb: number): MatchedBand[] {
  const bands: [number, number][] = [];
  for (const [low, high] of steps) {
    const inside = insideCircle(low.reflections[terminal], high.reflections[terminal], amplitude(levelDb));
    if (!inside) continue;
    const [fromHz, toHz] = inside.map((share) => frequencyIn([low, high], share));
    if (bands.at(-1)?.[1] === fromHz) bands.at(-1)![1] = toHz;
    else bands.push([fromHz, toHz]);
  }
  return bands.map(([fromHz, toHz]) => ({
    levelDb,
    fromHz,
    toHz,
    isOpenBelow: fromHz === steps[0][0].frequencyHz,
    isOpenAbove: toHz === steps.at(-1)![1].frequencyHz,
  }));
}

/** The chords leave the arc, so the nearest point of the nearest chord is solved, and then again on the shorter chords. */
const BEST_REFINEMENTS = 4;

function bestOf(
  samples: PortState[],
  terminal: number,
  sampleAt: (frequencyHz: number) => PortState,
): Pick<TerminalMatch, 'bestDb' | 'bestHz'> {
  const chordOf = (step: Step) => step.map(({ reflections }) => reflections[terminal]) as [Complex, Complex];
  const known = [...samples];
  for (let round = 0; round < BEST_REFINEMENTS && known.length > 1; round++) {
    const nearest = minBy(sidesOf(known, false), (step) => distanceToSegment2([0, 0], ...chordOf(step)))!;
    const [from, to] = chordOf(nearest);
    const step = minus(to, from);
    const share = -dot2(from, step) / dot2(step, step);
    if (!(share > 0 && share < 1)) break;
    known.splice(known.indexOf(nearest[1]), 0, sampleAt(frequencyIn(nearest, share)));
  }
  const best = minBy(known, ({ reflections }) => magnitude(reflections[terminal]))!;
  return { bestDb: decibels(best.reflections[terminal]), bestHz: best.frequencyHz };
}

/** The total width of the bands below −10 dB, in Hz. */
export const matchedWidth = ({ bands }: TerminalMatch) =>
  sum(bands.filter(({ levelDb }) => levelDb === -10).map(({ fromHz, toHz }) => toHz - fromHz));

export function matchOf({ model, bandModel, samples: tracked }: Solved, options: PortOptions = {}): TerminalMatch[] {
  requirePorts(model);
  const stateOf = (bare: ModeSet) => portStateOf(model, [options], bare);
  const sampleAt = (hertz: number) => stateOf(solveReduced(bandModel, hertz));
  const { samples } = subdivide(drivenSamples(tracked).map(stateOf), {
    sampleAt,
    isTooLong: (low, high) =>
      low.reflections.some((from, t) => isCoarseAtEdge(from, high.reflections[t])) || mayHideResonance(low, high),
    finestStep: FINEST_STEP,
    most: 2 * MOST_ADDED,
  });
  const steps: Step[] = samples.length > 1 ? sidesOf(samples, false) : [[samples[0], samples[0]]];
  const { gapAdmittance } = connect(model, tracked[0], tracked[0].frequencyHz);
  return terminalsAt(gapAdmittance, model, options).map(({ name }, t) => ({
    name,
    ...bestOf(samples, t, sampleAt),
    bands: MATCH_LEVELS_DB.flatMap((levelDb) => bandsBelow(steps, t, levelDb)),
  }));
}
