import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convertUnit, removeParameter, renameParameter } from '../../src/design/edit/parameters';
import { scaledToFrequency } from '../../src/design/edit/scaling';
import { removeItems, renameItem } from '../../src/design/edit/structure';
import { reflection, rotation, transformParts } from '../../src/design/edit/transform';
import { resolveDesign } from '../../src/design/resolve';
import { readShareFragment, shareFragment } from '../../src/formats/share-link';
import { rotate, unit } from '../../src/numerics/vector3';
import { solve } from '../support/engine';

const rod = (id, x) => ({
  id,
  type: 'wire',
  points: [
    [x, 0, '-L/2'],
    [x, 0, 'L/2'],
  ],
  wireRadius: 1,
});
const middle = (id, part, x) => ({ id, part, at: [x, 0, 0], direction: [0, 0, 1] });
const PAIR = {
  format: 'modescope',
  version: 1,
  name: 'Größe <b>',
  unit: 'mm',
  parameters: { L: 480, d: 'L/2' },
  parts: [rod('a', 0), rod('b', 'd')],
  ports: [middle('1', 'a', 0)],
  loads: [{ ...middle('end', 'b', 'd'), henries: 1e-7, farads: 2e-12, parallel: true }],
  lines: [{ id: 'phasing', from: { port: '1' }, to: { load: 'end' }, ohms: 75, length: 'd', velocityFactor: 0.66 }],
  sweep: { startHz: 280e6, stopHz: 300e6, points: 2 },
};
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const admittances = async (design) => (await solve(design)).sweep.gapAdmittance.flatMap((matrix) => matrix[0][0]);

describe('an edit that should leave the antenna as it is', () => {
  test.each([
    ['another unit', (design) => convertUnit(design, 'in')],
    ['scaling to another band', (design) => scaledToFrequency(design, 4)],
    ['renaming a parameter', (design) => renameParameter(design, 'L', 'length')],
    ['removing a parameter', (design) => removeParameter(design, 'd')],
    ['renaming a gap', (design) => renameItem(design, { list: 'loads', id: 'end' }, 'far')],
    ['mirroring', (design) => transformParts(design, ['a', 'b'], reflection([5, 0, 0], unit([1, 2, 3])))],
  ])('%s', async (_, edit) => expect(await admittances(edit(PAIR))).toEqual(near(await admittances(PAIR), 6)));
});

test('a line goes with the part that it ends on, whether removed or disabled', () => {
  expect(removeItems(PAIR, [{ list: 'parts', id: 'b' }])).toMatchObject({ loads: [], lines: [] });
  expect(resolveDesign({ ...PAIR, parts: [PAIR.parts[0], { ...PAIR.parts[1], disabled: true }] }).lines).toEqual([]);
  expect(() => resolveDesign({ ...PAIR, loads: [] })).toThrow(/"phasing".*no load "end"/);
});

test('turned parts still follow their parameters', () => {
  const axis = fc
    .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 }))
    .map(unit);
  fc.assert(
    fc.property(axis, fc.integer({ min: -360, max: 360 }), (about, degrees) => {
      const turned = transformParts(PAIR, ['b'], rotation([0, 0, 0], about, degrees));
      const [, { course }] = resolveDesign({ ...turned, parameters: { L: 100, d: 30 } }).bodies;
      expect(course.points[1]).toEqual(near(rotate([30, 0, 50], about, (degrees * Math.PI) / 180), 6));
    }),
    { seed: 3 },
  );
});

describe('share links', () => {
  test('a link of version 1 opens', () =>
    expect(
      readShareFragment(
        '#design=1.1xh0h49.VU-7DcIwEF0FXW1EEiiQhWihoKJFKQw2kiViW44BQZRZ2IIFWIx3Tihw9fx-d9fR2cdGJZLUeG3akw-GBN1MbK13JEtBTjUG8iZ-3p-XmayOaxiuzuZMAxxUhCUhQrKjHcnFshCkIe9mFfXZkKAdOrLMKmTSA3Mk3W3kccFblx2HQiA65Vwthk_GtcjWvdL2Cl_Zgwj-r7UcNuGteACflAsKWDWyp5QPylxZc8HFK80FDK0zI2zvxgQ-pE1o2z5JVstieBCTD0zNRwbUb_eq778',
      ),
    ).toEqual({ ...PAIR, loads: [], lines: [], parts: [PAIR.parts[0]] }));

  test('a link holds the whole design, and is refused if cut anywhere', () => {
    const link = shareFragment(PAIR);
    expect(readShareFragment(link)).toEqual(PAIR);
    for (let end = 9; end < link.length; end++) expect(() => readShareFragment(link.slice(0, end))).toThrow(/damaged/);
  });
});
