// What the commands that solve a design have in common.
import { withParameters } from '../design/overrides';
import { locateProblems, parseDesign } from '../design/parse';
import type { Model } from '../design/model';
import { describeProblem, InputError } from '../design/problem';
import { resolveDesign } from '../design/resolve';
import type { Design } from '../design/schema';
import type { Engine } from '../engine/engine';
import type { SolveOptions } from '../engine/run';
import { decodeText } from '../formats/text';
import { readBytes } from './files';
import { createEngine } from './node-engine';
import { printable } from './table';

export interface JobFlags {
  modes?: number;
  workers?: number;
  set?: [string, string][];
}

export interface Job {
  design: Design;
  model: Model;
  engine: Engine;
  /** Sends warnings and progress to standard error. */
  options: SolveOptions;
}

const WORTH_ANNOUNCING_SECONDS = 3;

export const warn = (text: string) => console.error(printable(`Warning: ${text}`));

function reporting(): SolveOptions {
  let shown = -1;
  return {
    onMesh: ({ mesh }) => mesh.warnings.forEach((warning) => warn(describeProblem(warning))),
    onProgress({ fraction, estimatedSeconds }) {
      const tenth = Math.floor(10 * fraction);
      if (estimatedSeconds < WORTH_ANNOUNCING_SECONDS || tenth <= shown) return;
      shown = tenth;
      console.error(`Solving: ${10 * tenth} % of about ${Math.round(estimatedSeconds)} s`);
    },
  };
}

/** Reads a design and runs `work` on it. Problems get the file's name and line. */
export async function withJob(file: string, flags: JobFlags, work: (job: Job) => Promise<void>): Promise<void> {
  const bytes = await readBytes(file);
  const engine = createEngine(flags.workers);
  let text = '';
  try {
    engine.pool.warmUp();
    const source = decodeText(bytes);
    const design = withParameters(parseDesign(source), flags.set ?? []);
    text = source;
    const model = resolveDesign(design);
    await work({
      design,
      model: { ...model, sweep: { ...model.sweep, modes: flags.modes ?? model.sweep.modes } },
      engine,
      options: reporting(),
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      ...locateProblems(text, error.problems).map((problem) => ({ ...problem, place: `${file}: ${problem.place}` })),
    );
  } finally {
    engine.close();
  }
}
