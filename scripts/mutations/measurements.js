// Wrong formulas for what is fitted to a measurement.
const TEST = 'test/validation/real-boards.test.js';

export default [
  {
    testFile: TEST,
    testName: 'gives the cable’s delay',
    mutations: [
      ['fit: the extension passed once', 'src/analysis/measurement.ts', '2 * TURN', 'TURN'],
      ['fit: the delay there and back', 'src/analysis/port-extension.ts', '2 * TURN', 'TURN'],
    ],
  },
  {
    testFile: TEST,
    testName: 'the board that it was made on',
    mutations: [
      ['fit: the loss left as it was', 'src/analysis/aids/fit-board.ts', 'lossTangent + b *', 'lossTangent + 0 *'],
    ],
  },
];
