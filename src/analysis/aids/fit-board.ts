// The permittivity and loss of the board that best explain a measured |S11|, which no port extension changes.
import { boardsOf } from '../../design/boards';
import type { Design, Measurement } from '../../design/schema';
import { formatSi, tidy } from '../../design/units';
import { magnitude } from '../../numerics/complex';
import { dot } from '../../numerics/matrix';
import { linearSpace, minBy, sum } from '../../numerics/sequences';
import { clamp } from '../../numerics/vector3';
import { frequencyAxis, type Chart } from '../chart';
import { measuredWave } from '../measurement';
import { fittedDelay, pointsInBand, simulatedReflection } from '../port-extension';
import { decibels } from '../ports';
import type { Solved } from '../solved';
import { aidResult, cannot, type AidResult, type Workbench } from './aid';

/** The first dielectric's. Others keep their ratio of permittivity to it, and take its loss. */
interface Trial {
  permittivity: number;
  lossTangent: number;
}

/** The most by which the curve is slid along the band at once, and the least that is worth a solve. */
const [MOST_SLIDE, LEAST_SLIDE] = [0.15, 0.004];
const [MOST_SLIDES, MOST_STEPS] = [3, 4];
/** For derivatives: large enough that a change of mesh does not count. */
const [PERMITTIVITY_STEP, LOSS_STEP] = [0.008, 0.003];
const MOST_LOSS = 0.2;
/** Beyond these the board is not what is wrong. */
const [POOR_FIT, IMPLAUSIBLE_CHANGE] = [0.05, 0.15];

const rootMeanSquare = (values: number[]) => Math.sqrt(sum(values.map((value) => value * value)) / values.length);

