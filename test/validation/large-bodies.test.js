// The short cuts for large bodies, against the whole matrix: tiles of low rank, and nodes from a grid.
import { describe, expect, test } from 'vitest';
import { resolveDesign } from '../../src/design/resolve';
import { dragRefinement } from '../../src/engine/coarsening';
import { Engine } from '../../src/engine/engine';
import { ALLOWED_ERROR } from '../../src/modes/band-check';
import { EXACT, isTiled, ROUGH, solveInFull } from '../../src/modes/full-solve';
import { denseLdl } from '../../src/numerics/factorisation';
import { maxOf, minBy } from '../../src/numerics/sequences';
import { circuitOf } from '../../src/solver/circuit';
import { efieOf } from '../../src/solver/efie';
import { impedanceAt, resonancesOf } from '../support/compare.js';
import { band, design, gap, plate, rectangle, wire } from '../support/designs.js';
import { engine, referenceDesign, solve, spawnInProcess } from '../support/engine.js';
import { abs } from '../support/phasors.js';
import { trueError } from '../support/sweep-error.js';
import { reflection } from '../support/textbook.js';

const Z = [0, 0, 1];
const post = (id, x, y, height, radius) =>
  wire(
    id,
    [
      [x, y, 0],
      [x, y, height],
    ],
    radius,
  );
const notched = [rectangle([0, 0], [40, 30]), rectangle([28, 21], [41, 31], true)];

const lowPatch = (rest, height = 1.5) =>
  design(
    [
      plate('patch', notched, { origin: [0, 0, height] }),
      post('probe', 13, 11, height, 0.3),
      post('pin', 2, 3, height, 0.15),
    ],
    {
      ground: 'infinite',
      ports: [gap('probe', [13, 11, 0], Z)],
      mesh: { maxEdge: 3.6 },
      ...band(1e9, 5e9, 41, 5),
      ...rest,
    },
  );

const tilted = design([plate('sheet', notched, { u: [0.6, 0.48, 0.64], v: [-0.8, 0.36, 0.48] })], {
  mesh: { maxEdge: 3.2 },
  ...band(1e9, 7e9, 41, 8),
});

const folded = design([plate('base', notched), plate('wall', [rectangle([0, 0], [40, 5])], { u: [1, 0, 0], v: Z })], {
  mesh: { maxEdge: 2.7 },
  ...band(2e9, 4e9, 41, 6),
});

describe('tiles give the modes, the response and the inertia of the whole matrix', () => {
  test.each([
    ['for an anchor', lowPatch({ mesh: { maxEdge: 2.7 } }), 3e9, ROUGH, 2e-3],
    ['for an anchor at ka = 0.001', lowPatch({ mesh: { maxEdge: 2.7 } }), 2e6, ROUGH, 2e-3],
    ['for an anchor of a board', referenceDesign('boards/board-ifa'), 2.4e9, ROUGH, 2e-3],
    ['for results', lowPatch({ mesh: { maxEdge: 1.9 } }), 3e9, EXACT, 1e-7],
  ])('%s', async (_, antenna, hertz, precision, tolerance) => {
    const model = resolveDesign(antenna);
    const { mesh, unknowns } = await engine.mesh(model);
    expect(isTiled(unknowns, precision)).toBe(true);
    expect(efieOf(mesh).classes).toBeUndefined();
    const [tiled, whole] = [undefined, denseLdl].map((factorise) =>
      solveInFull(mesh, circuitOf(model), hertz, 3, { precision, factorise }),
    );
    const numbersOf = ({ eigenvalues, gapAdmittance }) => [...eigenvalues.slice(0, 3), ...gapAdmittance[0][0]];
    const changes = numbersOf(tiled).map((value, i) => Math.abs(value / numbersOf(whole)[i] - 1));
    expect(maxOf(changes)).toBeLessThan(tolerance);
    expect(tiled.negativeInertia).toBe(whole.negativeInertia);
  });
});

