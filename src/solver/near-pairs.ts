// The pairs of elements too close for three-point quadrature, and their frequency-independent corrections.
import { rimCrowdedRule, SEVEN_POINTS, THREE_POINTS } from '../numerics/quadrature';
import { kernels, place, reserve, view, withScratch } from '../numerics/wasm';
import type { Carrier } from './basis';
import { ballOf } from './element-table';

const CORRECTION_SIZE = 10;
/** Elements are near when their centres are closer than this many times the larger one's reach. */
const NEAR_IN_REACHES = 3.513;
const RULES = [THREE_POINTS, SEVEN_POINTS, rimCrowdedRule(3, 3), rimCrowdedRule(6, 4)];

export interface NearPairs {
  /** Bounds in `sources` of the list for each test element and copy. */
  starts: Int32Array;
  sources: Int32Array;
  corrections: Float64Array;
}

function listPairs(copies: Carrier[][]): Omit<NearPairs, 'corrections'> {
  const balls = copies.map((carriers) =>
    Float64Array.from(
      carriers.flatMap(({ corners }) => {
        const { centre, reach } = ballOf(corners);
        return [...centre, (NEAR_IN_REACHES * reach) ** 2];
      }),
    ),
  );
  const [tests] = balls;
  const starts = [0];
  const sources: number[] = [];
  for (let i = 0; i < tests.length; i += 4) {
    for (const table of balls) {
      for (let j = 0; j <= i; j += 4) {
        const squared =
          (tests[i] - table[j]) ** 2 + (tests[i + 1] - table[j + 1]) ** 2 + (tests[i + 2] - table[j + 2]) ** 2;
        if (squared < tests[i + 3] || squared < table[j + 3]) sources.push(j / 4);
      }
      starts.push(sources.length);
    }
  }
  return { starts: Int32Array.from(starts), sources: Int32Array.from(sources) };
}

export function integrateNearPairs(copies: Carrier[][], elements: Float64Array): NearPairs {
  const { starts, sources } = listPairs(copies);
  const count = copies[0].length;
  const ruleStarts = RULES.reduce((bounds, rule) => [...bounds, bounds.at(-1)! + rule.length], [0]);
  return withScratch(() => {
    const length = CORRECTION_SIZE * sources.length;
    const corrections = reserve(length);
    const rules = [place(Int32Array.from(ruleStarts)), place(Float64Array.from(RULES.flat(2)))];
    kernels().nearCorrections(
      0,
      count,
      count,
      place(elements),
      copies.length,
      place(starts),
      place(sources),
      ...rules,
      corrections,
    );
    return { starts, sources, corrections: view(corrections, length).slice() };
  });
}
