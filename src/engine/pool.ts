// A pool of workers that runs tasks in order of arrival, and replaces a worker that crashes or will not stop.
import type { Remote } from 'comlink';
import type { Tasks } from './tasks';

interface WorkerHandle {
  tasks: Remote<Tasks>;
  terminate(): void;
}

/** Starts a worker, which calls `onCrash` if it dies. */
export type Spawn = (onCrash: (error: Error) => void) => WorkerHandle;

export class WorkerCrash extends Error {
  override name = 'WorkerCrash';
}

interface Job {
  work(tasks: Remote<Tasks>): Promise<unknown>;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
  signal?: AbortSignal;
  /** It waits while this many workers are busy. */
  concurrency: number;
}

interface Slot {
  handle: WorkerHandle;
  job?: Job;
}

/** A cancelled task gets this long to end by itself, since a new worker starts cold. */
const GRACE_MS = 120;
/** WebAssembly memory never shrinks, so an idle worker that has grown past this is replaced. */
const MOST_IDLE_BYTES = 400e6;

export class WorkerPool {
  private slots: Slot[] = [];
  private queue: Job[] = [];

  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
    /** What all workers together may take. */
    readonly deviceBytes = Infinity,
  ) {}

  /** Starts the workers ahead of their first task. */
  warmUp(): void {
    while (this.slots.length < this.size) this.addSlot();
  }

  run<T>(work: (tasks: Remote<Tasks>) => Promise<T>, signal?: AbortSignal, concurrency = Infinity): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      signal?.throwIfAborted();
      if (signal) signal.addEventListener('abort', this.cancelAborted);
      this.queue.push({ work, resolve: resolve as Job['resolve'], reject, signal, concurrency });
      this.dispatch();
    });
  }

  /** Lends `work` one worker as a pool of its own. */
  lend<T>(work: (pool: WorkerPool) => Promise<T>, signal?: AbortSignal, concurrency?: number): Promise<T> {
    const lent = async (tasks: Remote<Tasks>) => {
      const pool = new WorkerPool(() => ({ tasks, terminate() {} }), 1, this.deviceBytes);
      try {
        return await work(pool);
      } finally {
        pool.close();
        // After a cancellation the worker is still busy, until it answers or is replaced.
        await tasks.memoryBytes();
      }
    };
    return this.run(lent, signal, concurrency);
  }

  async releaseMemory(): Promise<void> {
    const idle = this.slots.filter((slot) => !slot.job);
    await Promise.all(
      idle.map(
        async (slot) => (await slot.handle.tasks.memoryBytes()) > MOST_IDLE_BYTES && !slot.job && this.remove(slot),
      ),
    );
  }

  close(): void {
    const closed = new Error('The engine was closed.');
    for (const job of this.queue.splice(0)) job.reject(closed);
    for (const slot of this.slots) this.remove(slot, closed);
  }

  private readonly cancelAborted = (): void => {
    for (const job of this.queue) if (job.signal?.aborted) job.reject(job.signal.reason);
    this.queue = this.queue.filter((job) => !job.signal?.aborted);
    for (const slot of this.slots) {
      const { job } = slot;
      if (!job?.signal?.aborted) continue;
      job.reject(job.signal.reason);
      setTimeout(() => slot.job === job && this.remove(slot), GRACE_MS);
    }
  };

  private addSlot(): Slot {
    const slot: Slot = { handle: this.spawn((error) => this.remove(slot, new WorkerCrash(error.message))) };
    this.slots.push(slot);
    return slot;
  }

  private remove(slot: Slot, reason?: Error): void {
    slot.job?.reject(reason);
    slot.job = undefined;
    slot.handle.terminate();
    this.slots = this.slots.filter((other) => other !== slot);
    this.dispatch();
  }

  private dispatch(): void {
    while (
      this.queue.length > 0 &&
      this.slots.filter((slot) => slot.job).length < Math.min(this.size, this.queue[0].concurrency)
    ) {
      const slot = this.slots.find((each) => !each.job) ?? this.addSlot();
      const job = this.queue.shift()!;
      slot.job = job;
      job
        .work(slot.handle.tasks)
        .then(job.resolve, job.reject)
        .finally(() => {
          slot.job = undefined;
          this.dispatch();
        });
    }
  }
}
