// A study on many workers, and as jobs for GNU parallel and Slurm. The tests of the command need `npm run build`.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { runAid } from '../../src/engine/run-aid';
import { Engine } from '../../src/engine/engine';
import { readStudyJobs, runStudyJob } from '../../src/engine/study-jobs';
import { band, design, gap, wire } from '../support/designs.js';
import { engine, solveFully, spawnInProcess } from '../support/engine.js';
import { needs, pathOf, printedBy } from '../support/programs.js';

/** Its two arms change places in the order of resonance as `a` passes 500. */
const cross = design(
  [
    wire(
      'x',
      [
        ['-a/2', 0, 0],
        ['a/2', 0, 0],
      ],
      'r',
    ),
    wire(
      'y',
      [
        [0, -250, 40],
        [0, 250, 40],
      ],
      1,
    ),
  ],
  {
    name: 'Crossed $(dipoles)',
    parameters: { a: 400, r: 1, ohms: 10 },
    ports: [gap('x', [0, 0, 0], [1, 0, 0])],
    loads: [gap('y', [0, 0, 40], [0, 1, 0], { ohms: 'ohms' })],
    ...band(2e8, 4e8, 11, 2),
  },
);
const LENGTHS = { parameter: 'a', from: 410, to: 620, steps: 4 };
const study = { axes: [LENGTHS], quantity: 'resonance' };

function watchedEngine(workers) {
  const calls = [];
  function spawn() {
    const worker = calls.push([]) - 1;
    let held;
    const tasks = Object.entries(spawnInProcess().tasks).map(([name, task]) => [
      name,
      async (...args) => {
        // Null stands for the mesh that the worker last made or was given.
        if (args[0]?.elements) held = args[0];
        calls[worker].push({ name, mesh: held });
        const result = await task(...args);
        if (name === 'mesh') held = result.value.mesh;
        return result;
      },
    ]);
    return { tasks: Object.fromEntries(tasks), terminate() {} };
  }
  return { engine: new Engine(spawn, workers), calls };
}

test('each geometry of a study stays on one worker, and every worker has some', async () => {
  const [watched, solved] = [watchedEngine(3), await solveFully(cross)];
  const options = { ...study, axes: [{ ...LENGTHS, steps: 7 }] };
  const found = await runAid(watched.engine, cross, 'study', options, { solved });
  const meshes = watched.calls.map(
    (own) => new Set(own.filter(({ name }) => name === 'solveInFull').map(({ mesh }) => mesh)),
  );
  expect(meshes.map(({ size }) => size > 0)).toEqual([true, true, true]);
  expect(meshes.reduce((count, { size }) => count + size, 0)).toBe(7);
  expect(found.charts).toEqual((await runAid(engine, cross, 'study', options, { solved })).charts);
});

test('a study of a load starts each solve from the first one’s basis', async () => {
  const [watched, solved] = [watchedEngine(2), await solveFully(cross)];
  const options = { axes: [{ parameter: 'ohms', from: 10, to: 90, steps: 5 }], quantity: 'match' };
  await runAid(watched.engine, cross, 'study', options, { solved });
  const count = (task) => watched.calls.flat().filter(({ name }) => name === task).length;
  expect([count('mesh'), count('bandBasis'), count('sweepBand')]).toEqual([1, 1, 5]);
});

