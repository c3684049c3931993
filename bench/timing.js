export const ROUNDS = 3;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function secondsFor(work) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

/** The median of each measurement. They take turns, so that a change in the machine's load falls on all alike. */
export function sideBySide(measurements, rounds = ROUNDS) {
  const results = Array.from({ length: rounds }, () => measurements.map((measure) => measure()));
  return measurements.map((_, i) => median(results.map((values) => values[i])));
}

/** To three significant figures. */
export const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en-US');
