// Tracked, named curves with their resonances, from any solver.
import type { Band } from '../design/model';
import type { Complex, ComplexMatrix } from '../numerics/complex';
import { entry, fromRows, multiply, rowsOf } from '../numerics/matrix';
import { range } from '../numerics/sequences';
import type { ModeSet } from './eigenproblem';
import { nameModes } from './naming';
import type { Resonance } from './quantities';
import { resonancesOn, type Follower } from './resonances';
import type { Responses } from './responses';
import { drivenSamples, eigenvalueOn, placeOnTracks, type Solver, type Tracked } from './tracking';

export interface SweepRequest {
  band: Band;
  /** The frequencies to report. */
  frequenciesHz: number[];
  /** The least number of modes to report. */
  modes: number;
  /** Whether to keep what the analysis of feeds and fields needs. */
  withDetails?: boolean;
  /** Also report the tracker's own samples, which crowd where curves turn sharply. */
  withSamples?: boolean;
}

interface ModeCurve {
  name: string;
  /** J1, J2, …, where the user has called it something else. */
  number?: string;
  track: number;
  /** −1 where the track's currents are shown reversed, to continue an earlier version of the design. */
  sign?: number;
  /** Null where the mode is too weak to compute. */
  eigenvalues: (number | null)[];
  resonances: Resonance[];
}

/** How the modes at one frequency, listed by track, take part in the response to each excitation. */
export interface Detail extends Responses {
  tracks: number[];
  /** By mode and excitation: the reaction Jᵀ V, which for a gap is the mode's current through it. */
  couplings: Float64Array[];
  /** Their imaginary parts, which a part's modes have with sources on the background. */
  inducedCouplings?: Float64Array[];
  /** By mode and excitation: the mode's weight Jᵀ R I in the response. */
  weights: Complex[][];
}

export function detailOf({
  tracks,
  currents,
  induced,
  radiated,
  excitations,
  gapResponses,
  gapAdmittance,
  gapRadiation,
  gapAbsorption,
  gapModalPower,
  gapVolts,
}: Tracked): Detail {
  const [re, im] = (['re', 'im'] as const).map((part) =>
    multiply(
      radiated,
      fromRows(
        gapResponses.map((response) => response[part]),
        radiated.columns,
      ),
      'ABt',
    ),
  );
  return {
    tracks,
    gapResponses,
    gapAdmittance,
    gapRadiation,
    gapAbsorption,
    gapModalPower,
    gapVolts,
    couplings: rowsOf(multiply(currents, excitations, 'ABt')),
    ...(induced && { inducedCouplings: rowsOf(multiply(induced, excitations, 'ABt')) }),
    weights: range(radiated.rows).map((n) => gapResponses.map((_, g) => [entry(re, n, g), entry(im, n, g)])),
  };
}

export interface Sweep {
  frequenciesHz: number[];
  modes: ModeCurve[];
  gapAdmittance: ComplexMatrix[];
  /** Per frequency, if asked for. */
  details: Detail[];
}

/** What a sweep keeps of one frequency. `detail` has one entry or none. */
export const pointOf = (point: Tracked, withDetails = false) => ({
  frequencyHz: point.frequencyHz,
  eigenvalues: point.eigenvalues,
  tracks: point.tracks,
  gapAdmittance: point.gapAdmittance,
  detail: withDetails ? [detailOf(point)] : [],
});

export type SweepPoint = ReturnType<typeof pointOf>;

/** The sweep with more points, all in order of frequency. Both have details. */
export function insertPoints(sweep: Sweep, points: SweepPoint[]): Sweep {
  const allHz = [...sweep.frequenciesHz, ...points.map((point) => point.frequencyHz)];
  const order = range(allHz.length).sort((a, b) => allHz[a] - allHz[b]);
  function merged<T>(old: T[], valueAt: (point: SweepPoint) => T): T[] {
    const all = [...old, ...points.map(valueAt)];
    return order.map((i) => all[i]);
  }
  return {
    frequenciesHz: order.map((i) => allHz[i]),
    modes: sweep.modes.map((mode) => ({
      ...mode,
      eigenvalues: merged(mode.eigenvalues, (point) => eigenvalueOn(point, mode.track)),
    })),
    gapAdmittance: merged(sweep.gapAdmittance, (point) => point.gapAdmittance),
    details: merged(sweep.details, (point) => point.detail[0]),
  };
}

/** What a band model can do more quickly than any solver. */
interface Shortcuts {
  follow?: Follower;
  /** Runs the work of one point, which is solved and summarised. */
  forPoint?<T>(work: () => T): T;
}

/** Reports each mode that resonates, or is among the `modes` most significant at any reported frequency. */
export async function sweepModes(
  samples: Tracked[],
  solve: Solver,
  { frequenciesHz, modes, withDetails }: SweepRequest,
  { follow, forPoint = (work) => work() }: Shortcuts = {},
): Promise<Sweep> {
  const known = new Map(drivenSamples(samples).map((sample) => [sample.frequencyHz, sample]));
  const summarise = (point: Tracked) => pointOf(point, withDetails);
  const place = (solved: ModeSet) => summarise(placeOnTracks(samples, solved));
  const points = await Promise.all(
    frequenciesHz.map((hertz) =>
      forPoint(() => {
        const solved = known.has(hertz) ? undefined : solve(hertz);
        return solved instanceof Promise ? solved.then(place) : solved ? place(solved) : summarise(known.get(hertz)!);
      }),
    ),
  );
  const significant = new Set(points.flatMap(({ tracks }) => tracks.filter((track) => track >= 0).slice(0, modes)));
  const nearZero = samples.flatMap(({ tracks, eigenvalues }) => tracks.filter((_, n) => Math.abs(eigenvalues[n]) < 1));
  const candidates = await Promise.all(
    [...new Set([...significant, ...nearZero])].map(async (track) => ({
      track,
      resonances: await resonancesOn(track, samples, solve, follow),
    })),
  );
  const reported = candidates.filter(({ track, resonances }) => significant.has(track) || resonances.length > 0);
  return {
    frequenciesHz,
    modes: nameModes(reported, samples).map((mode) => ({
      ...mode,
      eigenvalues: points.map((point) => eigenvalueOn(point, mode.track)),
    })),
    gapAdmittance: points.map((point) => point.gapAdmittance),
    details: points.flatMap((point) => point.detail),
  };
}