describe('results of jobs', async () => {
  const solved = await solveFully(cross);
  const linesOf = (options, jobs) => Promise.all(jobs.map((job) => runStudyJob(engine, cross, options, job)));
  const read = (lines, antenna = cross) =>
    readStudyJobs(antenna, solved, [{ name: 'r.jsonl', text: lines.join('\n') }]);
  const lines = await linesOf(study, [3, 1, 4, 2]);

  test('follow each mode through a crossing, in whatever order they come', () => {
    const [fixed, growing] = read(lines).charts[0].curves.map(({ values }) => values);
    expect(fixed.map((hertz) => hertz / fixed[0])).toEqual(Array(4).fill(expect.closeTo(1, 3)));
    expect([growing[0] > fixed[0], growing[3] < fixed[3]]).toEqual([true, true]);
  });

  test.each([
    [
      'a map with geometries that cannot be built',
      {
        axes: [
          { ...LENGTHS, steps: 2 },
          { parameter: 'r', from: -1, to: 1, steps: 2 },
        ],
        quantity: 'q',
        mode: 'J2',
      },
    ],
    ['a quantity of the port', { ...study, quantity: 'matched' }],
  ])('give what the study itself does for %s', async (_, options) =>
    expect(read(await linesOf(options, [1, 2, 3, 4]))).toEqual(
      await runAid(engine, cross, 'study', options, { solved }),
    ),
  );

  test('say which jobs are missing, and do not mind a new name or view', () => {
    const { summary, charts } = read(lines.slice(1, 3), { ...cross, name: 'Other', view: { tab: 'aids' } });
    expect(summary).toBe('2 of 4 geometries are solved. There is no result for jobs 2, 3.');
    expect(charts[0].curves[0].values.map((value) => value === null)).toEqual([false, true, true, false]);
  });

  test('are refused if they are cut off, or of another design or study', async () => {
    expect(() => read([lines[0], lines[1].slice(0, -9)])).toThrow(
      /r\.jsonl, line 2.*not the whole result.*run it again/,
    );
    expect(() => read([''])).toThrow(/r\.jsonl.*no results/);
    expect(() => read(lines, { ...cross, parameters: { ...cross.parameters, r: 2 } })).toThrow(
      /line 1.*another design/,
    );
    const others = await linesOf({ ...study, quantity: 'q' }, [1]);
    expect(() => read([...lines, ...others])).toThrow(/line 5.*another study/);
    expect(() => read([lines[0].replace('"job":3', '"job":5')])).toThrow(/no job 5/);
  });
});

describe('the written scripts', needs('parallel'), () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'modescope-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const cli = path.join(import.meta.dirname, '../../dist/node/cli.js');
  const aid = (...args) => printedBy(process.execPath, [cli, 'aid', 'cross.json', 'study', ...args], { cwd: folder });

  function shell(script, more) {
    const PATH = [path.dirname(pathOf('parallel')), process.env.PATH].join(path.delimiter);
    const env = { ...process.env, PATH, MODESCOPE: path.join(folder, 'modescope'), ...more };
    return printedBy('sh', [script], { cwd: path.join(folder, 'the jobs'), env });
  }

  test('give the plot and tables of a study that runs in one process', () => {
    writeFileSync(path.join(folder, 'cross.json'), JSON.stringify(cross));
    writeFileSync(path.join(folder, 'modescope'), `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"\n`, {
      mode: 0o755,
    });
    const options = ['--options', JSON.stringify(study)];
    const direct = aid(...options, '--json');
    aid(...options, '--write-jobs', 'the jobs');
    expect(() => aid(...options, '--write-jobs', 'the jobs')).toThrow(/not empty/);

    shell('parallel.sh');
    shell('parallel.sh');
    expect(readFileSync(path.join(folder, 'the jobs/results.jsonl'), 'utf8').trim().split('\n')).toHaveLength(4);
    expect(aid('--json', '--read-jobs', 'the jobs/results.jsonl')).toBe(direct);

    // Slurm runs its script once for each index of the array.
    expect(readFileSync(path.join(folder, 'the jobs/slurm.sh'), 'utf8')).toContain('#SBATCH --array=1-4');
    const indices = ['1', '2', '3', '4'];
    for (const index of indices) shell('slurm.sh', { SLURM_ARRAY_TASK_ID: index });
    expect(aid('--json', '--read-jobs', ...indices.map((index) => `the jobs/results-${index}.jsonl`))).toBe(direct);
  });
});
