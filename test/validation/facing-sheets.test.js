// Distant triangles in clusters, against every pair by itself.
import { expect, test } from 'vitest';
import { resolveDesign } from '../../src/design/resolve';
import { buildMesh } from '../../src/mesh/build-mesh';
import { solveInFull } from '../../src/modes/full-solve';
import { entry, multiply, rowRange } from '../../src/numerics/matrix';
import { range } from '../../src/numerics/sequences';
import { circuitOf } from '../../src/solver/circuit';
import { facingSheetsMatrix } from '../../src/solver/facing-sheets';
import { band, design, plate, rectangle } from '../support/designs.js';

const sheet = (id, z, width) => plate(id, [rectangle([0, 0], [width, 40])], { origin: [0, 0, z] });

test.each([
  ['two close planes', [sheet('low', 0, 60), sheet('high', 1.6, 52)], {}],
  ['two planes over a ground', [sheet('low', 3, 60), sheet('high', 9, 52)], { ground: 'infinite' }],
])('clusters keep each mode’s loss between %s within a hundredth, and the matrix symmetric', (_, parts, rest) => {
  const model = resolveDesign(design(parts, { mesh: { maxEdge: 5 }, ...band(2.5e9), ...rest }));
  const mesh = buildMesh(model);
  const currents = rowRange(solveInFull(mesh, circuitOf(model), 2.5e9, 6, { precision: 1e-6 }).currents, 0, 6);
  const [exact, clustered] = [Infinity, 0].map((mostPairs) =>
    multiply(facingSheetsMatrix(mesh, range(mesh.elements.length), mostPairs).apply(currents), currents, 'ABt'),
  );
  expect(clustered.data).not.toEqual(exact.data);
  for (const i of range(6)) {
    expect(Math.abs(entry(clustered, i, i) / entry(exact, i, i) - 1)).toBeLessThan(0.01);
    for (const j of range(i))
      expect(Math.abs(entry(clustered, i, j) - entry(clustered, j, i))).toBeLessThan(1e-10 * entry(exact, i, i));
  }
});
