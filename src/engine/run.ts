// One solve's share of the pool, with its progress.
import type { Remote } from 'comlink';
import { sourcesOf } from '../analysis/drive';
import type { Meshed, Solved } from '../analysis/solved';
import type { Model } from '../design/model';
import { hasSommerfeldSoil } from '../medium/medium';
import type { Mesh } from '../mesh/mesh';
import type { ModeSet } from '../modes/eigenproblem';
import { EXACT, ROUGH } from '../modes/full-solve';
import type { SweepRequest } from '../modes/sweep';
import { linearSpace } from '../numerics/sequences';
import { circuitOf, excitationCount, type Circuit } from '../solver/circuit';
import { fullSolveSeconds, setupSeconds, type Size } from './estimate';
import { meshFor } from './held-mesh';
import { explainingMemory, farFieldsOf, requireRoomToSolve, residentBytes, workersThatFit } from './memory';
import type { WorkerPool } from './pool';
import type { Tasks } from './tasks';

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  /** The whole solve, as predicted and then corrected by this machine's pace. */
  estimatedSeconds: number;
  /** Of all its workers together. */
  estimatedBytes: number;
}

export interface SolveOptions {
  /** Report these frequencies in place of the sweep's points. The band widens to hold them. */
  atHz?: number[];
  /** Makes every element this much smaller. */
  refinement?: number;
  /** Also report the frequencies at which curves turn sharply. */
  withSamples?: boolean;
  /** Keep what the analysis of feeds and fields needs at every frequency. */
  withDetails?: boolean;
  /**
   * Add points, with details, wherever the sweep's own would distort a resonance of the ports; or for tables that
   * programs read, only where one is narrower than a step. Not with `atHz`.
   */
  withPortResonances?: boolean | 'narrow';
  /** A side calculation, which the next solve is not expected to resemble. */
  isAside?: boolean;
  /** Keep it to one worker, which then sets the mesh up only once. For solves that run side by side. */
  isOnOneWorker?: boolean;
  /** An aside of the same geometry and band, whose basis and nodes then serve this one. */
  startFrom?: Solved;
  signal?: AbortSignal;
  onMesh?(meshed: Meshed): void;
  onProgress?(progress: Progress): void;
  /** Ahead of a long solve, this is given the band on a coarser mesh, where there is a useful one. */
  onCoarse?(solved: Solved): void;
  /** Solve this frequency ahead of the band. */
  preview?: { frequencyHz: number; onModes(modes: ModeSet, meshed: Meshed): void };
}

/** Up to this many chosen frequencies are solved in full; more would cost over twice the band's own anchors. */
const MOST_EXACT = 12;

/** The rates of another machine count for this much beside the time that this one has taken. */
const PRIOR_SECONDS = 1;

export const sizeOf = (
  model: Model,
  meshed: Meshed,
  request: Pick<SweepRequest, 'band' | 'modes'>,
  precision: number,
): Size => ({
  unknowns: meshed.unknowns,
  farFields: farFieldsOf(meshed, request, precision),
  images: model.medium.greensFunction.length,
  excitations: excitationCount(model),
  hasDielectric: meshed.mesh.slabs.length > 0,
  hasSoil: hasSommerfeldSoil(model.medium),
  hasBackground: model.substructure !== undefined,
});

/** `mesh` gives what stands for the run's mesh in a task. */
type Work<T> = (tasks: Remote<Tasks>, mesh: () => Mesh | null) => Promise<T>;

export class Run {
  readonly size: Size;
  readonly request: SweepRequest;
  readonly exactHz: number[];
  readonly circuit: Circuit;
  readonly resolvesPorts: boolean;
  private readonly bytesEach: number;
  readonly concurrency: number;
  private planned = 0;
  /** The first full solve on each worker also sets the operator up. */
  private setUp = 0;
  /** Planned for work that may not be needed. */
  private reserved = 0;
  private done = 0;
  /** How long the finished tasks took. */
  private taken = 0;

  constructor(
    private readonly pool: WorkerPool,
    readonly model: Model,
    readonly meshed: Meshed,
    readonly options: SolveOptions & { earlyPreview?: Promise<ModeSet | null> },
    isDirect = false,
  ) {
    const { startHz, stopHz, points, modes } = model.sweep;
    const { atHz, withDetails = false, withSamples = false, withPortResonances = false } = options;
    this.circuit = circuitOf(model);
    this.resolvesPorts =
      Boolean(withPortResonances) && !atHz && (model.ports.length > 0 || sourcesOf(model).length > 0);
    this.request = {
      band: { startHz, stopHz },
      frequenciesHz: atHz ?? linearSpace(startHz, stopHz, points),
      modes,
      withDetails: withDetails || this.resolvesPorts,
      withSamples,
    };
    this.exactHz = atHz && atHz.length <= MOST_EXACT ? atHz : [];
    const precision = isDirect || this.exactHz.length > 0 ? EXACT : ROUGH;
    this.size = sizeOf(model, meshed, this.request, precision);
    requireRoomToSolve(meshed, this.request, this.size, precision, pool.deviceBytes);
    this.bytesEach = residentBytes(this.size, precision);
    this.concurrency = Math.min(pool.size, workersThatFit(this.bytesEach, pool.deviceBytes));
  }

  /** What a task counts for if the other workers must wait for it. */
  alone(seconds: number): number {
    return seconds * this.concurrency;
  }

  /** The weight of each of so many like tasks, whose last round leaves workers idle. */
  weightAmong(count: number): number {
    return count > 0 ? (Math.ceil(count / this.concurrency) * this.concurrency) / count : 1;
  }

  plan(seconds: number, isTold = true): void {
    this.planned += seconds;
    if (isTold) this.advance(0);
  }

  /** In place of what was reserved before. It is told with the next step. */
  reserve(seconds: number): void {
    this.plan(seconds - this.reserved, false);
    this.reserved = seconds;
  }

  get estimatedSeconds(): number {
    const slowness = (PRIOR_SECONDS + this.taken) / (PRIOR_SECONDS + this.done);
    return (slowness * this.planned) / this.concurrency;
  }

  private advance(seconds: number): void {
    this.done += seconds;
    if (this.options.signal?.aborted) return;
    this.options.onProgress?.({
      fraction: Math.min(0.99, this.done / this.planned || 0),
      estimatedSeconds: this.estimatedSeconds,
      estimatedBytes: this.concurrency * this.bytesEach,
    });
  }

  /** `weight` is how many workers' time it stands for. */
  async task<T>(seconds: number, work: Work<T>, weight = 1): Promise<T> {
    const timed = async (tasks: Remote<Tasks>) => {
      const started = performance.now();
      const result = await work(tasks, () => meshFor(tasks, this.meshed.mesh));
      this.taken += (weight * (performance.now() - started)) / 1000;
      return result;
    };
    const result = await this.pool.run(timed, this.options.signal, this.concurrency).catch(explainingMemory);
    this.options.signal?.throwIfAborted();
    this.advance(weight * seconds);
    return result;
  }

  /** A task that the other workers must wait for. */
  soleTask<T>(seconds: number, work: Work<T>): Promise<T> {
    return this.task(seconds, work, this.concurrency);
  }

  solveInFull(frequencyHz: number, precision: number, weight = 1): Promise<ModeSet> {
    const setup = this.setUp++ < this.concurrency ? setupSeconds(this.size) : 0;
    const work: Work<ModeSet> = (tasks, mesh) =>
      tasks.solveInFull(mesh(), this.circuit, frequencyHz, this.request.modes, { precision });
    return this.task(setup / weight + fullSolveSeconds(this.size, precision), work, weight);
  }
}
