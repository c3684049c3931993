// Layout of the element table written by src/solver/element-table.ts.
//
// An element (triangle or wire segment) has up to three half functions. Half i carries 1 A out through the side
// opposite corner i; integrated over the element it is  mean of  s (r − corner i),  with s = ½ on triangles and 1 on
// segments. Elements are stored in pairs, one per SIMD lane: field f of element e is at (e >> 1) PAIR + 16 f + 8 (e & 1).

export const POINT = 0; // 3 quadrature points × xyz
export const WEIGHT = 9; // 3 weights that sum to 1
export const OFFSET = 12; // 3 × xyz: s (point − centre)
export const ARM = 21; // 3 × xyz: s (centre − corner); zero for a segment's third half
export const CHARGE = 30; // 1, or 0 for an element that carries current only
export const RADIUS_SQUARED = 31; // of a wire; 0 on triangles
export const CORNER = 32; // 3 × xyz
export const CENTRE = 41;
export const SCALE = 44; // s
export const REACH = 45; // from the centre to the farthest corner
export const PAIR: usize = 46 * 16;

export function elementAt(table: usize, index: i32): usize {
  return table + ((index >> 1) as usize) * PAIR + (((index & 1) as usize) << 3);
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
