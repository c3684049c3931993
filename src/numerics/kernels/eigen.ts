// Symmetric eigenproblem: Householder tridiagonalisation, then implicitly shifted QR.
// Both sweep from the top left, which keeps the small eigenvalues of a matrix graded large to small.
import { gemv } from './product';
import { at, axpy, clear, dot, get, madd, scale, set, swap } from './vector';

/** z += a x + b y */
function addTwo(n: i32, a: f64, x: usize, b: f64, y: usize, z: usize): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  for (; n >= 2; n -= 2, x += 16, y += 16, z += 16)
    v128.store(z, madd(madd(v128.load(z), first, v128.load(x)), second, v128.load(y)));
  if (n > 0) store<f64>(z, load<f64>(z) + a * load<f64>(x) + b * load<f64>(y));
}

/** Leaves reflector k, scaled so that H = I − v vᵀ, right of the diagonal in row k. */
function tridiagonalise(n: i32, a: usize, diagonal: usize, beside: usize, work: usize): void {
  for (let k = 0; k < n; k++) {
    const m = n - k - 1;
    const v = at(a, k * n + k + 1);
    set(diagonal, k, get(a, k * n + k));
    const norm = sqrt(dot(m, v, v));
    set(beside, k, 0);
    if (norm == 0) continue;
    const head = get(v, 0);
    const image = head > 0 ? -norm : norm;
    set(beside, k, image);
    set(v, 0, head - image);
    scale(m, 1 / sqrt(norm * (norm + abs(head))), v, v);
    const rest = at(v, n);
    gemv(m, m, rest, n, v, work);
    axpy(m, -0.5 * dot(m, v, work), v, work);
    for (let i = 0; i < m; i++) addTwo(m, -get(v, i), work, -get(work, i), v, at(rest, i * n));
  }
}

function accumulateReflectors(n: i32, a: usize, vectors: usize, work: usize): void {
  clear(n * n, vectors);
  for (let i = 0; i < n; i++) set(vectors, i * n + i, 1);
  for (let k = n - 2; k >= 0; k--) {
    const m = n - k - 1;
    const v = at(a, k * n + k + 1);
    const rest = at(vectors, (k + 1) * n + k + 1);
    gemv(m, m, rest, n, v, work);
    for (let i = 0; i < m; i++) axpy(m, -get(work, i), v, at(rest, i * n));
  }
}

/**
 * (x, y) ← (c x + s y, c y − s x) on each row and the next in turn, with (c, s) from `rotations`. The second row is the next
 * rotation's first, so it stays in registers.
 */
function rotateRows(n: i32, count: i32, rotations: usize, rows: usize): void {
  const step = (n as usize) << 3;
  const end = at(rotations, 2 * count);
  let j = 0;
  for (; j + 8 <= n; j += 8) {
    let to = at(rows, j);
    // prettier-ignore
    let x0 = v128.load(to), x1 = v128.load(to, 16), x2 = v128.load(to, 32), x3 = v128.load(to, 48);
    for (let rotation = rotations; rotation < end; rotation += 16, to += step) {
      const c = v128.load64_splat(rotation);
      const s = v128.load64_splat(rotation, 8);
      x0 = rotatePair(c, s, x0, to, step);
      x1 = rotatePair(c, s, x1, to + 16, step);
      x2 = rotatePair(c, s, x2, to + 32, step);
      x3 = rotatePair(c, s, x3, to + 48, step);
    }
    v128.store(to, x0);
    v128.store(to, x1, 16);
    v128.store(to, x2, 32);
    v128.store(to, x3, 48);
  }
  for (let rotation = rotations; rotation < end; rotation += 16, rows += step) {
    const c = load<f64>(rotation);
    const s = load<f64>(rotation, 8);
    for (let i = j; i < n; i++) {
      const x = get(rows, i);
      const y = get(rows + step, i);
      set(rows, i, c * x + s * y);
      set(rows + step, i, c * y - s * x);
    }
  }
}

/** Stores the new x and returns the new y, which was `step` bytes on. */
function rotatePair(c: v128, s: v128, x: v128, to: usize, step: usize): v128 {
  const y = v128.load(to + step);
  v128.store(to, madd(f64x2.mul(c, x), s, y));
  return f64x2.sub(f64x2.mul(c, y), f64x2.mul(s, x));
}

/** One QR step with Wilkinson's shift on rows first..last (Golub and Van Loan, algorithm 8.3.2). */
function chaseBulge(n: i32, d: usize, e: usize, vectors: usize, first: i32, last: i32, rotations: usize): void {
  const half = (get(d, last - 1) - get(d, last)) / 2;
  const corner = get(e, last - 1) * get(e, last - 1);
  let x = get(d, first) - get(d, last) + corner / (half + copysign(sqrt(half * half + corner), half));
  let z = get(e, first);
  for (let k = first; k < last; k++) {
    const r = sqrt(x * x + z * z);
    const c = r == 0 ? 1 : x / r;
    const s = r == 0 ? 0 : z / r;
    if (k > first) set(e, k - 1, r);
    const off = get(e, k);
    const t = (get(d, k + 1) - get(d, k)) * s + 2 * c * off;
    set(d, k, get(d, k) + s * t);
    set(d, k + 1, get(d, k + 1) - s * t);
    x = c * t - off;
    set(e, k, x);
    if (k + 1 < last) {
      z = s * get(e, k + 1);
      set(e, k + 1, c * get(e, k + 1));
    }
    set(rotations, 2 * (k - first), c);
    set(rotations, 2 * (k - first) + 1, s);
  }
  rotateRows(n, last - first, rotations, at(vectors, first * n));
}

function isNegligible(d: usize, e: usize, k: i32): bool {
  return abs(get(e, k)) <= 1.2e-16 * (abs(get(d, k)) + abs(get(d, k + 1))) + 1e-100;
}

function sortAscending(n: i32, values: usize, vectors: usize): void {
  for (let i = 0; i < n; i++) {
    let least = i;
    for (let j = i + 1; j < n; j++) if (get(values, j) < get(values, least)) least = j;
    swap(at(values, i), at(values, least));
    if (least != i) for (let j = 0; j < n; j++) swap(at(vectors, i * n + j), at(vectors, least * n + j));
  }
}

/**
 * Destroys A. Eigenvectors are the rows of `vectors`; `work` holds 2 n numbers. False if A is not finite or the iteration
 * does not converge.
 */
export function symmetricEigen(n: i32, a: usize, values: usize, vectors: usize, work: usize): bool {
  const beside = at(work, n);
  let size = 0.0;
  for (let i = 0; i < n * n; i++) size = max(size, abs(get(a, i)));
  if (!isFinite(size)) return false;
  if (size > 0) scale(n * n, 1 / size, a, a);
  tridiagonalise(n, a, values, beside, work);
  accumulateReflectors(n, a, vectors, work);
  let stepsLeft = 60 * n;
  for (let last = n - 1; last > 0;) {
    if (isNegligible(values, beside, last - 1)) {
      last--;
      continue;
    }
    if (stepsLeft-- == 0) return false;
    let first = last - 1;
    while (first > 0 && !isNegligible(values, beside, first - 1)) first--;
    if (first > 0) set(beside, first - 1, 0);
    // The reflectors are spent, which leaves A as room.
    chaseBulge(n, values, beside, vectors, first, last, a);
  }
  scale(n, size, values, values);
  sortAscending(n, values, vectors);
  return true;
}
