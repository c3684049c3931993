// Solves the variants of a design that an aid asks for, side by side.
import type { StudyBench } from '../analysis/aids/study';
import type { Solved } from '../analysis/solved';
import { resolveDesign } from '../design/resolve';
import { LastResult } from '../numerics/last-result';
import { Engine } from './engine';
import { geometryOf } from './geometry';

type Variants = Pick<StudyBench, 'solve' | 'matchOf' | 'studyReading' | 'workers'>;

export function variantSolver(engine: Engine, signal?: AbortSignal): Variants {
  /** The first of a run of variants that differ only in their circuit. */
  const firstAlike = new LastResult<object, Promise<Solved>>();
  let underWay = 0;

  const solve: Variants['solve'] = async (variant, { band, points, refinement, forModes } = {}) => {
    const given = resolveDesign(variant);
    const model = { ...given, sweep: { ...given.sweep, ...band, points: points ?? given.sweep.points } };
    const options = { refinement, signal, withDetails: true, withSamples: !points, withPortResonances: !forModes };
    async function solveFrom(first?: Promise<Solved>): Promise<Solved> {
      underWay++;
      try {
        // By now the others of this batch have been asked for too.
        const startFrom = await first?.catch(() => undefined);
        const isOnOneWorker = underWay >= engine.pool.size;
        return await engine.solve(model, { ...options, isAside: true, isOnOneWorker, startFrom });
      } finally {
        underWay--;
      }
    }
    const shape = { geometry: geometryOf(model), modes: model.sweep.modes, refinement };
    const first = firstAlike.get(shape);
    return first ? solveFrom(first) : firstAlike.set(shape, solveFrom());
  };

  return {
    solve,
    workers: engine.pool.size,
    matchOf: (solved, reading) => engine.analyse(solved, 'matchOf', [reading], signal),
    studyReading: (solved, quantity) => engine.analyse(solved, 'studyReading', [quantity], signal),
  };
}
