// Sizes beyond the limit, cancelling, and many runs. The tests of the command need `npm run build`.
import path from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../src/design/problem';
import { MOST_UNKNOWNS } from '../../src/mesh/settings';
import { expectSameSweep, resonancesOf } from '../support/compare.js';
import { band, design, wire } from '../support/designs.js';
import { referenceDesign, solve, solveDirect } from '../support/engine.js';
import { needs, runOn } from '../support/programs.js';

const ROOT = path.join(import.meta.dirname, '../..');

test.each([0.65, 0.3, 1e-4])(
  'a mesh of %s mm is refused before any solve, with the limit and a remedy',
  async (maxEdge) => {
    const progress = [];
    const error = await solve(
      { ...referenceDesign('plate'), mesh: { maxEdge } },
      { onProgress: (step) => progress.push(step) },
    ).catch((reason) => reason);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(`the limit is ${MOST_UNKNOWNS.toLocaleString('en-US')}`);
    expect(error.problems[0].remedy).toContain('Allow a longer edge');
    expect(progress).toEqual([]);
  },
);

test('40,000 unknowns are accepted, with an estimate ahead of the work', async () => {
  const controller = new AbortController();
  const seen = {};
  const solving = solve(
    { ...referenceDesign('plate'), mesh: { maxEdge: 0.74 } },
    {
      signal: controller.signal,
      onMesh: ({ unknowns }) => Object.assign(seen, { unknowns }),
      onProgress(progress) {
        Object.assign(seen, progress);
        controller.abort();
      },
    },
  );
  await expect(solving).rejects.toThrow(/abort/);
  expect(seen.unknowns).toBeGreaterThanOrEqual(40_000);
  expect(seen.fraction).toBe(0);
  expect(seen.estimatedSeconds).toBeGreaterThan(120);
  expect(seen.estimatedBytes).toBeGreaterThan(1e9);
  expect(seen.estimatedBytes).toBeLessThan(3e9);
});

test('a solve cancelled partway stops there, and the next one is right', async () => {
  const dipole = { ...referenceDesign('dipole'), ...band(1e8, 9e8) };
  const controller = new AbortController();
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction) === 10 && controller.abort();
  await expect(solve(dipole, { signal: controller.signal, onProgress })).rejects.toThrow(/abort/);
  expectSameSweep(await solve(dipole), await solveDirect(dipole));
  expect(fractions).toHaveLength(10);
});

test('GNU parallel spreads a study with solve --set', needs('parallel'), async () => {
  const dipole = (L, r) =>
    design(
      [
        wire(
          'dipole',
          [
            [0, '-L/2', 0],
            [0, 'L/2', 0],
          ],
          'r',
        ),
      ],
      { parameters: { L, r }, ...band(2e8, 4e8, 11, 2) },
    );
  const command = [
    process.execPath,
    path.join(ROOT, 'dist/node/cli.js'),
    'solve',
    'dipole.json',
    '--json',
    '--workers',
    '1',
  ];
  const printed = runOn({ 'dipole.json': JSON.stringify(dipole(450, 2)) }, [
    ...['parallel', '--keep-order', '--quote', '--jobs', '2', ...command],
    ...['--set', 'L={1}', '--set', 'r={2}', ':::', '400', '600', ':::', '0.5', '1'],
  ]);
  const reports = printed
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const cases = [400, 600].flatMap((L) => [0.5, 1].map((r) => dipole(L, r)));
  expect(reports).toHaveLength(cases.length);
  for (const [i, each] of cases.entries()) {
    const [expected] = resonancesOf(await solve(each));
    expect(reports[i].modes[0].resonances[0].frequencyHz / expected.frequencyHz).toBeCloseTo(1, 8);
  }
});
