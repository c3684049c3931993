import { wrap } from 'comlink';
import { Engine } from '../../engine/engine';
import type { Spawn } from '../../engine/pool';
import type { Tasks } from '../../engine/tasks';
import { createSolutionCache } from '../storage/solution-cache';

const MOST_WORKERS = 6;

const spawn: Spawn = (onCrash) => {
  const worker = new Worker(new URL('../../../workers/solver.browser.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onCrash(new Error(event.message || 'A worker could not start.'));
  });
  return { tasks: wrap<Tasks>(worker), terminate: () => worker.terminate() };
};

/** Of a device's memory, what one tab can take before the system ends it. */
const TAB_SHARE = 0.4;
/** In gigabytes. Browsers report no more than 8, and Safari nothing, where a phone or tablet is taken to have 3. */
const DEVICE_MEMORY = { mostReported: 8, handheld: 3 };

function deviceBytes(): number {
  const isHandheld = globalThis.matchMedia?.('(hover: none)').matches;
  const { deviceMemory = isHandheld ? DEVICE_MEMORY.handheld : Infinity } = (globalThis.navigator ?? {}) as {
    deviceMemory?: number;
  };
  return deviceMemory < DEVICE_MEMORY.mostReported || isHandheld ? TAB_SHARE * deviceMemory * 1e9 : Infinity;
}

/** One core is left to the page where there are enough. */
export const createBrowserEngine = () =>
  new Engine(
    spawn,
    Math.min(MOST_WORKERS, Math.max(2, (globalThis.navigator?.hardwareConcurrency || 2) - 1)),
    deviceBytes(),
  );

/** In the built site this file's name is a hash of its text, which names the worker's file and so covers the solver. */
export const createBrowserCache = () => (import.meta.env.PROD ? createSolutionCache(import.meta.url) : undefined);
