// Runs a design on a pool of workers. The calling thread only passes messages, except in a direct sweep.
import { unlessRefused } from '../analysis/aids/aid';
import type { SolvedArray } from '../analysis/array/solved-array';
import type { Meshed, Solved } from '../analysis/solved';
import type { Model } from '../design/model';
import type { BandOutcome } from '../modes/band-sweep';
import type { ModeSet } from '../modes/eigenproblem';
import { EXACT } from '../modes/full-solve';
import { connectSweep } from '../modes/network';
import { sweepModes } from '../modes/sweep';
import { trackModes } from '../modes/tracking';
import { LastResult } from '../numerics/last-result';
import { maxOf, minOf } from '../numerics/sequences';
import { circuitOf } from '../solver/circuit';
import type { AnalysisName, ArgumentsOf, ResultOf, SubjectOf } from './analyses';
import { coarseRefinement, LONG_SOLVE_SECONDS, MOST_KEPT } from './coarsening';
import { isPreviewedEarly } from './early-preview';
import { fullSolveSeconds, setupSeconds } from './estimate';
import { geometryOf } from './geometry';
import { meshOn } from './held-mesh';
import { explainingMemory } from './memory';
import { valueOf, type Outcome } from './outcome';
import { WorkerPool, type Spawn } from './pool';
import { Run, type SolveOptions } from './run';
import { solveBand, type AnchoredProjection } from './solve-band';
import type { Tasks } from './tasks';

/** About how many solves tracking and root finding add to a direct sweep. */
const TRACKING_SOLVES = 150;

export type DirectSolution = Pick<Solved, 'model' | 'meshed' | 'sweep' | 'isComplete'>;

/** The model with its band widened to hold these frequencies. */
export function widenTo(model: Model, atHz: number[] = []): Model {
  return {
    ...model,
    sweep: { ...model.sweep, startHz: minOf(atHz, model.sweep.startHz), stopHz: maxOf(atHz, model.sweep.stopHz) },
  };
}

export class Engine {
  readonly pool: WorkerPool;
  private serials = 0;
  private readonly serialOf = new WeakMap<object, number>();
  // Each stage is keyed by all that its tasks are given.
  private readonly meshes = new LastResult<Parameters<Tasks['mesh']>[0], Meshed>();
  private readonly projections = new LastResult<object, AnchoredProjection>();
  private readonly asideProjections = new WeakMap<Solved, AnchoredProjection>();
  private readonly sweeps = new LastResult<object, BandOutcome>();

  /** The last array, by its design and frequency. */
  readonly arrays = new LastResult<object, SolvedArray>();

  constructor(spawn: Spawn, workers: number, deviceBytes?: number) {
    this.pool = new WorkerPool(spawn, workers, deviceBytes);
  }

  /** Meshes a model, or throws the `InputError` that says why it cannot be. */
  async mesh(model: Model, options: SolveOptions = {}): Promise<Meshed> {
    return (await this.meshAndPreview(model, { ...options, preview: undefined })).meshed;
  }

  private async meshAndPreview(model: Model, { refinement = 1, signal, isAside, preview }: SolveOptions) {
    const input = { geometry: geometryOf(model), refinement };
    let early: Promise<ModeSet | null> | undefined;
    const meshed =
      this.meshes.get(input) ??
      (await new Promise<Meshed>((resolve, reject) => {
        const job = this.pool.run((tasks) => {
          const meshing = meshOn(tasks, input).then(resolve, reject);
          const solving = preview ? tasks.earlyPreview(circuitOf(model), preview.frequencyHz, model.sweep.modes) : null;
          return meshing.then(() => solving);
        }, signal);
        job.catch(reject);
        early = preview && job;
      }));
    signal?.throwIfAborted();
    if (!isAside) this.meshes.set(input, meshed);
    return { meshed, early: preview && isPreviewedEarly(meshed, preview.frequencyHz) ? early : undefined };
  }

