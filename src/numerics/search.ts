// Derivative-free minimisation over the unit cube. Costs are asynchronous so that several can be found at once.
import { minBy, range } from './sequences';
import { clamp } from './vector3';

export interface Found {
  point: number[];
  cost: number;
}

export type Cost = (point: number[]) => Promise<number>;

const evaluateAll = (cost: Cost, points: number[][]) =>
  Promise.all(points.map(async (point) => ({ point, cost: await cost(point) })));
const bestOf = (all: Found[]) => minBy(all, ({ cost }) => cost) ?? all[0];

/** Differential evolution, current-to-best/1/bin (Storn and Price, 1997), from a Latin hypercube that includes `start`. */
export async function evolve(cost: Cost, start: number[], evaluations: number, random: () => number): Promise<Found> {
  const size = clamp(Math.round(evaluations / 6), 5, 8 * start.length);
  const pick = (count: number) => Math.floor(random() * count);
  const strata = start.map(() =>
    range(size)
      .map((i) => ({ i, key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ i }) => (i + random()) / size),
  );
  let population = await evaluateAll(cost, [start, ...range(size - 1).map((i) => strata.map((values) => values[i]))]);
  for (let spent = 2 * size; spent <= evaluations; spent += size) {
    const leader = bestOf(population).point;
    const trials = population.map(({ point }) => {
      const first = pick(size);
      const [a, b] = [first, (first + 1 + pick(size - 1)) % size].map((i) => population[i].point);
      const [stride, forced] = [0.5 + 0.4 * random(), pick(point.length)];
      return point.map((value, i) => {
        const moved = value + stride * (leader[i] - value + a[i] - b[i]);
        // A step past a bound goes halfway to it.
        return i !== forced && random() > 0.9 ? value : moved < 0 ? value / 2 : moved > 1 ? (value + 1) / 2 : moved;
      });
    });
    population = (await evaluateAll(cost, trials)).map((trial, i) =>
      trial.cost <= population[i].cost ? trial : population[i],
    );
  }
  return bestOf(population);
}

/** Nelder and Mead's simplex, held inside the cube. */
export async function refine(cost: Cost, start: number[], evaluations: number, step = 0.06): Promise<Found> {
  const simplex = await evaluateAll(cost, [
    start,
    ...start.map((value, i) => start.with(i, value + (value + step > 1 ? -step : step))),
  ]);
  for (let spent = simplex.length; spent < evaluations;) {
    simplex.sort((a, b) => a.cost - b.cost || 0);
    const worst = simplex.at(-1)!;
    const centre = start.map(
      (_, i) => simplex.slice(0, -1).reduce((sum, { point }) => sum + point[i], 0) / start.length,
    );
    const tryAt = async (factor: number) => {
      spent++;
      return (
        await evaluateAll(cost, [centre.map((value, i) => clamp(value + factor * (value - worst.point[i]), 0, 1))])
      )[0];
    };
    const reflected = await tryAt(1);
    const next =
      reflected.cost < simplex[0].cost
        ? bestOf([reflected, await tryAt(2)])
        : reflected.cost < simplex.at(-2)!.cost
          ? reflected
          : await tryAt(reflected.cost < worst.cost ? 0.5 : -0.5);
    if (next.cost < worst.cost) simplex[simplex.length - 1] = next;
    else {
      spent += start.length;
      simplex.splice(
        1,
        Infinity,
        ...(await evaluateAll(
          cost,
          simplex.slice(1).map(({ point }) => point.map((value, i) => (value + simplex[0].point[i]) / 2)),
        )),
      );
    }
  }
  return bestOf(simplex);
}
