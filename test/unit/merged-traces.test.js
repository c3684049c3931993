import { expect, test } from 'vitest';
import { range } from '../../src/numerics/sequences';
import { mergedTraces } from '../../src/studio/charts/merged-traces';

const traces = range(40).map((n) => ({
  name: `J${n}`,
  line: { color: ['red', 'green', 'blue'][n % 3], width: n === 7 ? 3 : 1 },
  x: [1, 2, 3],
  y: [n, n + 0.5, -n],
  hovertemplate: `J${n}: %{y}`,
}));

/** Each straight piece that is drawn, with its look and what hovering over its start says. */
const piecesOf = (list) =>
  list
    .flatMap(({ x, y, line, text, hovertemplate }) =>
      range(x.length - 1)
        .filter((i) => y[i] !== null && y[i + 1] !== null)
        .map((i) =>
          JSON.stringify([x[i], y[i], x[i + 1], y[i + 1], line, hovertemplate.replace('%{text}', text?.[i])]),
        ),
    )
    .sort();

test('many curves share a trace for each look, and are drawn and named as before', () => {
  expect(mergedTraces(traces)).toHaveLength(4);
  expect(piecesOf(mergedTraces(traces))).toEqual(piecesOf(traces));
});

test('a few keep their own', () => expect(mergedTraces(traces.slice(0, 12))).toEqual(traces.slice(0, 12)));
