export type Sample = readonly [x: number, y: number];

/**
 * A zero of f between two samples of opposite sign, by false position with Anderson and Björck's correction.
 * Returns the last sample, so that the caller can tell a zero from a jump.
 */
export async function findRoot(
  f: (x: number) => number | Promise<number>,
  low: Sample,
  high: Sample,
  relativeTolerance = 1e-12,
): Promise<Sample> {
  let [a, fa] = low;
  let [b, fb] = high;
  if (fa === 0) return low;
  for (let iteration = 0; iteration < 60 && fb !== 0; iteration++) {
    const x = b - (fb * (b - a)) / (fb - fa);
    if (!(Math.abs(x - b) > relativeTolerance * Math.abs(x))) break;
    const fx = await f(x);
    if (Number.isNaN(fx)) break;
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa *= fx / fb < 1 ? 1 - fx / fb : 0.5;
    [b, fb] = [x, fx];
  }
  return [b, fb];
}