  /** Runs an analysis on a worker. A solution is sent to each worker only once. */
  async analyse<Name extends AnalysisName>(
    solved: SubjectOf<Name>,
    name: Name,
    args: ArgumentsOf<Name>,
    signal?: AbortSignal,
  ): Promise<ResultOf<Name>> {
    if (!this.serialOf.has(solved)) this.serialOf.set(solved, this.serials++);
    const serial = this.serialOf.get(solved)!;
    const outcome = await this.pool
      .run(
        async (tasks) => (await tasks.analyse(serial, null, name, args)) ?? tasks.analyse(serial, solved, name, args),
        signal,
      )
      .catch(explainingMemory);
    return valueOf(outcome as Outcome<ResultOf<Name>>);
  }

  private async start(given: Model, options: SolveOptions, isDirect: boolean): Promise<Run> {
    const model = widenTo(given, options.atHz);
    const { meshed, early } = options.startFrom
      ? { meshed: options.startFrom.meshed, early: undefined }
      : await this.meshAndPreview(model, options);
    options.onMesh?.(meshed);
    return new Run(this.pool, model, meshed, { ...options, earlyPreview: early }, isDirect);
  }

  /** The whole band through the band model. Nothing is filled again if only sources, loads or metals have changed. */
  async solve(given: Model, options: SolveOptions = {}): Promise<Solved> {
    const run = await this.start(given, options, false);
    if (!options.isOnOneWorker) return this.solveRun(run);
    const alone = (pool: WorkerPool) => this.solveRun(new Run(pool, run.model, run.meshed, options));
    return this.pool.lend(alone, options.signal, run.concurrency);
  }

  private async showCoarse({ model, meshed, options, estimatedSeconds }: Run): Promise<boolean> {
    const { onCoarse, refinement = 1 } = options;
    if (!onCoarse || estimatedSeconds < LONG_SOLVE_SECONDS) return false;
    const silent = { onCoarse: undefined, onMesh: undefined, onProgress: undefined };
    const aside = { ...options, ...silent, isAside: true, refinement: refinement * coarseRefinement(model, meshed) };
    const coarse = await unlessRefused(async () => {
      const run = await this.start(model, aside, false);
      return run.meshed.unknowns <= MOST_KEPT * meshed.unknowns ? this.solveRun(run) : null;
    });
    if (coarse) onCoarse(coarse);
    return coarse !== null;
  }

  private async solveRun(run: Run): Promise<Solved> {
    const { model, meshed, circuit, request, exactHz, options } = run;
    // The circuit only suggests a projection's basis, which every sweep checks and extends for its own.
    const projectionInput = { meshed, band: request.band, modes: request.modes, exactHz };
    const sweepInput = (projection?: AnchoredProjection) => ({ meshed, circuit, request, projection });
    const known = options.startFrom
      ? this.asideProjections.get(options.startFrom)
      : this.projections.get(projectionInput);
    const { projection, swept, outcome } = await solveBand(
      run,
      { projection: known, swept: this.sweeps.get(sweepInput(known)) },
      () => this.showCoarse(run),
    );
    if (!options.isAside) this.sweeps.set(sweepInput(this.projections.set(projectionInput, projection)), swept);
    const solved = { model, meshed, ...outcome, sweep: connectSweep(model, outcome.sweep) };
    if (options.isAside) this.asideProjections.set(solved, projection);
    return solved;
  }

  /** Fills and solves the full matrix at every frequency, those of tracking and root finding included. */
  async solveDirect(given: Model, options: SolveOptions = {}): Promise<DirectSolution> {
    const run = await this.start(given, options, true);
    const { model, meshed, request } = run;
    run.plan(
      (request.frequenciesHz.length + TRACKING_SOLVES) * fullSolveSeconds(run.size, EXACT) +
        run.alone(setupSeconds(run.size)),
    );
    const solve = (hertz: number) => run.solveInFull(hertz, EXACT);
    const { samples, isComplete } = await trackModes(solve, request.band, request.modes, run.exactHz);
    return { model, meshed, isComplete, sweep: connectSweep(model, await sweepModes(samples, solve, request)) };
  }

  close(): void {
    this.pool.close();
  }
}
