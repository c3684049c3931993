// The engine with its tasks run on the calling thread, so that tests need no build.
import { readFileSync } from 'node:fs';
import { parseDesign } from '../../src/design/parse';
import { resolveDesign } from '../../src/design/resolve';
import { Engine } from '../../src/engine/engine';
import { createTasks } from '../../src/engine/tasks';
import { importFile } from '../../src/formats/import';

export function spawnInProcess() {
  const tasks = Object.entries(createTasks()).map(([name, task]) => [name, async (...args) => task(...args)]);
  return { tasks: Object.fromEntries(tasks), terminate() {} };
}

export const engine = new Engine(spawnInProcess, 1);

export const referenceFile = (name) => new URL(`../reference/${name}`, import.meta.url);

export const referenceDesign = (name) => parseDesign(readFileSync(referenceFile(`${name}.modescope.json`), 'utf8'));

export const solve = (design, options) => engine.solve(resolveDesign(design), options);

export const solveDirect = (design, options) => engine.solveDirect(resolveDesign(design), options);

/** With all that the analyses need. */
export const solveFully = (design) => solve(design, { withDetails: true });

export const read = (content, options = { unit: 'mm' }) => importFile(Buffer.from(content), options, 'test');
