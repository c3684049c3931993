// The pairs of elements too close for three-point quadrature, and their frequency-independent corrections.
import { collectRows } from '../numerics/compressed-rows';
import { kernels } from '../numerics/kernel-bindings';
import { correctionSize } from '../numerics/kernels/layouts';
import { packPairs } from '../numerics/paired-records';
import { rimCrowdedRule, SEVEN_POINTS, THREE_POINTS } from '../numerics/quadrature';
import { place, reserve, view, withScratch } from '../numerics/wasm';
import { placeElements, type ElementTables } from './imaged-space';

/**
 * Elements are near when their centres are closer than this many times the larger one's reach. Three points err by
 * the cube of the inverse ratio. It is not round, so that rounding decides no pair of a regular mesh.
 */
const NEAR_IN_REACHES = 3.513;
/** An odd rule is padded with a point of no weight at the centre, away from where a potential could be singular. */
const RULES = [THREE_POINTS, SEVEN_POINTS, rimCrowdedRule(3, 3), rimCrowdedRule(6, 4)].map((rule) =>
  packPairs(rule.length % 2 ? [...rule, [1 / 3, 1 / 3, 0]] : rule, 3, (point, put) => put(0, ...point)),
);

export interface NearPairs {
  /** Bounds in `sources` of the list for each test element and image. */
  starts: Int32Array;
  sources: Int32Array;
  /** `correctionSize` numbers for each pair. */
  corrections: Float64Array;
}

export const integrateNearPairs = (given: ElementTables) =>
  withScratch((): NearPairs => {
    const elements = placeElements(given);
    const { elementCount, tables, imageCount, shapeCount } = elements;
    const { starts, columns: sources } = collectRows(elementCount * imageCount, elementCount, 0, (list, found) =>
      kernels.nearSourcesOf({
        elementCount,
        tables,
        test: Math.floor(list / imageCount),
        image: list % imageCount,
        reaches: NEAR_IN_REACHES,
        sources: found,
      }),
    );
    const length = correctionSize(shapeCount) * sources.length;
    const ruleStarts = RULES.reduce((bounds, rule) => [...bounds, bounds.at(-1)! + rule.length / 6], [0]);
    const operands = {
      ...elements,
      nearStarts: place(starts),
      nearSources: place(sources),
      corrections: reserve(length),
      ruleStarts: place(Int32Array.from(ruleStarts)),
      rules: place(Float64Array.from(RULES.flatMap((rule) => [...rule]))),
      test: 0,
    };
    for (; operands.test < elementCount; operands.test++) kernels.nearCorrections(operands);
    return { starts, sources, corrections: view(operands.corrections, length).slice() };
  });
