// What a solve really takes of kernel memory, which only grows: so these tests run from small to large.
import { expect, test } from 'vitest';
import { InputError } from '../../src/design/problem';
import { resolveDesign } from '../../src/design/resolve';
import { Engine } from '../../src/engine/engine';
import { sizeOf } from '../../src/engine/run';
import { fullSolveBytes, MOST_KERNEL_BYTES, requireRoomForBandModel } from '../../src/engine/memory';
import { MOST_UNKNOWNS } from '../../src/mesh/settings';
import { projectAt } from '../../src/modes/band-nodes';
import { ROUGH, solveInFull } from '../../src/modes/full-solve';
import { zeros } from '../../src/numerics/matrix';
import { range } from '../../src/numerics/sequences';
import { kernelMemoryBytes, reserve, withScratch } from '../../src/numerics/wasm';
import { circuitOf } from '../../src/solver/circuit';
import { band, design, gap, plate, rectangle, wire } from '../support/designs.js';
import { engine, referenceDesign, solve, spawnInProcess } from '../support/engine.js';

/** Upright wires on a circle, in metres at a wavelength of one. */
const ring = (count, radius, height, rest) =>
  design(
    range(count).map((i) => {
      const [x, y] = [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * i) / count));
      return wire(
        `w${i}`,
        [
          [x, y, -height / 2],
          [x, y, height / 2],
        ],
        0.001,
      );
    }),
    { unit: 'm', ...band(299e6, 300e6, 3), ...rest },
  );

/** A notch in the middle of its side leaves one mirror; elsewhere, none. */
const notchedPlate = (notchAt, maxEdge) =>
  resolveDesign(
    design([plate('plate', [rectangle([-30, -20], [30, 20]), rectangle([notchAt - 3, 15], [notchAt + 3, 21], true)])], {
      mesh: { maxEdge },
      ...band(1e9, 10e9, 201, 8),
    }),
  );

test('projecting takes a fraction of the matrix that it stands for', async () => {
  const { mesh, unknowns } = await engine.mesh(notchedPlate(20, 2.8));
  projectAt(mesh, zeros(80, unknowns), 3e9, 8);
  expect(unknowns).toBeGreaterThan(2500);
  expect(kernelMemoryBytes()).toBeLessThan((8 * unknowns ** 2) / 2);
});

test.each([
  // The estimate is made before symmetry is sought, and one mirror takes the most.
  ['a plate with one mirror', notchedPlate(0, 2.8)],
  ['a plate in tiles', notchedPlate(20, 1.6)],
  ['a wide ring', resolveDesign(ring(32, 12, 1))],
])('a full solve of %s takes what was foreseen', async (_, model) => {
  const meshed = await engine.mesh(model);
  const { stopHz, modes } = model.sweep;
  solveInFull(meshed.mesh, circuitOf(model), stopHz, modes, { precision: ROUGH });
  const foreseen = fullSolveBytes(sizeOf(model, meshed, { band: model.sweep, modes }, ROUGH), ROUGH);
  // Tables and near pairs grow as the unknowns, and have the room between the limit and the ceiling.
  const tables = ((2 ** 32 - MOST_KERNEL_BYTES) * meshed.unknowns) / MOST_UNKNOWNS;
  expect(kernelMemoryBytes()).toBeLessThan(foreseen + tables);
  expect(kernelMemoryBytes()).toBeGreaterThan(0.7 * foreseen);
});

test('the largest matrix fits, and the limit itself can be had', () => {
  const size = { unknowns: MOST_UNKNOWNS, farFields: 4000, excitations: 1, hasDielectric: false };
  expect(fullSolveBytes(size, ROUGH)).toBeLessThan(MOST_KERNEL_BYTES);
  withScratch(() => reserve(MOST_KERNEL_BYTES / 8));
  expect(kernelMemoryBytes()).toBeGreaterThan(MOST_KERNEL_BYTES);
});

const fedAll = (antenna) => ({
  ...antenna,
  ports: antenna.parts.map(({ id, points: [[x, y]] }) => gap(id, [x, y, 0], [0, 0, 1], { id })),
});

test.each([
  ['a ring inside the limits on unknowns and size', ring(128, 19.9, 3), /39\.9 wavelengths across.*GB.*Lower the top/],
  [
    'many ports at many points',
    fedAll(ring(40, 1, 0.4, band(2e8, 3e8, 20001))),
    /20,001 points.*40 ports.*fewer points/,
  ],
])('%s is refused before any solve', async (_, antenna, message) => {
  const progress = [];
  const error = await solve(antenna, { onProgress: (step) => progress.push(step) }).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(progress).toEqual([]);
});

test('a band model too large to hold is refused before its nodes are filled', () => {
  expect(() => requireRoomForBandModel(1000, 100)).not.toThrow();
  expect(() => requireRoomForBandModel(2000, 100)).toThrow(/2,000 independent currents would need 3\.2 GB.*narrower/);
});

test('a device that has less than the limits gives a remedy too', async () => {
  const starved = () => {
    const worker = spawnInProcess();
    return { ...worker, tasks: { ...worker.tasks, solveInFull: async () => withScratch(() => reserve(1e9)) } };
  };
  const error = await new Engine(starved, 1).solve(resolveDesign(referenceDesign('dipole'))).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/more memory than this device gives.*coarser mesh/);
});

test('a device that is known to be small refuses before any solve what a larger one takes', async () => {
  const progress = [];
  const small = new Engine(spawnInProcess, 1, 0.3e9);
  const large = resolveDesign({ ...referenceDesign('plate'), mesh: { maxEdge: 1.5 } });
  const error = await small.solve(large, { onProgress: (step) => progress.push(step) }).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/unknowns would need .* GB.*can spare about 0\.3 GB.*coarser mesh/);
  expect(progress).toEqual([]);
  expect((await small.solve(resolveDesign(referenceDesign('dipole')))).sweep.modes.length).toBeGreaterThan(0);
});
