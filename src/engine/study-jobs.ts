// A study as independent jobs for GNU parallel or Slurm, and their results read back. docs/performance.md has the steps.
import { dequal } from 'dequal';
import * as z from 'zod';
import type { AidResult } from '../analysis/aids/aid';
import { solveStudyCell, studyCells, studyCollector } from '../analysis/aids/study';
import type { Solved } from '../analysis/solved';
import { checked, parseDesign, serialiseDesign } from '../design/parse';
import type { Design } from '../design/schema';
import { refuse } from '../formats/imported';
import { SIGNATURE_LENGTH } from '../modes/signature';
import { AIDS } from './aids';
import { Engine } from './engine';
import { variantSolver } from './variants';

const DESIGN_FILE = 'design.modescope.json';
/** Slurm's usual limit on an array. Beyond it, each task runs several jobs. */
const MOST_ARRAY_TASKS = 1000;
/** Of a signature, which is a unit vector of some hundreds of numbers. */
const SIGNATURE_DECIMALS = 4;

const sorted = (value: unknown): unknown =>
  Array.isArray(value)
    ? value.map(sorted)
    : value && typeof value === 'object'
      ? Object.entries(value)
          .filter(([, each]) => each !== undefined)
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .map(([key, each]) => [key, sorted(each)])
      : value;

/** FNV-1a of all that the results depend on, so that they are not laid over another design. */
function fingerprintOf(design: Design): string {
  const cosmetic = {
    name: undefined,
    notes: undefined,
    view: undefined,
    measurements: undefined,
    modeNames: undefined,
  };
  let hash = 0x811c9dc5;
  for (const character of JSON.stringify(sorted({ ...parseDesign(serialiseDesign(design)), ...cosmetic })))
    hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** By file name. No text of the user's goes into a script. */
export function studyJobFiles(design: Design, given: unknown): Record<string, string> {
  const options = checked(AIDS.study.schema, given);
  const count = studyCells(design, options).length;
  const job = (number: string) =>
    `\${MODESCOPE:-modescope} aid ${DESIGN_FILE} study --options "$(cat options.json)" --workers 1 --job ${number}`;
  const readBack = (files: string) => `# Then: modescope aid ${DESIGN_FILE} study --read-jobs ${files}`;
  const script = (...lines: string[]) => ['#!/bin/sh', ...lines, ''].join('\n');
  const tasks = Math.min(count, MOST_ARRAY_TASKS);
  return {
    [DESIGN_FILE]: serialiseDesign(design),
    'options.json': `${JSON.stringify(options, null, 2)}\n`,
    'job.sh': script(
      `# Solves one of the ${count} geometries, and prints one line: sh job.sh 1`,
      'cd "$(dirname "$0")" || exit',
      `exec ${job('"$1"')}`,
    ),
    'parallel.sh': script(
      '# Runs every job; run it again to go on after a stop. Arguments go to GNU parallel, such as --jobs 8.',
      readBack('results.jsonl'),
      'cd "$(dirname "$0")" || exit',
      `seq ${count} | parallel --joblog jobs.log --resume-failed "$@" sh job.sh {} >> results.jsonl`,
    ),
    'slurm.sh': script(
      `#SBATCH --array=1-${tasks}`,
      '#SBATCH --cpus-per-task=1',
      '#SBATCH --mem=4G',
      '# From this folder: sbatch slurm.sh',
      readBack('results-*.jsonl'),
      `for job in $(seq "$SLURM_ARRAY_TASK_ID" ${tasks} ${count}); do`,
      '  sh job.sh "$job" || exit',
      'done > "results-$SLURM_ARRAY_TASK_ID.jsonl"',
    ),
  };
}

/** One line of JSON. Jobs are numbered from 1. */
export async function runStudyJob(engine: Engine, design: Design, given: unknown, job: number): Promise<string> {
  const options = checked(AIDS.study.schema, given);
  const cells = studyCells(design, options);
  if (job > cells.length)
    refuse('--job', `The study has ${cells.length} geometries.`, `Give a number from 1 to ${cells.length}.`);
  const reading = await solveStudyCell({ design, ...variantSolver(engine) }, options, cells[job - 1]);
  return JSON.stringify(
    { format: 'modescope-job', design: fingerprintOf(design), options, job, reading },
    (_, value) =>
      value instanceof Float64Array ? Array.from(value, (each) => Number(each.toFixed(SIGNATURE_DECIMALS))) : value,
  );
}

const jobResult = z.object({
  format: z.literal('modescope-job'),
  design: z.string(),
  options: AIDS.study.schema,
  job: z.int().min(1),
  reading: z
    .object({
      modes: z.array(
        z.object({
          name: z.string().regex(/^J\d{1,4}$/),
          value: z.number().optional(),
          signature: z
            .array(z.number().min(-1).max(1))
            .length(SIGNATURE_LENGTH)
            .transform((values) => Float64Array.from(values))
            .optional(),
        }),
      ),
      port: z.object({ value: z.number(), isOpen: z.boolean() }).optional(),
      warnings: z.int().min(0),
    })
    .nullable(),
});

function jobResultsIn({ name, text }: ResultFile) {
  return text.split(/\r\n?|\n/).flatMap((line, i) => {
    if (line.trim() === '') return [];
    const place = `${name}, line ${i + 1}`;
    try {
      return [{ place, ...jobResult.parse(JSON.parse(line)) }];
    } catch {
      return refuse(
        place,
        'It is not the whole result of a job.',
        'Choose the results.jsonl files that the jobs wrote. If a job was cut off, delete its line and run it again.',
      );
    }
  });
}

export interface ResultFile {
  name: string;
  text: string;
}

/** The study's plot and tables, as if it had run here. `solved` is the design's own solution, with details. */
export function readStudyJobs(design: Design, solved: Solved, files: ResultFile[]): AidResult {
  const results = files.flatMap(jobResultsIn);
  if (results.length === 0) refuse(files[0].name, 'It holds no results.', 'Run the jobs first.');
  const [{ options }, fingerprint] = [results[0], fingerprintOf(design)];
  for (const { place, ...each } of results) {
    if (each.design !== fingerprint)
      refuse(
        place,
        'This result is of another design, or of another version of this one.',
        `Open the ${DESIGN_FILE} that lies beside the jobs.`,
      );
    if (!dequal(each.options, options))
      refuse(place, `This result is of another study than ${results[0].place}.`, 'Read one study at a time.');
  }
  const { cells, add, result } = studyCollector({ design, solved }, options);
  const beyond = results.find(({ job }) => job > cells.length);
  if (beyond) refuse(beyond.place, `The study has no job ${beyond.job}.`, 'Delete this line.');
  const readings = new Map(results.map(({ job, reading }) => [job, reading]));
  const missing = cells.flatMap((cell, i) => (readings.has(i + 1) ? (add(cell, readings.get(i + 1)!), []) : [i + 1]));
  const found = result();
  if (missing.length === 0) return found;
  const listed = `${missing.slice(0, 8).join(', ')}${missing.length > 8 ? ` and ${missing.length - 8} more` : ''}`;
  return {
    ...found,
    summary: `${found.summary} There is no result for ${missing.length > 1 ? 'jobs' : 'job'} ${listed}.`,
  };
}
