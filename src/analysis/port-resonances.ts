// Finds every resonance of the driven antenna, however narrow. docs/theory.md says why none is missed.
import type { Model } from '../design/model';
import { doubtfulFrequencies, worstError, type AnchorCount } from '../modes/band-check';
import { solveChecked, type CheckedModeSet, type ModelError } from '../modes/band-error';
import type { BandOutcome, Doubts } from '../modes/band-sweep';
import { connect, electricalLengths, networkMatrices, terminatedSystem } from '../modes/network';
import type { Responses } from '../modes/responses';
import { pointOf, type SweepPoint } from '../modes/sweep';
import { drivenSamples, placeOnTracks } from '../modes/tracking';
import { magnitude, minus, plus, relativeChange, type Complex, type ComplexMatrix } from '../numerics/complex';
import { sum } from '../numerics/sequences';
import { subdivide } from '../numerics/subdivision';
import { distanceToSegment2, sidesOf } from '../numerics/vector2';
import { currentOf, driveOf, sourcesOf } from './drive';
import { portAdmittance, portImpedance, reflectionOf, scattering } from './ports';
import { FEEDINGS, referencesOf, terminalsAt, type PortOptions } from './terminals';

/** Before lines and parallel loads are connected. */
type Bare = Responses & { frequencyHz: number };

/** The driven antenna at one frequency. */
export interface PortState {
  frequencyHz: number;
  bare: Bare;
  /** By terminal, for each reading in turn. */
  reflections: Complex[];
  /** Each is singular at the poles of some curve. */
  denominators: ComplexMatrix[];
  /** Of each line, in radians. */
  phases: number[];
  /** The total current under each source: real parts, then imaginary. */
  currents: number[][];
  /** What port plots draw, each with the size below which its detail is of no interest. */
  plotted: { values: readonly number[]; floor: number }[];
}

/** The relative change allowed in one step: twenty steps go round a resonance's circle. */
const LARGEST_CHANGE = 0.3;
/** Of the distance from a perfect match, so that the bottom of a dip is drawn within 0.3 dB. */
const LARGEST_CHORD = 0.5;
/** −40 dB, where the plots end. */
const LEAST_WAVE = 0.01;
/** Reported points are enough if straight lines between them miss nothing by this share, which is 0.4 dB. */
const VISIBLE = 0.05;
/** A pole on the axis itself, as in a lossless stub, would be approached for ever. */
export const FINEST_STEP = 1e-10;
/** About forty resonances of Q = 10⁶, and ten seconds' work. */
export const MOST_ADDED = 4000;

export function portStateOf(model: Model, readings: PortOptions[], bare: Bare): PortState {
  const { frequencyHz } = bare;
  const connected = connect(model, bare, frequencyHz);
  const { gapAdmittance } = connected;
  const hasPorts = model.ports.length > 0;
  const terminals = hasPorts ? readings.flatMap((reading) => terminalsAt(gapAdmittance, model, reading)) : [];
  const reflections = terminals.map(({ impedance, ohms }) => reflectionOf(impedance, ohms));
  const references = referencesOf(model, readings[0]);
  const waves = model.ports.length > 1 ? scattering(portImpedance(gapAdmittance, model), references).flat() : [];
  return {
    frequencyHz,
    bare,
    reflections,
    denominators: [
      ...networkMatrices(model, bare.gapAdmittance, frequencyHz),
      ...(model.loads.some(({ ohms }) => ohms > 0) ? [terminatedSystem(gapAdmittance, model)] : []),
      ...(hasPorts ? [portAdmittance(gapAdmittance, model), terminatedSystem(gapAdmittance, model, references)] : []),
      ...terminals.flatMap(({ impedance, ohms }) => [[[impedance]], [[plus(impedance, [ohms, 0])]]]),
    ],
    phases: electricalLengths(model, frequencyHz),
    currents: sourcesOf(model).map((source) => {
      const { re, im } = currentOf(driveOf(model, source, connected), connected);
      return [...re, ...im];
    }),
    plotted: [
      ...terminals.map(({ impedance }) => ({ values: impedance, floor: 0 })),
      ...[...reflections, ...waves].map((wave) => ({ values: [magnitude(wave)], floor: LEAST_WAVE })),
    ],
  };
}

const size = (values: readonly number[]) => Math.sqrt(values.reduce((total, value) => total + value * value, 0));

