// Runs a design on a pool of workers. The calling thread only passes messages, except in a direct sweep.
import type { Remote } from 'comlink';
import type { Model } from '../design/model';
import { InputError } from '../design/problem';
import { firstAnchors } from '../modes/band-basis';
import { bandPieces } from '../modes/band-nodes';
import type { ModeSet } from '../modes/eigenproblem';
import { EXACT, ROUGH } from '../modes/full-solve';
import { sweepModes, type Sweep, type SweepRequest } from '../modes/sweep';
import { trackModes } from '../modes/tracking';
import { linearSpace, maxOf, minOf, sum } from '../numerics/sequences';
import { fullSolveSeconds, nodeSeconds, workersThatFit } from './estimate';
import { WorkerPool, type Spawn } from './pool';
import type { BandOutcome, Meshed, Tasks } from './tasks';

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  /** The whole solve, as predicted. */
  estimatedSeconds: number;
}

export interface SolveOptions {
  /** Report these frequencies in place of the sweep's points. The band widens to hold them. */
  atHz?: number[];
  /** Makes every element this much smaller. */
  refinement?: number;
  /** Also report the frequencies at which curves turn sharply. */
  withSamples?: boolean;
  signal?: AbortSignal;
  onMesh?(meshed: Meshed): void;
  onProgress?(progress: Progress): void;
  /** Solve this frequency ahead of the band. */
  preview?: { frequencyHz: number; onModes(modes: ModeSet, meshed: Meshed): void };
}

export interface DirectSolution {
  design: Model;
  meshed: Meshed;
  sweep: Sweep;
}

export interface Solution extends DirectSolution, BandOutcome {}

const MOST_ROUNDS = 6;
/** Up to this many chosen frequencies are solved in full. */
const MOST_EXACT = 12;

function widenTo(model: Model, atHz: number[] = []): Model {
  return {
    ...model,
    sweep: { ...model.sweep, startHz: minOf(atHz, model.sweep.startHz), stopHz: maxOf(atHz, model.sweep.stopHz) },
  };
}

const requestFor = ({ sweep }: Model, atHz?: number[]): SweepRequest => ({
  band: sweep,
  frequenciesHz: atHz ?? linearSpace(sweep.startHz, sweep.stopHz, sweep.points),
  modes: sweep.modes,
});

/** One solve's share of the pool, with its progress. */
class Run {
  private planned = 0;
  private done = 0;
  private readonly concurrency: number;
  readonly size;

  constructor(
    private readonly pool: WorkerPool,
    readonly design: Model,
    readonly meshed: Meshed,
    private readonly options: SolveOptions,
  ) {
    this.size = { unknowns: meshed.unknowns, diameter: meshed.diameter, ground: design.ground };
    this.concurrency = Math.min(pool.size, workersThatFit(this.size, design.sweep.stopHz));
  }

  plan(seconds: number): void {
    this.planned += seconds;
    this.advance(0);
  }

  private advance(seconds: number): void {
    this.done += seconds;
    this.options.onProgress?.({
      fraction: Math.min(0.99, this.done / this.planned || 0),
      estimatedSeconds: this.planned / this.concurrency,
    });
  }

  async task<T>(seconds: number, work: (tasks: Remote<Tasks>) => Promise<T>): Promise<T> {
    const result = await this.pool.run(work, this.options.signal, this.concurrency);
    this.options.signal?.throwIfAborted();
    this.advance(seconds);
    return result;
  }

  solveInFull(frequencyHz: number, precision: number): Promise<ModeSet> {
    const { ports, loads, sweep } = this.design;
    return this.task(fullSolveSeconds(this.size), (tasks) =>
      tasks.solveInFull(this.meshed, { ports, loads }, frequencyHz, sweep.modes, precision),
    );
  }
}

async function solveBand(run: Run, { atHz, withSamples = false, preview }: SolveOptions): Promise<BandOutcome> {
  const { design, meshed, size } = run;
  const request = requestFor(design, atHz);
  const circuit = { ports: design.ports, loads: design.loads };
  const pieces = bandPieces(request.band, meshed.diameter);
  const exactHz = atHz && atHz.length <= MOST_EXACT ? atHz : [];
  const anchors: ModeSet[] = [];
  let newHz = [...new Set([...exactHz, ...firstAnchors(request.band, meshed.diameter)])];
  for (let round = 1; ; round++) {
    run.plan(
      newHz.length * fullSolveSeconds(size) + sum(pieces.map((piece) => piece.nodesHz.length)) * nodeSeconds(size),
    );
    const [, solved] = await Promise.all([
      round === 1 &&
        preview &&
        run.solveInFull(preview.frequencyHz, ROUGH).then((modes) => preview.onModes(modes, meshed)),
      Promise.all(newHz.map((hertz) => run.solveInFull(hertz, exactHz.includes(hertz) ? EXACT : ROUGH))),
    ]);
    anchors.push(...solved);
    const basis = await run.task(0, (tasks) => tasks.bandBasis(meshed, anchors, request.modes));
    const sampleAt = (hertz: number) =>
      run.task(nodeSeconds(size), (tasks) => tasks.project(meshed, basis, hertz, request.modes));
    const sampled = await Promise.all(
      pieces.map(async (piece) => ({ ...piece, samples: await Promise.all(piece.nodesHz.map(sampleAt)) })),
    );
    const outcome = await run.task<Awaited<ReturnType<Tasks['sweepBand']>>>(0, (tasks) =>
      tasks.sweepBand(meshed, circuit, basis, sampled, {
        ...request,
        anchors: anchors.map(({ frequencyHz, negatives }) => ({ frequencyHz, negatives })),
        exact: anchors.filter((anchor) => exactHz.includes(anchor.frequencyHz)),
        mayDoubt: round < MOST_ROUNDS,
        withSamples,
      }),
    );
    if (!('doubtsHz' in outcome)) return outcome;
    newHz = outcome.doubtsHz;
  }
}

export class Engine {
  readonly pool: WorkerPool;
  private meshCount = 0;

  constructor(spawn: Spawn, workers: number) {
    this.pool = new WorkerPool(spawn, workers);
  }

  private async start(model: Model, options: SolveOptions): Promise<Run> {
    const design = widenTo(model, options.atHz);
    const key = String(this.meshCount++);
    const meshed = await this.pool.run<Awaited<ReturnType<Tasks['mesh']>>>(
      (tasks) => tasks.mesh(design, key, options.refinement ?? 1),
      options.signal,
    );
    if ('problems' in meshed) throw new InputError(...meshed.problems);
    options.signal?.throwIfAborted();
    options.onMesh?.(meshed);
    return new Run(this.pool, design, meshed, options);
  }

  /** The whole band through the band model. */
  async solve(model: Model, options: SolveOptions = {}): Promise<Solution> {
    const run = await this.start(model, options);
    return { design: run.design, meshed: run.meshed, ...(await solveBand(run, options)) };
  }

  /** Fills and solves the full matrix at every frequency, those of tracking and root finding included. */
  async solveDirect(model: Model, options: SolveOptions = {}): Promise<DirectSolution> {
    const run = await this.start(model, options);
    const request = requestFor(run.design, options.atHz);
    run.plan((request.frequenciesHz.length + 150) * fullSolveSeconds(run.size));
    const solve = (hertz: number) => run.solveInFull(hertz, EXACT);
    const samples = await trackModes(solve, request.band, request.modes, options.atHz?.slice(0, MOST_EXACT) ?? []);
    return { design: run.design, meshed: run.meshed, sweep: await sweepModes(samples, solve, request) };
  }

  close(): void {
    this.pool.close();
  }
}
