// A symmetric body solved class by class, against the same mesh solved whole.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveDesign } from '../../src/design/resolve';
import { buildMesh } from '../../src/mesh/build-mesh';
import { solveInFull } from '../../src/modes/full-solve';
import { magnitude, minus } from '../../src/numerics/complex';
import { denseLdl } from '../../src/numerics/factorisation';
import { fromRows, largestMagnitude, multiply, plusTimes } from '../../src/numerics/matrix';
import { range, seededRandom, sum } from '../../src/numerics/sequences';
import { assemble, sparseOperator } from '../../src/numerics/symmetric-operator';
import { circuitOf } from '../../src/solver/circuit';
import { efieOf } from '../../src/solver/efie';
import { polarisationEnergy } from '../../src/solver/polarisation-energy';
import { band, design, dielectric, gap, plate, rectangle, strip, wire } from '../support/designs.js';

const HERTZ = 2.5e9;
const [ALONG_X, UP] = [
  [1, 0, 0],
  [0, 0, 1],
];

const sheet = (id, z, [x, y] = [20, 14]) => plate(id, [rectangle([-x, -y], [x, y])], { origin: [0, 0, z] });
const post = (id, x, y, from, to) =>
  wire(
    id,
    [
      [x, y, from],
      [x, y, to],
    ],
    0.2,
  );
const block = (id, [from, to], permittivity) => dielectric(id, [rectangle([from, -8], [to, 8])], 2, permittivity);
const coil = (part, at, henries) => gap(part, at, UP, { id: part, henries });

/** Every cell has the same diagonal, so only a half turn carries it onto itself. */
function grid(columns, rows, moved = 0) {
  const at = (i, j) => j * (columns + 1) + i;
  const vertices = range(rows + 1).flatMap((j) => range(columns + 1).map((i) => [3 + 4 * i, 4 * j, 1]));
  vertices[at(1, 1)][0] += moved;
  const triangles = range(rows).flatMap((j) =>
    range(columns).flatMap((i) => [
      [at(i, j), at(i + 1, j), at(i + 1, j + 1)],
      [at(i, j), at(i + 1, j + 1), at(i, j + 1)],
    ]),
  );
  return { id: 'grid', type: 'mesh', vertices, triangles };
}

const pinned = (left, right) => [
  [sheet('top', 5), post('left', -10, 0, 0, 5), post('right', 10, 0, 0, 5)],
  {
    ground: 'infinite',
    ports: [gap('left', [-10, 0, 0], UP)],
    loads: [coil('left', [-10, 0, 5], left), coil('right', [10, 0, 5], right)],
  },
];

const CASES = [
  ['two plates', 8, [sheet('low', 0), sheet('high', 6)]],
  ['an imported grid', 2, [grid(11, 8)]],
  ['that grid with one corner moved by a nanometre', 1, [grid(11, 8, 1e-6)]],
  [
    'a patch on a strip, whose junction a mirror cuts',
    2,
    [sheet('patch', 4), strip('feed', [0, -6, 0], [0, -6, 4], 3)],
    { ground: 'infinite', ports: [gap('feed', [0, -6, 0], UP)] },
  ],
  [
    'plates that cross, so that mirrors exchange the sides of a junction',
    4,
    [sheet('level', 0), plate('fin', [rectangle([-20, 0], [20, 10])], { u: ALONG_X, v: UP })],
  ],
  ['a plate on two wires with equal coils', 4, ...pinned(2e-9, 2e-9)],
  ['the same with unequal coils', 4, ...pinned(2e-9, 5e-9)],
  [
    'a lossy board with a via',
    2,
    [
      { ...block('board', [-14, 14], 4.4), lossTangent: 0.02 },
      sheet('ground', 0, [14, 8]),
      sheet('patch', 2, [9, 5]),
      post('via', 4, 0, 0, 2),
    ],
    { ports: [gap('via', [4, 0, 0], UP)] },
  ],
  [
    'two blocks that differ in permittivity alone',
    2,
    [block('left', [-14, -2], 3), block('right', [2, 14], 9), sheet('ground', 0, [14, 8])],
  ],
];

function expectSameAsWhole(parts, rest) {
  const model = resolveDesign(design(parts, { mesh: { maxEdge: 3.5 }, ...band(HERTZ), ...rest }));
  const [mesh, circuit] = [buildMesh(model), circuitOf(model)];
  const { space, classes } = efieOf(mesh);
  if (classes) expect(sum(classes.spaces.map(({ size }) => size))).toBe(space.size);

  const random = seededRandom(5);
  const vectors = fromRows(range(4).map(() => range(space.size).map(() => random() - 0.5)));
  const reactance = efieOf(mesh).reactanceAt(HERTZ);
  const wanted = multiply(multiply(vectors, assemble(reactance)), vectors, 'ABt');
  const difference = plusTimes(reactance.project(vectors), -1, wanted);
  expect(largestMagnitude(difference.data)).toBeLessThan(1e-11 * largestMagnitude(wanted.data));

  for (const { part } of mesh.slabs) {
    const asIntegrated = sparseOperator(polarisationEnergy(mesh, part)).apply(vectors);
    const change = plusTimes(efieOf(mesh).polarisationEnergyOf(part).apply(vectors), -1, asIntegrated);
    expect(largestMagnitude(change.data)).toBeLessThan(0.005 * largestMagnitude(asIntegrated.data));
  }

  const [found, whole] = [undefined, denseLdl].map((factorise) => solveInFull(mesh, circuit, HERTZ, 4, { factorise }));
  expect(found.negativeInertia).toBe(whole.negativeInertia);
  for (const n of range(4)) expect(found.eigenvalues[n] / whole.eigenvalues[n]).toBeCloseTo(1, 7);
  const admittances = whole.gapAdmittance.flat();
  found.gapAdmittance
    .flat()
    .forEach((value, i) =>
      expect(magnitude(minus(value, admittances[i])) / magnitude(admittances[i])).toBeLessThan(1e-7),
    );
  return classes?.spaces.length ?? 1;
}

test.each(CASES)('%s: %i classes, and the results of the whole', (_, count, parts, rest) =>
  expect(expectSameAsWhole(parts, rest)).toBe(count),
);

test('rows of parallel wires of any lengths, anywhere, are mirrored across their middles', () => {
  const halves = fc.array(fc.integer({ min: 30, max: 60 }), { minLength: 7, maxLength: 9 });
  const property = fc.property(halves, fc.integer({ min: -500, max: 500 }), (lengths, shift) => {
    const y = shift / 7;
    const parts = lengths.map((half, i) =>
      wire(
        `w${i}`,
        [-half, half].map((end) => [11 * i + i * i, y + end, 0]),
        0.2,
      ),
    );
    const ports = [gap('w0', [0, y, 0], [0, 1, 0])];
    expect(expectSameAsWhole(parts, { ports, mesh: { maxEdge: 2 } })).toBe(2);
  });
  fc.assert(property, { seed: 1, numRuns: 6 });
});
