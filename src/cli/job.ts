// What the commands that solve a design have in common.
import { withParameters } from '../design/overrides';

import type { Model } from '../design/model';
import { describeProblem, InputError } from '../design/problem';
import { resolveDesign } from '../design/resolve';
import type { Design } from '../design/schema';
import type { Engine } from '../engine/engine';
import type { SolveOptions } from '../engine/run';
import { importFile, located, type Imported } from '../formats/import';
import { describeNote, refuse, type ImportOptions, type Note } from '../formats/imported';
import { readBytes } from './files';
import { createEngine } from './node-engine';
import { printable } from './table';

export interface JobFlags extends ImportOptions {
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

export const tell = (note: Note) => console.error(printable(`Note: ${describeNote(note)}`));

function designIn(imported: Imported, { unit, band, flatten }: ImportOptions) {
  if (!('design' in imported))
    refuse(
      undefined,
      'A Touchstone file holds a measurement, not an antenna.',
      'Drop it on the studio to lay it over a simulation.',
    );
  if (imported.lacksUnit && !unit)
    refuse(undefined, `This ${imported.format} file states no unit of length.`, 'Give one, such as --unit mm.');
  imported.notes.forEach(tell);
  if (unit && !imported.lacksUnit) warn('The file states its own unit, so --unit has no effect.');
  if (imported.canFlatten && !flatten)
    tell({ text: 'This is a thin solid; --flatten makes a sheet of it.', lines: [] });
  return { ...imported, design: { ...imported.design, sweep: { ...imported.design.sweep, ...band } } };
}

function reporting(): SolveOptions {
  let shown = -1;
  return {
    onMesh: ({ mesh }) => mesh.warnings.forEach((warning) => warn(describeProblem(warning))),
    onProgress({ fraction, estimatedSeconds, estimatedBytes }) {
      const tenth = Math.floor(10 * fraction);
      if (estimatedSeconds < WORTH_ANNOUNCING_SECONDS || tenth <= shown) return;
      shown = tenth;
      console.error(
        `Solving: ${10 * tenth} % of about ${Math.round(estimatedSeconds)} s, in ${(estimatedBytes / 1e9).toPrecision(2)} GB`,
      );
    },
  };
}

/** Reads a design and runs `work` on it. Problems get the file's name and line. */
export async function withJob(file: string, flags: JobFlags, work: (job: Job) => Promise<void>): Promise<void> {
  const bytes = await readBytes(file);
  const engine = createEngine(flags.workers);
  let origin = {};
  try {
    engine.pool.warmUp();
    const imported = designIn(importFile(bytes, flags, file === '-' ? '' : file), flags);
    const design = withParameters(imported.design, flags.set ?? []);
    origin = imported;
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
      ...located(error, origin).problems.map((problem) => ({ ...problem, place: `${file}: ${problem.place}` })),
    );
  } finally {
    engine.close();
  }
}
