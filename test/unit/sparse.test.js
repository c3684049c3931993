import { expect, test } from 'vitest';
import { fromRows, multiply } from '../../src/numerics/matrix';
import { range, seededRandom } from '../../src/numerics/sequences';
import { solveSparse } from '../../src/numerics/sparse';

test.each([
  ['a diagonal', 5, 0],
  ['many separate parts', 60, 25],
  ['one tangle', 60, 200],
])('a sparse solve undoes the product, for %s', (_, n, links) => {
  const random = seededRandom(links + 1);
  const dense = range(n).map((i) => range(n).map((j) => (i === j ? 0.1 + random() : 0)));
  for (let link = 0; link < links; link++) {
    const [i, j, weight] = [Math.floor(n * random()), Math.floor(n * random()), random()];
    for (const [a, b] of [
      [i, j],
      [j, i],
    ]) {
      dense[a][a] += weight;
      dense[a][b] -= weight;
    }
  }
  const sparse = dense.map((entries) => new Map([...entries.entries()].filter(([, value]) => value !== 0)));
  const exact = fromRows(range(n).map(() => range(7).map(() => random() - 0.5)));
  const { data } = solveSparse(sparse, multiply(fromRows(dense), exact));
  exact.data.forEach((value, i) => expect(data[i]).toBeCloseTo(value, 11));
});