test.each([
  ['a patch over ground, with wires of two radii', lowPatch({ mesh: { maxEdge: 2.7 }, ...band(1e9, 4e9, 41, 5) }, 8)],
  ['a tilted plate', tilted],
  ['a folded plate', folded],
  ['a board', referenceDesign('boards/board-dipole')],
])('with nodes from a grid, the error on %s is within its estimate', async (_, antenna) => {
  const solved = await solve(antenna, { withPortResonances: true });
  const { startHz, stopHz } = solved.model.sweep;
  expect(solved.bandModel.series[0].gridErrors).toBeDefined();
  const truth = trueError(solved, [
    ...[0, 0.31, 0.62, 1].map((share) => startHz + share * (stopHz - startHz)),
    ...resonancesOf(solved).map(({ frequencyHz }) => frequencyHz),
  ]);
  for (const key of ['angleDeg', 'reflection']) {
    expect(truth[key], key).toBeLessThanOrEqual(solved.error[key]);
    expect(solved.error[key], key).toBeLessThanOrEqual(ALLOWED_ERROR[key]);
  }
});

test('a patch too close to its image for a grid is filled, and is within its estimate', async () => {
  const solved = await solve(lowPatch({ mesh: { maxEdge: 2.7 }, ...band(1e9, 4e9, 41, 5) }), {
    withPortResonances: true,
  });
  expect(solved.bandModel.series[0].gridErrors).toBeUndefined();
  const truth = trueError(
    solved,
    resonancesOf(solved).map(({ frequencyHz }) => frequencyHz),
  );
  for (const key of ['angleDeg', 'reflection']) expect(truth[key], key).toBeLessThanOrEqual(solved.error[key]);
});

test('a grid that doubts itself gives way to fills', async () => {
  function spoilt() {
    const worker = spawnInProcess();
    async function sampleOnGrid(...args) {
      const { samples, errors } = await worker.tasks.sampleOnGrid(...args);
      const change = samples[0].reactance.map((value) => 0.01 * value);
      samples[0].reactance.forEach((_, i, all) => (all[i] += change[i]));
      return { samples, errors: [change, ...errors] };
    }
    return { ...worker, tasks: { ...worker.tasks, sampleOnGrid } };
  }
  const solved = await new Engine(spoilt, 1).solve(resolveDesign(tilted));
  expect(solved.bandModel.series[0].gridErrors).toBeUndefined();
  expect(trueError(solved, [6.9e9]).angleDeg).toBeLessThan(solved.error.angleDeg);
  expect(solved.error.angleDeg).toBeLessThan(ALLOWED_ERROR.angleDeg);
});

test('a long solve gives a coarse answer before any of its own work, and a short one does not', async () => {
  const controller = new AbortController();
  const seen = [];
  const options = {
    signal: controller.signal,
    onProgress: ({ fraction }) => seen.push(fraction),
    onCoarse: (coarse) => seen.push(coarse) && controller.abort(),
  };
  const short = await solve(tilted, options);
  expect(seen.every((each) => typeof each === 'number')).toBe(true);
  seen.length = 0;
  await expect(solve({ ...tilted, mesh: { maxEdge: 1 } }, options)).rejects.toThrow(/abort/);
  const [fraction, coarse] = seen;
  expect([fraction, seen.length]).toEqual([0, 2]);
  expect(coarse.meshed.unknowns).toBeLessThan(2000);
  expect(resonancesOf(coarse)[0].frequencyHz / resonancesOf(short)[0].frequencyHz).toBeCloseTo(1, 1);
});

test.each(['board-dipole', 'board-ifa', 'board-patch'])(
  'during a drag %s has under 60 percent of its unknowns, and its match within 1 percent',
  async (name) => {
    const board = referenceDesign(`boards/${name}`);
    const [full, rough] = [
      await solve(board),
      await solve(board, { refinement: dragRefinement(resolveDesign(board)) }),
    ];
    const matchHz = (solved) => {
      const { frequenciesHz } = solved.sweep;
      return frequenciesHz[minBy(frequenciesHz.keys(), (i) => abs(reflection(impedanceAt(solved, i), 50)))];
    };
    expect(rough.meshed.unknowns).toBeLessThan(0.6 * full.meshed.unknowns);
    expect(Math.abs(matchHz(rough) / matchHz(full) - 1)).toBeLessThan(0.01);
  },
);
