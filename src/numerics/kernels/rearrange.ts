// Moving entries about.
import { packedIndex } from './layouts';
import { at, axpy, clear, copy, get, getInt, set } from './vector';

/** Square tiles of this side stay in the first-level cache while they are transposed. */
const TILE = 32;

export function transposeInto(rows: i32, columns: i32, from: usize, to: usize): void {
  for (let top = 0; top < rows; top += 8) {
    const bottom = min(rows, top + 8);
    for (let j = 0; j < columns; j++)
      for (let i = top; i < bottom; i++) set(to, j * rows + i, get(from, i * columns + j));
  }
}

/** Row j of `columns`, n × count, is column order[j] of `rows`, count × n. With `isBack` it copies the other way. */
export function transposeInOrder(count: i32, n: i32, order: usize, rows: usize, columns: usize, isBack: bool): void {
  for (let top = 0; top < count; top += 8) {
    const bottom = min(count, top + 8);
    for (let j = 0; j < n; j++) {
      const own = at(rows, getInt(order, j));
      if (isBack) for (let i = top; i < bottom; i++) set(own, i * n, get(columns, j * count + i));
      else for (let i = top; i < bottom; i++) set(columns, j * count + i, get(own, i * n));
    }
  }
}

/** Adds rows [top, bottom) and columns [left, right) of a packed symmetric matrix to `target`. */
// prettier-ignore
export function addPackedBlock(
  order: i32, packed: usize, top: i32, bottom: i32, left: i32, right: i32, upperOnly: bool, target: usize,
): void {
  for (let i = top; i < bottom; i++, target = at(target, right - left)) {
    const diagonal = min(right, max(left, i));
    if (!upperOnly) {
      for (let j = left; j < diagonal; j++)
        set(target, j - left, get(target, j - left) + get(packed, packedIndex(order, j, i)));
    }
    axpy(right - diagonal, 1, at(packed, packedIndex(order, i, diagonal)), at(target, diagonal - left));
  }
}

/** Replaces a symmetric A, read from its upper triangle, by the upper triangular U with U + Uᵀ = A. */
export function splitSymmetric(order: i32, matrix: usize, stride: i32): void {
  for (let i = 0; i < order; i++) {
    clear(i, at(matrix, i * stride));
    set(matrix, i * stride + i, get(matrix, i * stride + i) / 2);
  }
}

function addTransposeTile(n: i32, matrix: usize, stride: i32, top: i32, left: i32): void {
  for (let i = top; i < min(n, top + TILE); i++) {
    for (let j = max(i, left); j < min(n, left + TILE); j++) {
      const sum = get(matrix, i * stride + j) + get(matrix, j * stride + i);
      set(matrix, i * stride + j, sum);
      set(matrix, j * stride + i, sum);
    }
  }
}

/** M ← M + Mᵀ */
export function addTranspose(order: i32, matrix: usize, stride: i32): void {
  for (let top = 0; top < order; top += TILE)
    for (let left = top; left < order; left += TILE) addTransposeTile(order, matrix, stride, top, left);
}

export function copyBlock(rows: i32, columns: i32, from: usize, fromStride: i32, to: usize): void {
  for (let i = 0; i < rows; i++) copy(columns, at(from, i * fromStride), at(to, i * columns));
}

/** Adds entry (i, j) to `target` at rowOffsets[i] + columnOffsets[j], unless either is −1. */
// prettier-ignore
export function scatterBlock(
  rows: i32, columns: i32, from: usize, rowOffsets: usize, columnOffsets: usize, target: usize,
): void {
  for (let i = 0; i < rows; i++, from = at(from, columns)) {
    if (getInt(rowOffsets, i) < 0) continue;
    const row = at(target, getInt(rowOffsets, i));
    for (let j = 0; j < columns; j++) {
      const offset = getInt(columnOffsets, j);
      if (offset >= 0) set(row, offset, get(row, offset) + get(from, j));
    }
  }
}
