import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Engine } from '../engine/engine';
import type { Spawn } from '../engine/pool';
import type { Tasks } from '../engine/tasks';

const MOST_DEFAULT_WORKERS = 8;
/** The build puts the worker beside this module. */
const WORKER_FILE = 'worker.js';

const spawnThread: Spawn = (onCrash) => {
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 64 },
  });
  worker.on('error', onCrash);
  return { tasks: wrap<Tasks>(nodeEndpoint(worker)), terminate: () => void worker.terminate() };
};

/** An engine on worker threads. Close it when done. */
export const createEngine = (workers = Math.min(MOST_DEFAULT_WORKERS, availableParallelism())) =>
  new Engine(spawnThread, workers);
