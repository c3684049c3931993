// Level-1 operations on contiguous f64 runs.

export function at(base: usize, index: i32): usize {
  return base + ((index as usize) << 3);
}

export function get(base: usize, index: i32): f64 {
  return load<f64>(base + ((index as usize) << 3));
}

export function set(base: usize, index: i32, value: f64): void {
  store<f64>(base + ((index as usize) << 3), value);
}

export function getInt(base: usize, index: i32): i32 {
  return load<i32>(base + ((index as usize) << 2));
}

export function setInt(base: usize, index: i32, value: i32): void {
  store<i32>(base + ((index as usize) << 2), value);
}

export function copy(n: i32, from: usize, to: usize): void {
  memory.copy(to, from, (n as usize) << 3);
}

export function clear(n: i32, x: usize): void {
  memory.fill(x, 0, (n as usize) << 3);
}

export function swap(a: usize, b: usize): void {
  const kept = load<f64>(a);
  store<f64>(a, load<f64>(b));
  store<f64>(b, kept);
}

/** sum + a b in both lanes. */
export function madd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function dot(n: i32, x: usize, y: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; n >= 4; n -= 4, x += 32, y += 32) {
    even = madd(even, v128.load(x), v128.load(y));
    odd = madd(odd, v128.load(x, 16), v128.load(y, 16));
  }
  let sum = laneSum(f64x2.add(even, odd));
  for (; n > 0; n--, x += 8, y += 8) sum += load<f64>(x) * load<f64>(y);
  return sum;
}

/** y += a x */
export function axpy(n: i32, a: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(a);
  for (; n >= 2; n -= 2, x += 16, y += 16) v128.store(y, madd(v128.load(y), factor, v128.load(x)));
  if (n > 0) store<f64>(y, load<f64>(y) + a * load<f64>(x));
}

/** y = a x */
export function scale(n: i32, a: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(a);
  for (; n >= 2; n -= 2, x += 16, y += 16) v128.store(y, f64x2.mul(factor, v128.load(x)));
  if (n > 0) store<f64>(y, a * load<f64>(x));
}

/** Index of the entry of largest magnitude in [from, to), or −1 if the range is empty. */
export function largest(x: usize, from: i32, to: i32): i32 {
  let best = -1;
  let magnitude = -1.0;
  for (let i = from; i < to; i++) {
    const candidate = abs(get(x, i));
    if (candidate > magnitude) {
      magnitude = candidate;
      best = i;
    }
  }
  return best;
}
