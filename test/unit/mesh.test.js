import { describe, expect, test } from 'vitest';
import { describeProblem } from '../../src/design/problem';
import { unknownsOf, jointsOf } from '../../src/mesh/topology';
import { sidesOf } from '../../src/numerics/vector2';
import { distance } from '../../src/numerics/vector3';
import { band, design, gap, plate, rectangle, refusal, strip, wire } from '../support/designs.js';
import { referenceDesign } from '../support/engine.js';
import { areaOf, conductorCount, hangingVertices, meshOf, trianglesOf } from '../support/meshes.js';

const UPRIGHT = { u: [1, 0, 0], v: [0, 0, 1] };
const GROUNDED = { ground: 'infinite' };
const board = plate('board', [rectangle([-30, -20], [30, 20])]);
const raised = { ...board, origin: [0, 0, 5] };
const dipole = wire('dipole', [
  [-30, 0, 0],
  [30, 0, 0],
]);
const fixedBoard = {
  id: 'board',
  type: 'mesh',
  vertices: [-20, -10, 0, 10, 20].flatMap((y) => [-30, -20, -10, 0, 10, 20, 30].map((x) => [x, y, 0])),
  triangles: [0, 7, 14, 21].flatMap((row) =>
    [0, 1, 2, 3, 4, 5].flatMap((i) => [
      [row + i, row + i + 1, row + i + 8],
      [row + i, row + i + 8, row + i + 7],
    ]),
  ),
};
const warningsOf = (...args) =>
  meshOf(design(...args))
    .warnings.map(describeProblem)
    .join('\n');

describe('metal that touches is one conductor', () => {
  test.each([
    ['a coplanar overlap', [board, plate('tab', [rectangle([25, -5], [45, 5])])], 2550],
    ['a fold', [board, plate('wall', [rectangle([-30, 0], [30, 10])], { ...UPRIGHT, origin: [0, 20, 0] })], 3000],
    ['a T-junction', [board, plate('fin', [rectangle([-11, 0], [17, 10])], { ...UPRIGHT, origin: [0, 3, 0] })], 2680],
    ['crossing plates', [board, plate('fin', [rectangle([-11, -5], [40, 5])], UPRIGHT)], 2910],
    ['a strip in the middle of a plate', [board, strip('pin', [7, 3, 0], [7, 3, 9], 2)], 2418],
    [
      'a wire in the middle of a plate',
      [
        board,
        wire(
          'w',
          [
            [7, 3, 0],
            [7, 3, 20],
          ],
          0.2,
        ),
      ],
      2400,
    ],
    [
      'a wire through a plate',
      [
        board,
        wire(
          'w',
          [
            [7, 3, -9],
            [2, 1, 20],
          ],
          0.2,
        ),
      ],
      2400,
    ],
    [
      'a wire that runs onto a plate in its plane',
      [
        board,
        wire(
          'w',
          [
            [10, 3, 0],
            [60, 3, 0],
          ],
          0.2,
        ),
      ],
      2400,
    ],
    [
      'a wire that ends along another',
      [
        dipole,
        wire('stub', [
          [7.3, 0, 0],
          [7.3, 20, 0],
        ]),
      ],
      0,
    ],
    [
      'crossing wires',
      [
        dipole,
        wire('other', [
          [3, -20, 0],
          [9, 20, 0],
        ]),
      ],
      0,
    ],
    [
      'a wire that ends anywhere on a loop',
      [
        { id: 'l', type: 'loop', radii: [20, 20], wireRadius: 0.01 },
        wire(
          'w',
          [
            [0, 0, 0],
            [20 * Math.cos(1), 20 * Math.sin(1), 0],
          ],
          0.01,
        ),
      ],
      0,
    ],
    ['a strip in the middle of a fixed mesh', [fixedBoard, strip('pin', [7, 3, 0], [7, 3, 9], 2)], 2418],
    [
      'a wire in the middle of a fixed triangle',
      [
        fixedBoard,
        wire(
          'w',
          [
            [7, 3, 0],
            [7, 3, 20],
          ],
          0.2,
        ),
      ],
      2400,
    ],
    [
      'a wire on a fixed vertex',
      [
        fixedBoard,
        wire(
          'w',
          [
            [10, 0, 0],
            [10, 0, 20],
          ],
          0.2,
        ),
      ],
      2400,
    ],
    ['a plate against a fixed mesh', [fixedBoard, plate('tab', [rectangle([30, -5], [45, 5])])], 2550],
    [
      'two fixed meshes that cross',
      [
        fixedBoard,
        {
          id: 'fin',
          type: 'mesh',
          vertices: [
            [1, 3, -5],
            [9, 3, -5],
            [9, 3, 5],
            [1, 3, 5],
          ],
          triangles: [
            [0, 1, 2],
            [0, 2, 3],
          ],
        },
      ],
      2480,
    ],
  ])('%s', (_, parts, area) => {
    const mesh = meshOf(design(parts));
    expect(conductorCount(mesh)).toBe(1);
    expect(areaOf(mesh)).toBeCloseTo(area, 4);
    expect(hangingVertices(mesh)).toEqual([]);
    expect(mesh.warnings).toEqual([]);
  });

  test('through the ground', () => {
    expect(
      conductorCount(
        meshOf(
          design(
            [
              raised,
              strip('pin', [5, 0, 0], [5, 0, 5], 2),
              wire('w', [
                [50, 0, 0],
                [50, 0, 20],
              ]),
            ],
            GROUNDED,
          ),
        ),
      ),
    ).toBe(1);
  });

  test('but not the two halves of a dipole whose flat ends face each other', () => {
    expect(
      conductorCount(
        meshOf(
          design([
            wire('a', [
              [-30, 0, 0],
              [-0.2, 0, 0],
            ]),
            wire('b', [
              [0.2, 0, 0],
              [30, 0, 0],
            ]),
          ]),
        ),
      ),
    ).toBe(2);
  });
});

