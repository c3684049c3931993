// From the projected operator to tracked curves, unless the band model turns out to need more anchors.
import type { Mesh } from '../mesh/mesh';
import type { Matrix } from '../numerics/matrix';
import { sortedUnion } from '../numerics/sequences';
import { withTemporaries } from '../numerics/temporaries';
import type { Circuit } from '../solver/circuit';
import { doubtfulFrequencies, excessOf, isSeriesInDoubt, worstError, type AnchorCount } from './band-check';
import { solveChecked, type CheckedModeSet, type ModelError } from './band-error';
import { buildBandModel, followMode, restrict, solveReduced, type BandModel } from './band-model';
import { fitSeries, type SampledPiece } from './band-nodes';
import type { ModeSet } from './eigenproblem';
import { fitSoilSeries, type SampledSoil } from './soil-series';
import { sweepModes, type Sweep, type SweepRequest } from './sweep';
import { trackModes, type Tracked } from './tracking';

/** The EFIE on a basis of r × N. It holds no circuit, so it serves any. */
export interface Projection {
  basis: Matrix;
  pieces: SampledPiece[];
  soil: SampledSoil[];
}

export interface Verification {
  anchors: AnchorCount[];
  /** Full solutions that are reported as they are. */
  exact: ModeSet[];
  /** Whether the model may still be sent back for more anchors. */
  mayDoubt: boolean;
}

export interface BandOutcome {
  bandModel: BandModel;
  /** The tracker's own, which do not depend on the sweep's points. */
  samples: Tracked<CheckedModeSet>[];
  sweep: Sweep;
  error: ModelError;
  /** False if the band has more sharp features than there was room to follow. */
  isComplete: boolean;
}

/** Where the next anchors should go. */
export interface Doubts {
  doubtsHz: number[];
  /** Every node should be filled. */
  doubtsGrid?: boolean;
}

const NONE: ModelError = { angleDeg: 0, reflection: 0 };

export async function sweepBand(
  mesh: Mesh,
  circuit: Circuit,
  { basis, pieces, soil }: Projection,
  request: SweepRequest,
  { anchors, exact, mayDoubt }: Verification,
): Promise<BandOutcome | Doubts> {
  const series = pieces.map(fitSeries);
  const bandModel = buildBandModel(mesh, basis, series, circuit, request.modes, soil.map(fitSoilSeries));
  const known = new Map(
    exact.map((modes) => [modes.frequencyHz, { ...restrict(bandModel, modes), error: NONE, basisError: NONE }]),
  );
  const solve = (hertz: number) => known.get(hertz) ?? solveReduced(bandModel, hertz);
  const anchorsHz = anchors.map((anchor) => anchor.frequencyHz);
  let isDoubted = false;
  function check(hertz: number, isDriven = true): CheckedModeSet {
    const modes = known.get(hertz) ?? solveChecked(bandModel, hertz, isDriven);
    isDoubted ||= mayDoubt && !anchorsHz.includes(hertz) && excessOf(modes) > 1;
    return modes;
  }
  const { samples, isComplete } = await trackModes(check, request.band, request.modes, anchorsHz, {
    solve: (hertz) => check(hertz, request.withSamples === true),
    isWorthwhile: () => !isDoubted,
  });
  const doubtsHz = mayDoubt ? doubtfulFrequencies(samples, anchors) : [];
  const doubtsGrid = mayDoubt && pieces.some(({ gridErrors }) => gridErrors) && isSeriesInDoubt(samples);
  if (doubtsHz.length > 0 || doubtsGrid) return { doubtsHz, doubtsGrid };
  const samplesHz = samples.map((sample) => sample.frequencyHz);
  const frequenciesHz = request.withSamples ? sortedUnion(request.frequenciesHz, samplesHz) : request.frequenciesHz;
  const sweep = await sweepModes(
    samples,
    solve,
    { ...request, frequenciesHz },
    { follow: (hertz, guess) => followMode(bandModel, hertz, guess), forPoint: withTemporaries },
  );
  return { bandModel, samples, sweep, error: worstError(samples), isComplete };
}
