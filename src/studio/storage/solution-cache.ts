// The last few designs' solutions in IndexedDB, so that a design that is opened again shows its results at once. Nothing of the
// user's is here: any failure only means solving again.
import { createStore, delMany, get, keys, set, type UseStore } from 'idb-keyval';
import type { Solved } from '../../analysis/solved';

export interface SolutionCache {
  load(design: string): Promise<Solved | undefined>;
  /** `replaced` is an earlier version of the same design, so that edits to one do not push out all others. */
  save(design: string, solved: Solved, replaced?: string): Promise<void>;
}

const MOST_SOLUTIONS = 12;

/** `build` differs between any two versions of the solver, whose results are never mixed. */
export function createSolutionCache(build: string): SolutionCache {
  let opened: UseStore | undefined;
  const store = () => (opened ??= createStore('modescope-solutions', 'solutions'));
  type Key = [build: string, savedAt: number, design: string];
  const stored = () => keys<Key>(store());
  async function load(design: string) {
    const key = (await stored()).find(([madeBy, , of]) => madeBy === build && of === design);
    return key && get<Solved>(key, store());
  }
  async function save(design: string, solved: Solved, replaced = design) {
    const all = await stored();
    const kept = all
      .filter((key) => key[0] === build && key[2] !== design && key[2] !== replaced)
      .slice(1 - MOST_SOLUTIONS);
    await delMany(
      all.filter((key) => !kept.includes(key)),
      store(),
    );
    await set([build, Date.now(), design], solved, store());
  }
  return { load: (design) => load(design).catch(() => undefined), save: (...args) => save(...args).catch(() => {}) };
}