test('a fixed mesh is solved on exactly its triangles, with a gap along its edges too', () => {
  const reference = meshOf(referenceDesign('mesh-plate'));
  expect(unknownsOf(reference, jointsOf(reference))).toBe(1112);
  const fed = meshOf(design([fixedBoard], { ports: [gap('board', [0, 3, 0], [1, 0, 0])] }));
  expect([fed.elements.length, fed.ports[0].length]).toEqual([48, 4]);
});

test('a gap across a fixed mesh’s triangles still reaches from rim to rim', () => {
  const mesh = meshOf(design([fixedBoard], { ports: [gap('board', [3, 3, 0], [1, 0, 0])] }));
  const sides = mesh.ports[0].map(({ element, corner }) =>
    mesh.elements[element].corners.filter((_, i) => i !== corner).map((v) => mesh.vertices[v]),
  );
  expect(sides.reduce((length, ends) => length + distance(...ends), 0)).toBeCloseTo(0.04, 9);
  expect(hangingVertices(mesh)).toEqual([]);
});

test('a symmetric plate gets a symmetric mesh with a thin rim', () => {
  const { vertices } = meshOf(design([board]));
  for (const [x, y] of vertices) expect(vertices.some((other) => distance(other, [-x, y, 0]) < 1e-9)).toBe(true);
  expect(Math.min(...vertices.map(([x]) => 0.03 - x).filter((depth) => depth > 1e-9))).toBeLessThan(0.0012);
});

test('maxEdge caps every edge', () => {
  const mesh = meshOf(
    design(
      [
        plate('p', [
          {
            type: 'polygon',
            points: [
              [0, 0],
              [50, 3],
              [41, 33],
              [7, 20],
            ],
          },
        ]),
      ],
      { mesh: { maxEdge: 4 } },
    ),
  );
  expect(
    Math.max(...trianglesOf(mesh).flatMap((corners) => sidesOf(corners).map((ends) => distance(...ends)))),
  ).toBeLessThan(0.004);
});

