// Matrix products: packed panels and a 4 × 4 register tile (Goto and van de Geijn, 2008).
import { at, axpy, dot, get, laneSum, madd, set } from './vector';

// A packed block of A then fits the second-level cache, and a tile's strips the first.
const DEPTH = 256;
const ROWS = 96;
const COLUMNS = 256;
const packedA = memory.data(ROWS * DEPTH * 8, 16);
const packedB = memory.data(COLUMNS * DEPTH * 8, 16);
const edgeTile = memory.data(16 * 8, 16);

/** Two steps of two lines that are `next` bytes apart. */
// @inline
function transposePair(from: usize, next: usize, target: usize): void {
  const first = v128.load(from);
  const second = v128.load(from + next);
  v128.store(target, f64x2.shuffle(first, second, 0, 2));
  v128.store(target, f64x2.shuffle(first, second, 1, 3), 32);
}

/** Interleaves four lines at a time, padding with zeros, so that the tile reads memory in order. */
function pack(lines: i32, depth: i32, source: usize, lineStride: i32, depthStride: i32, target: usize): void {
  const step = (depthStride as usize) << 3;
  const next = (lineStride as usize) << 3;
  for (let line = 0; line < lines; line += 4) {
    let from = at(source, line * lineStride);
    const left = lines - line;
    if (left >= 4 && lineStride == 1) {
      for (let p = 0; p < depth; p++, from += step, target += 32) {
        v128.store(target, v128.load(from));
        v128.store(target, v128.load(from, 16), 16);
      }
    } else {
      let p = 0;
      if (left >= 4 && depthStride == 1) {
        for (; p + 2 <= depth; p += 2, from += 16, target += 64) {
          transposePair(from, next, target);
          transposePair(from + 2 * next, next, target + 16);
        }
      }
      for (; p < depth; p++, from += step, target += 32) {
        store<f64>(target, load<f64>(from));
        store<f64>(target, left > 1 ? load<f64>(from + next) : 0, 8);
        store<f64>(target, left > 2 ? load<f64>(from + 2 * next) : 0, 16);
        store<f64>(target, left > 3 ? load<f64>(from + 3 * next) : 0, 24);
      }
    }
  }
}

function addRow(c: usize, alpha: v128, left: v128, right: v128): void {
  v128.store(c, madd(v128.load(c), alpha, left));
  v128.store(c, madd(v128.load(c, 16), alpha, right), 16);
}

function tile(depth: i32, alpha: f64, a: usize, b: usize, c: usize, ldc: i32): void {
  const zero = f64x2.splat(0);
  // prettier-ignore
  let c00 = zero, c01 = zero, c10 = zero, c11 = zero, c20 = zero, c21 = zero, c30 = zero, c31 = zero;
  const end = a + ((depth as usize) << 5);
  do {
    const b0 = v128.load(b);
    const b1 = v128.load(b, 16);
    let x = v128.load64_splat(a);
    c00 = f64x2.add(c00, f64x2.mul(x, b0));
    c01 = f64x2.add(c01, f64x2.mul(x, b1));
    x = v128.load64_splat(a, 8);
    c10 = f64x2.add(c10, f64x2.mul(x, b0));
    c11 = f64x2.add(c11, f64x2.mul(x, b1));
    x = v128.load64_splat(a, 16);
    c20 = f64x2.add(c20, f64x2.mul(x, b0));
    c21 = f64x2.add(c21, f64x2.mul(x, b1));
    x = v128.load64_splat(a, 24);
    c30 = f64x2.add(c30, f64x2.mul(x, b0));
    c31 = f64x2.add(c31, f64x2.mul(x, b1));
    a += 32;
    b += 32;
  } while (a < end);
  const factor = f64x2.splat(alpha);
  addRow(c, factor, c00, c01);
  addRow(at(c, ldc), factor, c10, c11);
  addRow(at(c, 2 * ldc), factor, c20, c21);
  addRow(at(c, 3 * ldc), factor, c30, c31);
}

