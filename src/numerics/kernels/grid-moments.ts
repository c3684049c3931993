// What a Chebyshev grid takes from currents: their values at the quadrature points, and each point's share in each node.
import { elementAt, field } from './element';
import { ARM, CHARGE, dofCorner, dofOwner, METAL_SHAPES, NORMAL, NORMAL_CURRENT, OFFSET, WEIGHT } from './layouts';
import { at, axpy, clear, get, getInt, scale, set } from './vector';

/**
 * For each quadrature point of the listed elements, four rows of `count`: the components of ∫ J, then ∫ ∇ · J. `currents`
 * has a row of `count` for each function.
 */
// prettier-ignore
export function pointMoments(
  memberCount: i32, members: usize, table: usize, elementStarts: usize, globalDofs: usize, globalWeights: usize,
  count: i32, currents: usize, out: usize,
): void {
  clear(12 * memberCount * count, out);
  for (let m = 0; m < memberCount; m++) {
    const e = getInt(members, m), element = elementAt(table, e);
    for (let t = getInt(elementStarts, e); t < getInt(elementStarts, e + 1); t++) {
      const corner = dofCorner(getInt(globalDofs, t)), own = at(currents, dofOwner(getInt(globalDofs, t)) * count);
      for (let p = 0; p < 3; p++) {
        const weight = field(element, WEIGHT + p) * get(globalWeights, t), rows = at(out, 4 * (3 * m + p) * count);
        for (let axis = 0; axis < 3 && corner <= NORMAL_CURRENT; axis++) {
          const shape = corner < METAL_SHAPES
            ? field(element, OFFSET + 3 * p + axis) + field(element, ARM + 3 * corner + axis)
            : field(element, NORMAL + axis);
          if (shape != 0) axpy(count, weight * shape, own, at(rows, axis * count));
        }
        if (corner != NORMAL_CURRENT) axpy(count, weight * field(element, CHARGE), own, at(rows, 3 * count));
      }
    }
  }
}

/** The barycentric formula on n Lobatto nodes. */
function lobattoWeights(n: i32, nodes: usize, x: f64, out: usize): void {
  let total = 0.0;
  for (let i = 0; i < n; i++) {
    if (x == get(nodes, i)) {
      clear(n, out);
      set(out, i, 1);
      return;
    }
    set(out, i, ((i & 1 ? -1.0 : 1.0) * (i == 0 || i == n - 1 ? 0.5 : 1.0)) / (x - get(nodes, i)));
    total += get(out, i);
  }
  scale(n, 1 / total, out, out);
}

/**
 * A row of weights for each point (u, v, w) in [−1, 1]³, with w counting fastest. `nodes` lists those of each axis in turn,
 * and `work` is as long.
 */
// prettier-ignore
export function gridWeights(count: i32, points: usize, us: i32, vs: i32, ws: i32, nodes: usize, out: usize, work: usize): void {
  for (let p = 0; p < count; p++) {
    lobattoWeights(us, nodes, get(points, 3 * p), work);
    lobattoWeights(vs, at(nodes, us), get(points, 3 * p + 1), at(work, us));
    lobattoWeights(ws, at(nodes, us + vs), get(points, 3 * p + 2), at(work, us + vs));
    for (let i = 0; i < us; i++)
      for (let j = 0; j < vs; j++, out = at(out, ws)) scale(ws, get(work, i) * get(work, us + j), at(work, us + vs), out);
  }
}