test.each([
  ['a duplicated wire', [dipole, { ...dipole, id: 'copy' }], {}, /Part "copy".*duplicates or overlaps wire "dipole"/],
  [
    'a partly overlapping wire',
    [
      dipole,
      wire('more', [
        [20, 0, 0],
        [50, 0, 0],
      ]),
    ],
    {},
    /overlaps wire "dipole" near \(25, 0, 0\)/,
  ],
  [
    'a wire that doubles back',
    [
      wire('w', [
        [0, 0, 0],
        [30, 0, 0],
        [10, 0, 0],
      ]),
    ],
    {},
    /overlaps itself/,
  ],
  [
    'a duplicated loop',
    ['a', 'b'].map((id) => ({ id, type: 'loop', radii: [20, 20], wireRadius: 0.5 })),
    {},
    /duplicates/,
  ],
  [
    'a gap off its wire',
    [dipole],
    { ports: [gap('dipole', [0, 3, 0], [1, 0, 0])] },
    /Port "1".*\(0, 3, 0\) is not on part "dipole"/,
  ],
  ['a gap off its plate', [board], { ports: [gap('board', [0, 25, 0], [1, 0, 0])] }, /not on part "board"/],
  [
    'a gap at a free end',
    [dipole],
    { ports: [gap('dipole', [30, 0, 0], [1, 0, 0])] },
    /ends there and touches nothing/,
  ],
  ['a gap across its wire', [dipole], { ports: [gap('dipole', [0, 0, 0], [0, 1, 0])] }, /right angles/],
  [
    'two ports in one gap',
    [dipole],
    { ports: [gap('dipole', [0, 0, 0], [1, 0, 0]), gap('dipole', [0, 0, 0], [-1, 0, 0], { id: '2' })] },
    /Port "2".*same gap/,
  ],
  [
    'metal below the ground',
    [plate('wall', [rectangle([0, -3], [10, 10])], UPRIGHT)],
    GROUNDED,
    /Part "wall".*3 mm below the ground/,
  ],
  ['a plate in the ground', [board], GROUNDED, /lies flat in the ground/],
  ['a wire in the ground', [dipole], GROUNDED, /lies in the ground/],
  ['no metal', [], {}, /no metal/],
  ['a wrong unit', [board], { unit: 'm' }, /sweep\.stopHz.*wavelengths across.*"m" is the unit/],
  ['too fine a mesh', [board], { mesh: { maxEdge: 0.01 } }, /mesh\.maxEdge.*limit is 50,000/],
  ['too low a frequency', [board], band(1, 1e9), /sweep\.startHz.*Raise/],
])('%s is refused', (_, parts, rest, message) => expect(refusal(() => meshOf(design(parts, rest)))).toMatch(message));

test.each([
  [
    'a pin that stops short of a plate',
    [raised, strip('pin', [5, 0, 0], [5, 0, 4.95], 2)],
    GROUNDED,
    /Part "pin".*nearly touches part "board": 0.05 mm/,
  ],
  [
    'a pin that stops short of the ground',
    [raised, strip('pin', [5, 0, 0.05], [5, 0, 5], 2)],
    GROUNDED,
    /nearly touches the ground/,
  ],
  [
    'plates that meet at a corner',
    [board, plate('next', [rectangle([30, 20], [50, 40])])],
    {},
    /only at the point \(30, 20, 0\)/,
  ],
  [
    'a cut that just misses the rim',
    [plate('p', [rectangle([0, 0], [60, 40]), rectangle([20, 10], [25, 39.995], true)])],
    {},
    /hairline/,
  ],
  [
    'a gap bridged by other metal',
    [board, strip('s', [20, 0, 0], [50, 0, 0], 2, [0, 1, 0])],
    { ports: [gap('s', [25, 0, 0], [1, 0, 0])] },
    /Port "1".*shorted/,
  ],
  [
    'a wire too thick for the band',
    [
      wire(
        'w',
        [
          [0, 0, 0],
          [0, 0, 90],
        ],
        4,
      ),
    ],
    {},
    /too thick for the thin-wire model/,
  ],
  [
    'a wire too thick for its segments',
    [
      dipole,
      wire(
        'w',
        [
          [0, 0, 9],
          [0, 0, 11],
        ],
        1.5,
      ),
    ],
    {},
    /too thick for its segments/,
  ],
  [
    'a wire too thick for its neighbour',
    [
      dipole,
      wire('w', [
        [-30, 1.2, 0],
        [30, 1.2, 0],
      ]),
    ],
    {},
    /too thick for wire "dipole"/,
  ],
  ['a fixed mesh too coarse for the band', [fixedBoard], band(1e9, 9e9), /too coarse for the band/],
])('%s gets a warning', (_, parts, rest, message) => expect(warningsOf(parts, rest)).toMatch(message));