export async function fitBoard(bench: Workbench, options: { measurement?: Measurement }): Promise<AidResult> {
  const { design, solved } = bench;
  const measurement = options.measurement ?? design.measurements?.at(-1);
  const boards = boardsOf(solved.model);
  if (!measurement)
    throw cannot('The measurement', 'There is none.', 'Open a Touchstone file of the built antenna first.');
  if (boards.length === 0)
    throw cannot('The design', 'It has no dielectric to fit.', 'Put a substrate under the copper.');
  const points = pointsInBand(solved, measurement);
  const hertz = points.map((f) => measurement.frequenciesHz[f]);
  const measured = points.map((f) => measuredWave(measurement, f));
  const nominal: Trial = boards[0].material;

  const variant = ({ permittivity, lossTangent }: Trial): Design => ({
    ...design,
    parts: design.parts.map((part) => {
      const own = boards.find(({ id }) => id === part.id)?.material.permittivity;
      return own && own > 1
        ? {
            ...part,
            permittivity: Math.max(1, tidy((own * permittivity) / nominal.permittivity, 4)),
            lossTangent: tidy(lossTangent, 3),
          }
        : part;
    }),
  });
  /** With the simulated curve moved up the band by the factor `slide`. */
  const residualsOf = (reflection: ReturnType<typeof simulatedReflection>, slide = 1) =>
    hertz.map((f, i) => magnitude(reflection(f / slide)) - magnitude(measured[i]));
  function judged(trial: Trial, solution: Solved) {
    const reflection = simulatedReflection(solution, measurement!);
    const residuals = residualsOf(reflection);
    return { ...trial, solution, reflection, residuals, error: rootMeanSquare(residuals) };
  }
  let solves = 0;
  async function tried(permittivity: number, lossTangent: number) {
    const trial = {
      permittivity: clamp(tidy(permittivity, 4), 1.001, 1000),
      lossTangent: clamp(tidy(lossTangent, 3), 0, MOST_LOSS),
    };
    const solution = await bench.solve(variant(trial));
    bench.report(Math.min(0.95, ++solves / (MOST_SLIDES + 2 * MOST_STEPS)));
    return judged(trial, solution);
  }

  // A dip that lies beside the measured one gives no slope, so it is first slid there. Frequency goes as ε to the power −sensitivity.
  const first = judged(nominal, solved);
  let [best, latest, sensitivity] = [first, first, 0.4];
  const slideFor = ({ reflection }: typeof first) =>
    minBy(linearSpace(1 - MOST_SLIDE, 1 + MOST_SLIDE, 301), (slide) => rootMeanSquare(residualsOf(reflection, slide)))!;
  for (let round = 0, slide = slideFor(first); round < MOST_SLIDES && Math.abs(slide - 1) > LEAST_SLIDE; round++) {
    const next = await tried(latest.permittivity * slide ** (-1 / sensitivity), latest.lossTangent);
    const left = slideFor(next);
    sensitivity = clamp(
      Math.log(left / slide) / Math.log(next.permittivity / latest.permittivity) || sensitivity,
      0.1,
      0.5,
    );
    [latest, slide, best] = [next, left, next.error < best.error ? next : best];
  }
  // Gauss–Newton in both.
  for (let step = 0; step < MOST_STEPS; step++) {
    const { permittivity, lossTangent, residuals, error } = best;
    const lossStep = lossTangent + LOSS_STEP > MOST_LOSS ? -LOSS_STEP : LOSS_STEP;
    const probes = await Promise.all([
      tried(permittivity * (1 + PERMITTIVITY_STEP), lossTangent),
      tried(permittivity, lossTangent + lossStep),
    ]);
    const [u, v] = probes.map((probe) => probe.residuals.map((value, i) => value - residuals[i]));
    const determinant = dot(u, u) * dot(v, v) - dot(u, v) ** 2;
    const [a, b] = [
      dot(u, v) * dot(v, residuals) - dot(v, v) * dot(u, residuals),
      dot(u, v) * dot(u, residuals) - dot(u, u) * dot(v, residuals),
    ].map((value) => clamp(value / determinant || 0, -8, 8));
    const next = await tried(
      permittivity + a * (probes[0].permittivity - permittivity),
      lossTangent + b * (probes[1].lossTangent - lossTangent),
    );
    best = minBy([best, next, ...probes], (each) => each.error)!;
    if (best.error > 0.95 * error || Math.hypot(a, b) < 0.5) break;
  }

  const delaySeconds = fittedDelay(best.solution, measurement);
  const chart: Chart = {
    id: 'fit',
    title: 'Measured and fitted S11',
    about: 'The measurement beside the design as it is and with the fitted board.',
    kind: 'line',
    x: frequencyAxis(hertz),
    y: { label: 'S11', unit: 'dB' },
    curves: [
      { name: 'Fitted', values: hertz.map((f) => decibels(best.reflection(f))), style: 'total' },
      { name: 'Measured', values: measured.map(decibels), style: 'measured' },
      { name: 'As drawn', values: hertz.map((f) => decibels(first.reflection(f))), style: 'dashed' },
    ],
  };
  const doubts = [
    best.error > POOR_FIT && 'That is a poor fit: the board alone does not explain this measurement.',
    Math.abs(best.permittivity / nominal.permittivity - 1) > IMPLAUSIBLE_CHANGE &&
      'So large a change points to another cause, such as a wrong size, a cable or a case.',
  ].filter(Boolean);
  return aidResult({
    summary: [
      `A permittivity of ${tidy(best.permittivity, 4)} and a loss tangent of ${tidy(best.lossTangent, 3)} leave ${tidy(best.error, 2)} in |S11|, from ${tidy(first.error, 2)}.`,
      `The port extension is then ${formatSi(delaySeconds, 's', 4)}.`,
      ...doubts,
      'These values also take up the mesh’s error and the solder mask.',
    ].join(' '),
    tables: [
      {
        id: 'fitted-board',
        title: 'The fitted board',
        columns: [
          { label: 'Permittivity' },
          { label: 'Loss tangent' },
          { label: 'Misfit', about: 'Root mean square, in |S11|' },
          { label: 'Port extension', unit: 's' },
        ],
        rows: [[best.permittivity, best.lossTangent, best.error, delaySeconds]],
      },
    ],
    charts: [chart],
    proposals: [{ label: 'The fitted board', design: variant(best) }],
  });
}