/** How far `values` lie from the point at `share` of the way from `from` to `to`. */
const offset = (values: readonly number[], from: readonly number[], to: readonly number[], share: number) =>
  size(values.map((value, i) => value - from[i] - share * (to[i] - from[i])));

/** Whether a resonance could lie between two states, or so near that a straight line would not follow it. */
export function mayHideResonance(low: PortState, high: PortState): boolean {
  return (
    low.phases.some((phase, l) => high.phases[l] - phase > LARGEST_CHANGE) ||
    low.reflections.some((from, t) => {
      const to = high.reflections[t];
      return magnitude(minus(to, from)) > LARGEST_CHORD * Math.max(LEAST_WAVE, distanceToSegment2([0, 0], from, to));
    }) ||
    low.currents.some((from, s) => offset(high.currents[s], from, from, 0) > LARGEST_CHANGE * size(from)) ||
    low.denominators.some((from, d) => relativeChange(from, high.denominators[d]) > LARGEST_CHANGE)
  );
}

function isOffLine(state: PortState, low: PortState, high: PortState): boolean {
  const share = (state.frequencyHz - low.frequencyHz) / (high.frequencyHz - low.frequencyHz);
  return (
    state.currents.some(
      (values, s) => offset(values, low.currents[s], high.currents[s], share) > VISIBLE * size(values),
    ) ||
    state.plotted.some(
      ({ values, floor }, c) =>
        offset(values, low.plotted[c].values, high.plotted[c].values, share) > VISIBLE * Math.max(floor, size(values)),
    )
  );
}

/** An arc this much longer than its chord is nearly a half circle: the resonance is about as narrow as the step. */
const HALF_TURN = 1.4;

function holdsNarrowResonance(states: PortState[]): boolean {
  const curves = states.map(({ currents, reflections }) => [...currents, ...reflections]);
  const apart = (a: readonly number[], b: readonly number[]) => offset(a, b, b, 0);
  return curves[0].some((first, c) => {
    const arc = sum(sidesOf(curves, false).map(([a, b]) => apart(a[c], b[c])));
    return arc > HALF_TURN * apart(first, curves.at(-1)![c]);
  });
}

const isChecked = (bare: Bare): bare is CheckedModeSet => 'error' in bare;

export interface ExtraPoints {
  points: SweepPoint[];
  error: ModelError;
  isComplete: boolean;
}

/**
 * The points to add where those `reported`, which are sorted, would miss or distort a resonance. With `anchors` it
 * first checks the band model there, since a sharp match magnifies its error. With `onlyNarrow`, a resonance
 * that is wider than a step gets none.
 */
export function portResonancePoints(
  model: Model,
  { bandModel, samples: tracked }: Pick<BandOutcome, 'bandModel' | 'samples'>,
  reported: Bare[],
  anchors: AnchorCount[] | null,
  onlyNarrow = false,
): ExtraPoints | Doubts {
  const readings = FEEDINGS.slice(0, model.ports.length > 1 ? undefined : 1).map((feeding) => ({ feeding }));
  const stateOf = (bare: Bare) => portStateOf(model, readings, bare);
  const known = new Map([...reported, ...drivenSamples(tracked)].map((bare) => [bare.frequencyHz, bare]));
  const { samples, isComplete } = subdivide(
    [...known.values()].sort((a, b) => a.frequencyHz - b.frequencyHz).map(stateOf),
    {
      sampleAt: (hertz) => stateOf(solveChecked(bandModel, hertz)),
      isTooLong: mayHideResonance,
      finestStep: FINEST_STEP,
      most: MOST_ADDED,
    },
  );
  const checked = samples.map(({ bare }) => bare).filter(isChecked);
  const doubtsHz = anchors ? doubtfulFrequencies(checked, anchors) : [];
  if (doubtsHz.length > 0) return { doubtsHz };
  const reportedHz = new Set(reported.map(({ frequencyHz }) => frequencyHz));
  const ends = samples.flatMap(({ frequencyHz }, i) => (reportedHz.has(frequencyHz) ? [i] : []));
  const added = sidesOf(ends, false).flatMap(([low, high]) => {
    if (onlyNarrow && !holdsNarrowResonance(samples.slice(low, high + 1))) return [];
    const between = samples.slice(low + 1, high);
    return between.some((state) => isOffLine(state, samples[low], samples[high])) ? between : [];
  });
  const points = added
    .map(({ bare }) => bare)
    .filter(isChecked)
    .map((modes) => pointOf(placeOnTracks(tracked, modes), true));
  return { points, error: worstError(checked), isComplete };
}
