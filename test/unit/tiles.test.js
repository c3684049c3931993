// The factorisation in tiles of low rank, and the sparse products, against plain dense algebra.
import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix as Oracle } from 'ml-matrix';
import { expect, test } from 'vitest';
import { PointBuckets } from '../../src/mesh/point-buckets';
import { compressedRows, sparseTimes, sumOfProducts, transposedRows } from '../../src/numerics/compressed-rows';
import { copyOf, fromRows, inScratch, multiply, rowsOf } from '../../src/numerics/matrix';
import { rayleighIteration } from '../../src/numerics/rayleigh';
import { maxOf, range, seededRandom } from '../../src/numerics/sequences';
import { lowRankOperator, sparseOperator, sumOf, assemble } from '../../src/numerics/symmetric-operator';
import { tiledLdl } from '../../src/numerics/tiled-ldl';
import { withScratch } from '../../src/numerics/wasm';

const farthest = (a, b) =>
  maxOf(
    a.data.map((value, i) => Math.abs(value - b.data[i])),
    0,
  );
const asSparse = (rows) =>
  compressedRows(rows.map((values) => new Map([...values.entries()].filter(([, value]) => value))));
const eigenvaluesOf = (matrix) =>
  new EigenvalueDecomposition(new Oracle(rowsOf(matrix)), { assumeSymmetric: true }).realEigenvalues;

const tilings = fc.record({
  sizes: fc.array(fc.integer({ min: 1, max: 25 }), { minLength: 1, maxLength: 6 }),
  seed: fc.nat(),
});

/** An indefinite matrix with a smooth kernel between shuffled points of a line. */
function caseOf({ sizes, seed }) {
  const random = seededRandom(seed);
  const bounds = sizes.reduce((ends, size) => [...ends, ends.at(-1) + size], [0]);
  const order = Int32Array.from(
    range(bounds.at(-1))
      .map((i) => [random(), i])
      .sort(([a], [b]) => a - b),
    ([, i]) => i,
  );
  const places = range(order.length).map((i) => order.indexOf(i));
  const kernel = places.map((a, i) => places.map((b, j) => (i === j ? 6 * (random() - 0.5) : 1 / Math.abs(a - b))));
  const randomRows = (count) => fromRows(range(count).map(() => places.map(() => random() - 0.5)));
  const operator = sumOf([sparseOperator(asSparse(kernel)), lowRankOperator(randomRows(2), [0.3, -0.2])]);
  return { tiling: { order, bounds }, operator, sides: randomRows(3) };
}

test.each([1e-12, 1e-5])(
  'tiles cut at %s solve a matrix that is no further from the given one, and count its negative eigenvalues',
  (cut) => {
    const property = fc.property(tilings, (given) => {
      const { tiling, operator, sides } = caseOf(given);
      const whole = assemble(operator);
      const eigenvalues = eigenvaluesOf(whole);
      withScratch(() => {
        const factors = tiledLdl(tiling, () => cut)(operator);
        const solved = factors.solve(sides);
        const size = maxOf(rowsOf(solved).map((row) => Math.hypot(...row)));
        expect(farthest(multiply(solved, whole), sides)).toBeLessThan((10 * cut + 1e-10) * size);
        if (eigenvalues.every((value) => Math.abs(value) > 20 * cut))
          expect(factors.negativeInertia).toBe(eigenvalues.filter((value) => value < 0).length);
      });
    });
    fc.assert(property, { seed: 14, numRuns: 40 });
  },
);

test('a singular pivot block is reported', () => {
  const tiling = { order: Int32Array.of(0, 1), bounds: [0, 1, 2] };
  expect(
    withScratch(() =>
      tiledLdl(
        tiling,
        () => 0,
      )(
        sparseOperator(
          asSparse([
            [1, 1],
            [1, 1],
          ]),
        ),
      ),
    ),
  ).toBeNull();
});

test('sparse products and transposes are the dense ones', () => {
  const side = fc.integer({ min: 1, max: 9 });
  const property = fc.property(side, side, side, fc.nat(), (rows, depth, columns, seed) => {
    const random = seededRandom(seed);
    const patchy = (m, n) => range(m).map(() => range(n).map(() => (random() < 0.6 ? random() - 0.5 : 0)));
    const [a, b] = [patchy(depth, rows), patchy(depth, columns)];
    const wanted = multiply(fromRows(a), fromRows(b), 'AtB');
    const left = transposedRows(asSparse(a), rows);
    const unit = fromRows(range(columns).map((i) => range(columns).map((j) => +(i === j))));
    const twice = sumOfProducts(
      [
        [left, asSparse(b)],
        [left, asSparse(b)],
      ],
      columns,
    );
    withScratch(() => {
      expect(farthest(copyOf(sparseTimes(left, fromRows(b))), wanted)).toBeLessThan(1e-14);
      expect(farthest(copyOf(sparseTimes(twice, unit, 0.5)), wanted)).toBeLessThan(1e-14);
    });
  });
  fc.assert(property, { seed: 14, numRuns: 60 });
});

test('Rayleigh’s iteration finds the eigenpair nearest to its guess, though B is singular', () => {
  // With the third unknown eliminated, A − λB is [[2 − λ, 1], [1, 2 − λ]].
  const a = fromRows([
    [3, 1, 1],
    [1, 2, 0],
    [1, 0, 1],
  ]);
  const b = fromRows([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 0],
  ]);
  for (const [guess, value] of [
    [[1, -0.9, -1], 1],
    [[1, 0.9, -1], 3],
  ]) {
    const found = withScratch(() => rayleighIteration(inScratch(a), inScratch(b), Float64Array.from(guess)));
    expect(found.value).toBeCloseTo(value, 12);
    expect([...found.vector].map(Math.abs)).toEqual(Array(3).fill(expect.closeTo(Math.SQRT1_2, 9)));
  }
});

test('buckets find a near point exactly when there is one', () => {
  const property = fc.property(fc.nat(), fc.double({ min: 0.01, max: 0.3, noNaN: true }), (seed, room) => {
    const random = seededRandom(seed);
    const [points, probes] = [400, 30].map((count) => range(count).map(() => [4 * random() - 2, 4 * random() - 2]));
    const buckets = new PointBuckets(0.1);
    points.forEach((point) => buckets.add(point));
    const isNear = ([x, y]) => points.some(([u, v]) => Math.hypot(x - u, y - v) < room);
    expect(probes.map((probe) => buckets.hasAnyWithin(room, probe))).toEqual(probes.map(isNear));
  });
  fc.assert(property, { seed: 14, numRuns: 30 });
});