/** One packed block. Tiles whose last column is left of `row + diagonal` are skipped. */
function block(rows: i32, columns: i32, depth: i32, alpha: f64, c: usize, ldc: i32, diagonal: i32): void {
  for (let i = 0; i < rows; i += 4) {
    const a = at(packedA, i * depth);
    for (let j = max(0, (i + diagonal) & ~3); j < columns; j += 4) {
      const b = at(packedB, j * depth);
      const corner = at(c, i * ldc + j);
      if (i + 4 <= rows && j + 4 <= columns) {
        tile(depth, alpha, a, b, corner, ldc);
      } else {
        memory.fill(edgeTile, 0, 128);
        tile(depth, alpha, a, b, edgeTile, 4);
        for (let r = 0; r < min(4, rows - i); r++)
          axpy(min(4, columns - j), 1, at(edgeTile, 4 * r), at(corner, r * ldc));
      }
    }
  }
}

/**
 * C (m × n) += alpha A (m × k) B (k × n), where A[i][p] = a[i aRow + p aColumn] and likewise B.
 * With `upperOnly`, entries below the diagonal may be left out.
 */
// prettier-ignore
export function gemm(
  m: i32, n: i32, k: i32, alpha: f64,
  a: usize, aRow: i32, aColumn: i32,
  b: usize, bRow: i32, bColumn: i32,
  c: usize, ldc: i32, upperOnly: bool,
): void {
  for (let j = 0; j < n; j += COLUMNS) {
    const columns = min(COLUMNS, n - j);
    const rowEnd = upperOnly ? min(m, j + columns) : m;
    for (let p = 0; p < k; p += DEPTH) {
      const depth = min(DEPTH, k - p);
      pack(columns, depth, at(b, p * bRow + j * bColumn), bColumn, bRow, packedB);
      for (let i = 0; i < rowEnd; i += ROWS) {
        const rows = min(ROWS, rowEnd - i);
        pack(rows, depth, at(a, i * aRow + p * aColumn), aRow, aColumn, packedA);
        block(rows, columns, depth, alpha, at(c, i * ldc + j), ldc, upperOnly ? i - j : -ROWS);
      }
    }
  }
}

/** y = A x for A of `rows` × n. */
export function gemv(rows: i32, n: i32, a: usize, lda: i32, x: usize, y: usize): void {
  const step = (lda as usize) << 3;
  const even = n & ~1;
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    // prettier-ignore
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    let row = at(a, i * lda);
    for (let from = x, end = at(x, even); from < end; from += 16, row += 16) {
      const value = v128.load(from);
      s0 = madd(s0, value, v128.load(row));
      s1 = madd(s1, value, v128.load(row + step));
      s2 = madd(s2, value, v128.load(row + 2 * step));
      s3 = madd(s3, value, v128.load(row + 3 * step));
    }
    set(y, i, laneSum(s0));
    set(y, i + 1, laneSum(s1));
    set(y, i + 2, laneSum(s2));
    set(y, i + 3, laneSum(s3));
    if (even < n) for (let r = i; r < i + 4; r++) set(y, r, get(y, r) + get(x, even) * get(a, r * lda + even));
  }
  for (; i < rows; i++) set(y, i, dot(n, at(a, i * lda), x));
}

/** y += alpha Σ weights[i weightStride] A[i] over the first `rows` rows of length n. */
export function addRows(
  rows: i32,
  n: i32,
  alpha: f64,
  a: usize,
  lda: i32,
  weights: usize,
  weightStride: i32,
  y: usize,
): void {
  const step = (lda as usize) << 3;
  const even = n & ~1;
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    const w0 = f64x2.splat(alpha * get(weights, i * weightStride));
    const w1 = f64x2.splat(alpha * get(weights, (i + 1) * weightStride));
    const w2 = f64x2.splat(alpha * get(weights, (i + 2) * weightStride));
    const w3 = f64x2.splat(alpha * get(weights, (i + 3) * weightStride));
    let row = at(a, i * lda);
    for (let to = y, end = at(y, even); to < end; to += 16, row += 16) {
      const first = madd(f64x2.mul(w0, v128.load(row)), w1, v128.load(row + step));
      const second = madd(f64x2.mul(w2, v128.load(row + 2 * step)), w3, v128.load(row + 3 * step));
      v128.store(to, f64x2.add(v128.load(to), f64x2.add(first, second)));
    }
    if (even < n) {
      for (let r = i; r < i + 4; r++)
        set(y, even, get(y, even) + alpha * get(weights, r * weightStride) * get(a, r * lda + even));
    }
  }
  for (; i < rows; i++) axpy(n, alpha * get(weights, i * weightStride), at(a, i * lda), y);
}
