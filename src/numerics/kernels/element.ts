// Completes and reads the element tables and other records that layouts.ts stores in pairs.
import {
  ARM,
  CENTRE,
  CORNER,
  ELEMENT_FIELDS,
  OFFSET,
  pairedIndex,
  pairedSize,
  POINT,
  REACH,
  SCALE,
  WEIGHT,
} from './layouts';
import { at, get } from './vector';

/** The bytes of a pair of elements. */
export const PAIR: usize = ELEMENT_FIELDS * 16;

export function elementAt(table: usize, index: i32): usize {
  return at(table, pairedIndex(index, 0, ELEMENT_FIELDS));
}

/** There is one table per image of the Green's function, the first being the elements themselves. */
export function tableOf(tables: usize, elementCount: i32, image: i32): usize {
  return at(tables, image * pairedSize(elementCount, ELEMENT_FIELDS));
}

export function field(element: usize, index: i32): f64 {
  return load<f64>(element + ((index as usize) << 4));
}

/** A field of both elements of a pair. */
export function lanes(pair: usize, index: i32): v128 {
  return v128.load(pair + ((index as usize) << 4));
}

/** Copies an element into both lanes of `pair`. */
export function broadcast(element: usize, pair: usize): void {
  for (let offset: usize = 0; offset < PAIR; offset += 16)
    v128.store(pair + offset, v128.load64_splat(element + offset));
}

// @inline
export function dotField(pair: usize, index: i32, x: v128, y: v128, z: v128): v128 {
  const xy = f64x2.add(f64x2.mul(lanes(pair, index), x), f64x2.mul(lanes(pair, index + 1), y));
  return f64x2.add(xy, f64x2.mul(lanes(pair, index + 2), z));
}

function put(element: usize, index: i32, value: f64): void {
  store<f64>(element + ((index as usize) << 4), value);
}

/** Derives all else from each element's corners and scale. `rules` holds three (a, b, weight) for triangles, then for segments. */
export function completeElements(count: i32, table: usize, rules: usize): void {
  for (let e = 0; e < count; e++) {
    const element = elementAt(table, e);
    const scale = field(element, SCALE);
    const corners = scale == 1 ? 2 : 3;
    const rule = at(rules, scale == 1 ? 9 : 0);
    for (let axis = 0; axis < 3; axis++) {
      // prettier-ignore
      const first = field(element, CORNER + axis), second = field(element, CORNER + 3 + axis), third = field(element, CORNER + 6 + axis);
      const centre = (first + second + (corners == 3 ? third : 0)) / corners;
      put(element, CENTRE + axis, centre);
      for (let i = 0; i < 3; i++) {
        const point = first + get(rule, 3 * i) * (second - first) + get(rule, 3 * i + 1) * (third - first);
        put(element, POINT + 3 * i + axis, point);
        put(element, OFFSET + 3 * i + axis, scale * (point - centre));
        if (i < corners) put(element, ARM + 3 * i + axis, scale * (centre - field(element, CORNER + 3 * i + axis)));
      }
    }
    let longest = 0.0;
    for (let i = 0; i < 3; i++) {
      put(element, WEIGHT + i, get(rule, 3 * i + 2));
      // prettier-ignore
      const x = field(element, ARM + 3 * i), y = field(element, ARM + 3 * i + 1), z = field(element, ARM + 3 * i + 2);
      longest = max(longest, x * x + y * y + z * z);
    }
    put(element, REACH, sqrt(longest) / scale);
  }
}
