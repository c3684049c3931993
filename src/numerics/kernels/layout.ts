// Moving entries about.
import { at, copy, get, set } from './vector';

export function transposeInto(rows: i32, columns: i32, from: usize, to: usize, toStride: i32): void {
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) set(to, j * toStride + i, get(from, i * columns + j));
}

/** The leading `size` × `size` block of a symmetric matrix of order n, from its packed upper triangle. */
export function unpackSymmetric(n: i32, packed: usize, size: i32, to: usize): void {
  for (let i = 0; i < size; packed = at(packed, n - i++)) {
    copy(size - i, packed, at(to, i * size + i));
    for (let j = i + 1; j < size; j++) set(to, j * size + i, get(packed, j - i));
  }
}
