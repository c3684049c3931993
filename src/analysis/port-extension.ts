// The delay of the cable and connector between a network analyser's plane and the antenna's port.
import { InputError, quote } from '../design/problem';
import type { Measurement } from '../design/schema';
import { formatHz, tidy } from '../design/units';
import { TURN } from '../numerics/angles';
import { conjugate, fromPolar, plus, times, timesReal, type Complex } from '../numerics/complex';
import { linearSpace, maxOf, minBy, sum } from '../numerics/sequences';
import { sidesOf } from '../numerics/vector2';
import { measuredWave } from './measurement';
import { portImpedance, scattering } from './ports';
import type { Solved } from './solved';
import { requirePorts } from './terminals';

/** A calibration may reach a little past the port. Some ten metres of cable are the most. */
const [LEAST_SECONDS, MOST_SECONDS] = [-0.5e-9, 50e-9];
const [FEWEST_POINTS, MOST_POINTS] = [5, 400];

/** The simulated S11 at any frequency, in the measurement's reference impedances. It is held beyond the band's ends. */
export function simulatedReflection(
  { sweep, model }: Solved,
  { referenceOhms }: Measurement,
): (hertz: number) => Complex {
  const references = model.ports.map((port, p) => referenceOhms[p] ?? port.referenceOhms);
  const waves = sweep.gapAdmittance.map((admittance) => scattering(portImpedance(admittance, model), references)[0][0]);
  const known = sweep.frequenciesHz;
  return (hertz) => {
    const next = known.findIndex((each) => each >= hertz);
    if (next <= 0) return waves.at(next)!;
    const share = (hertz - known[next - 1]) / (known[next] - known[next - 1]);
    return plus(timesReal(waves[next - 1], 1 - share), timesReal(waves[next], share));
  };
}

/** The numbers of the measured frequencies that lie in the band, thinned evenly. */
export function pointsInBand({ model }: Solved, { name, frequenciesHz }: Measurement): number[] {
  requirePorts(model);
  const { startHz, stopHz } = model.sweep;
  const points = frequenciesHz.flatMap((hertz, f) => (hertz >= startHz && hertz <= stopHz ? [f] : []));
  if (points.length >= FEWEST_POINTS) return points.filter((_, i) => i % Math.ceil(points.length / MOST_POINTS) === 0);
  throw new InputError({
    place: `The measurement ${quote(name)}`,
    cause: `It has fewer than ${FEWEST_POINTS} frequencies in the band.`,
    remedy: `Put the band between ${formatHz(frequenciesHz[0])} and ${formatHz(frequenciesHz.at(-1)!)}, or measure more points.`,
  });
}

/** One way, in seconds: the delay that brings the measured S11 closest to the simulated one. */
export function fittedDelay(solved: Solved, measurement: Measurement): number {
  const simulated = simulatedReflection(solved, measurement);
  const terms = pointsInBand(solved, measurement).map((f) => {
    const hertz = measurement.frequenciesHz[f];
    return { hertz, product: times(measuredWave({ ...measurement, delaySeconds: 0 }, f), conjugate(simulated(hertz))) };
  });
  const mismatch = (seconds: number) =>
    -sum(terms.map(({ hertz, product }) => times(product, fromPolar(1, 2 * TURN * hertz * seconds))[0]));
  // Beyond a quarter turn between two points, a longer line looks like a shorter one.
  const longest = Math.min(MOST_SECONDS, 1 / (4 * maxOf(sidesOf(terms, false).map(([a, b]) => b.hertz - a.hertz))));
  const step = 1 / (64 * terms.at(-1)!.hertz);
  const rough = minBy(
    linearSpace(Math.max(LEAST_SECONDS, -longest), longest, 2 + Math.ceil((longest - LEAST_SECONDS) / step)),
    mismatch,
  )!;
  return tidy(minBy(linearSpace(rough - step, rough + step, 201), mismatch)!, 5);
}
