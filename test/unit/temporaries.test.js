// Memory that is used over and over must never show through in a result.
import { expect, test } from 'vitest';
import { copyOf, fromRows, multiply, row, zeros } from '../../src/numerics/matrix';
import { withTemporaries } from '../../src/numerics/temporaries';

const scribble = () => withTemporaries(() => void zeros(100, 100).data.fill(NaN));

test('whatever is in a result survives later scopes, wherever it lies', () => {
  [0, 1].forEach(scribble);
  const lasting = fromRows([[1, 2]]);
  const result = withTemporaries(() => {
    const square = withTemporaries(() => multiply(lasting, lasting, 'AtB'));
    return { lasting, square, again: square, nested: [[{ part: row(square, 1) }], null], empty: zeros(2, 2).data };
  });
  const bare = withTemporaries(() => copyOf(lasting).data);
  scribble();
  expect([...result.square.data]).toEqual([1, 2, 2, 4]);
  expect(result.again).toBe(result.square);
  expect([...result.nested[0][0].part]).toEqual([2, 4]);
  expect([...result.empty]).toEqual([0, 0, 0, 0]);
  expect([...bare]).toEqual([1, 2]);
  expect(result.lasting.data).toBe(lasting.data);
});

test('a result holds on to no more memory than its own numbers', () => {
  scribble();
  const [kept] = withTemporaries(() => [row(zeros(50, 3), 7)]);
  expect(kept.buffer.byteLength).toBe(24);
});

test('after a scope fails, matrices last again', () => {
  expect(() => withTemporaries(() => multiply(zeros(1, 2), zeros(3, 1)))).toThrow(/Cannot form/);
  const made = fromRows([[5]]);
  scribble();
  expect(made.data[0]).toBe(5);
});
