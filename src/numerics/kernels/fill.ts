// The reactance matrix of the electric field integral equation: k² A − Φ with the kernel cos(kR)/R, three points per element, plus the
// frequency-independent corrections of near.ts.
import { broadcast, dotField, elementAt, lanes, PAIR, tableOf } from './element';
import {
  ALL_SHAPES,
  ARM,
  BARE_CHARGE,
  CHARGE,
  CLASS_FIELDS,
  correctionSize,
  currentShapes,
  dofCorner,
  dofOwner,
  ELEMENT_FIELDS,
  FIRST_ELEMENTS,
  GLOBAL_TO_LOCAL,
  LOCAL_TO_GLOBAL,
  METAL_SHAPES,
  NORMAL,
  NORMAL_CURRENT,
  OFFSET,
  pairedIndex,
  pairedSize,
  POINT,
  RADIUS_SQUARED,
  ROW_ADDRESSES,
  ROW_WIDTH,
  WEIGHT,
} from './layouts';
import { quickCosPi } from './trigonometry';
import { at, axpy, clear, get, getInt, madd, set } from './vector';

const test = memory.data(ELEMENT_FIELDS * 16, 16);
/** The test element's offsets times their weights. */
const weightedOffsets = memory.data(9 * 16, 16);
/** Sources are taken a batch at a time, in short loops whose iterations the processor can overlap. */
const BATCH = 16;
const kernel = memory.data(BATCH * 9 * 16, 16);

/** Of each element, in the assembly under way. */
let shapes = METAL_SHAPES;

function prepareTest(element: usize): void {
  broadcast(element, test);
  for (let n = 0; n < 9; n++)
    v128.store(weightedOffsets + 16 * n, f64x2.mul(lanes(test, OFFSET + n), lanes(test, WEIGHT + n / 3)));
}

// @inline
function distance(p: i32, x: v128, y: v128, z: v128, softening: v128): v128 {
  const dx = f64x2.sub(lanes(test, POINT + 3 * p), x);
  const dy = f64x2.sub(lanes(test, POINT + 3 * p + 1), y);
  const dz = f64x2.sub(lanes(test, POINT + 3 * p + 2), z);
  return f64x2.sqrt(f64x2.add(madd(softening, dx, dx), madd(f64x2.mul(dy, dy), dz, dz)));
}

/** Distances from test point p to source point q, as field 3 q + p of each pair. */
function measure(source: usize, pairs: i32): void {
  for (let out = kernel; pairs > 0; pairs--, source += PAIR) {
    const softening = f64x2.pmax(lanes(test, RADIUS_SQUARED), lanes(source, RADIUS_SQUARED));
    for (let point = source; point < source + 9 * 16; point += 48, out += 48) {
      // prettier-ignore
      const x = lanes(point, POINT), y = lanes(point, POINT + 1), z = lanes(point, POINT + 2);
      v128.store(out, distance(0, x, y, z, softening));
      v128.store(out, distance(1, x, y, z, softening), 16);
      v128.store(out, distance(2, x, y, z, softening), 32);
    }
  }
}

/** Turns distances into cos(kR)/R. Coincident points give 0; near.ts makes up for it. */
function applyKernel(pairs: i32, halfTurns: f64): void {
  const turns = f64x2.splat(halfTurns);
  const zero = f64x2.splat(0);
  for (let slot = kernel, end = kernel + pairs * 9 * 16; slot < end; slot += 16) {
    const r = v128.load(slot);
    v128.store(slot, v128.and(f64x2.div(quickCosPi(f64x2.mul(r, turns)), r), f64x2.gt(r, zero)));
  }
}

// @inline
function mixed(axis: i32, g0: v128, g1: v128, g2: v128): v128 {
  return madd(
    madd(f64x2.mul(lanes(weightedOffsets, axis), g0), lanes(weightedOffsets, 3 + axis), g1),
    lanes(weightedOffsets, 6 + axis),
    g2,
  );
}

// @inline
function addTo(pair: usize, index: i32, values: v128): void {
  v128.store(pair + (index << 4), f64x2.add(lanes(pair, index), values));
}

/** Adds the interactions with a pair of sources to `out`, as field `shapes` × i + j. */
function interact(source: usize, values: usize, currentFactor: f64, chargeFactor: f64, out: usize): void {
  // Means of G, of G d, of G d′ and of G d·d′, with d and d′ the test and source offsets.
  const zero = f64x2.splat(0);
  // prettier-ignore
  let g = zero, tx = zero, ty = zero, tz = zero, sx = zero, sy = zero, sz = zero, both = zero;
  for (let q = 0, offset = source; q < 3; q++, values += 48, offset += 48) {
    const weight = f64x2.mul(lanes(source, WEIGHT + q), f64x2.splat(currentFactor));
    // prettier-ignore
    const g0 = f64x2.mul(weight, lanes(values, 0)), g1 = f64x2.mul(weight, lanes(values, 1)), g2 = f64x2.mul(weight, lanes(values, 2));
    const mean = dotField(test, WEIGHT, g0, g1, g2);
    g = f64x2.add(g, mean);
    sx = madd(sx, mean, lanes(offset, OFFSET));
    sy = madd(sy, mean, lanes(offset, OFFSET + 1));
    sz = madd(sz, mean, lanes(offset, OFFSET + 2));
    // prettier-ignore
    const x = mixed(0, g0, g1, g2), y = mixed(1, g0, g1, g2), z = mixed(2, g0, g1, g2);
    both = f64x2.add(both, dotField(offset, OFFSET, x, y, z));
    tx = f64x2.add(tx, x);
    ty = f64x2.add(ty, y);
    tz = f64x2.add(tz, z);
  }
  const charged = f64x2.mul(
    f64x2.mul(g, f64x2.splat(chargeFactor / currentFactor)),
    f64x2.mul(lanes(test, CHARGE), lanes(source, CHARGE)),
  );
  both = f64x2.add(both, charged);
  for (let arm = test; arm < test + 9 * 16; arm += 48, out += shapes << 4) {
    const common = f64x2.add(both, dotField(arm, ARM, sx, sy, sz));
    // prettier-ignore
    const x = madd(tx, g, lanes(arm, ARM)), y = madd(ty, g, lanes(arm, ARM + 1)), z = madd(tz, g, lanes(arm, ARM + 2));
    addTo(out, 0, f64x2.add(common, dotField(source, ARM, x, y, z)));
    addTo(out, 1, f64x2.add(common, dotField(source, ARM + 3, x, y, z)));
    addTo(out, 2, f64x2.add(common, dotField(source, ARM + 6, x, y, z)));
    if (shapes == METAL_SHAPES) continue;
    addTo(out, NORMAL_CURRENT, dotField(source, NORMAL, x, y, z));
    addTo(out, BARE_CHARGE, charged);
  }
  if (shapes == METAL_SHAPES) return;
  const across = dotField(test, NORMAL, sx, sy, sz);
  // prettier-ignore
  const nx = f64x2.mul(g, lanes(test, NORMAL)), ny = f64x2.mul(g, lanes(test, NORMAL + 1)), nz = f64x2.mul(g, lanes(test, NORMAL + 2));
  for (let j = 0; j < METAL_SHAPES; j++) {
    addTo(out, j, f64x2.add(across, dotField(source, ARM + 3 * j, nx, ny, nz)));
    addTo(out, ALL_SHAPES + j, charged);
  }
  addTo(out, NORMAL_CURRENT, dotField(source, NORMAL, nx, ny, nz));
  addTo(out, ALL_SHAPES + BARE_CHARGE, charged);
}

/** The test element with the first `endPair` pairs of a table. */
function interactAll(table: usize, endPair: i32, k: f64, factor: f64, row: usize): void {
  for (let first = 0; first < endPair; first += BATCH) {
    const count = min(BATCH, endPair - first);
    const sources = table + (first as usize) * PAIR;
    measure(sources, count);
    applyKernel(count, k / Math.PI);
    for (let i = 0; i < count; i++)
      interact(sources + i * PAIR, kernel + i * 9 * 16, factor * k * k, -factor, blockOf(row, 2 * (first + i)));
  }
}

/** Where the block of a source element starts in the row of interactions; its entries are 16 bytes apart. */
function blockOf(row: usize, element: i32): usize {
  return at(row, pairedIndex(element, 0, shapes * shapes));
}

function addCorrection(block: usize, correction: usize, currentFactor: f64, chargeFactor: f64): void {
  const currents = currentShapes(shapes);
  const scalar = chargeFactor * get(correction, currents * currents);
  for (let i = 0; i < shapes; i++) {
    for (let j = 0; j < shapes; j++) {
      const vector = i < currents && j < currents ? currentFactor * get(correction, currents * i + j) : 0;
      const slot = 2 * (shapes * i + j);
      set(block, slot, get(block, slot) + vector + (i == NORMAL_CURRENT || j == NORMAL_CURRENT ? 0 : scalar));
    }
  }
}

/** Sums the sources' shape functions into `count` basis functions: one row for each test corner. */
// prettier-ignore
function gather(
  interactions: usize, count: i32, functionStarts: usize, localDofs: usize, localWeights: usize, rows: usize,
): void {
  for (let f = 0; f < count; f++) {
    let s0 = 0.0, s1 = 0.0, s2 = 0.0;
    for (let t = getInt(functionStarts, f), end = getInt(functionStarts, f + 1); t < end; t++) {
      const dof = getInt(localDofs, t);
      const entry = at(interactions, pairedIndex(dofOwner(dof), dofCorner(dof), METAL_SHAPES * METAL_SHAPES));
      const weight = get(localWeights, t);
      s0 += weight * load<f64>(entry);
      s1 += weight * load<f64>(entry, 48);
      s2 += weight * load<f64>(entry, 96);
    }
    set(rows, f, s0);
    set(rows, count + f, s1);
    set(rows, 2 * count + f, s2);
  }
}

/** The same for all five shape functions. */
// prettier-ignore
function gatherAll(
  interactions: usize, count: i32, functionStarts: usize, localDofs: usize, localWeights: usize, rows: usize,
): void {
  for (let f = 0; f < count; f++) {
    let s0 = 0.0, s1 = 0.0, s2 = 0.0, s3 = 0.0, s4 = 0.0;
    for (let t = getInt(functionStarts, f), end = getInt(functionStarts, f + 1); t < end; t++) {
      const dof = getInt(localDofs, t);
      const entry = at(interactions, pairedIndex(dofOwner(dof), dofCorner(dof), ALL_SHAPES * ALL_SHAPES));
      const weight = get(localWeights, t);
      s0 += weight * load<f64>(entry);
      s1 += weight * load<f64>(entry, 80);
      s2 += weight * load<f64>(entry, 160);
      s3 += weight * load<f64>(entry, 240);
      s4 += weight * load<f64>(entry, 320);
    }
    set(rows, f, s0);
    set(rows, count + f, s1);
    set(rows, 2 * count + f, s2);
    set(rows, 3 * count + f, s3);
    set(rows, 4 * count + f, s4);
  }
}

/** An element shares its own block with the transpose, and does not meet the next one, which its pair may hold. */
function halveOwnBlock(interactions: usize, element: i32): void {
  const own = blockOf(interactions, element);
  for (let i = 0; i < 2 * shapes * shapes; i += 2) {
    set(own, i, get(own, i) / 2);
    if ((element & 1) == 0) set(own, i + 1, 0);
  }
}

/** From the interactions under each of `count` symmetry operations to those of each class: a Hadamard transform. */
function intoClasses(interactions: usize, count: i32, stride: i32, length: i32): void {
  for (let bit = 1; bit < count; bit <<= 1) {
    for (let g = 0; g < count; g++) {
      if (g & bit) continue;
      let odd = at(interactions, (g + bit) * stride);
      for (let even = at(interactions, g * stride), end = at(even, length); even < end; even += 16, odd += 16) {
        // prettier-ignore
        const a = v128.load(even), b = v128.load(odd);
        v128.store(even, f64x2.add(a, b));
        v128.store(odd, f64x2.sub(a, b));
      }
    }
  }
}

function addressIn(record: usize, field: i32): usize {
  return getInt(record, field) as usize;
}

/** How many of a class's functions start at or before an element. */
function reachedBy(functions: usize, element: i32): i32 {
  let low = 0;
  for (let high = getInt(functions, ROW_WIDTH); low < high;) {
    const middle = (low + high) >> 1;
    if (getInt(addressIn(functions, FIRST_ELEMENTS), middle) <= element) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Adds a test element's interactions to the rows of the functions on it. `rows` is room for one row for each shape. */
// prettier-ignore
function addToRows(functions: usize, element: i32, interactions: usize, rows: usize): void {
  const reached = reachedBy(functions, element);
  const starts = addressIn(functions, GLOBAL_TO_LOCAL), dofs = addressIn(functions, GLOBAL_TO_LOCAL + 1), weights = addressIn(functions, GLOBAL_TO_LOCAL + 2);
  if (shapes == METAL_SHAPES) gather(interactions, reached, starts, dofs, weights, rows);
  else gatherAll(interactions, reached, starts, dofs, weights, rows);
  const users = addressIn(functions, LOCAL_TO_GLOBAL);
  for (let t = getInt(users, element); t < getInt(users, element + 1); t++) {
    const dof = getInt(addressIn(functions, LOCAL_TO_GLOBAL + 1), t);
    const row = addressIn(addressIn(functions, ROW_ADDRESSES), dofOwner(dof));
    axpy(reached, get(addressIn(functions, LOCAL_TO_GLOBAL + 2), t), at(rows, dofCorner(dof) * reached), row);
  }
}

/**
 * Adds up part of a matrix M with M + Mᵀ = factor (k² A − Φ), in which each element meets only those up to itself: the
 * part that the elements [firstTest, endTest) give. `near*` list the corrections by test element and image. A body
 * without symmetry is one class. Otherwise there are as many classes as operations, and each operation has an equal share
 * of the images.
 */
// prettier-ignore
export function assembleReactance(
  k: f64, factor: f64, elementCount: i32, tables: usize, imageCount: i32, shapeCount: i32, imageSigns: usize,
  nearStarts: usize, nearSources: usize, corrections: usize,
  classCount: i32, classes: usize, firstTest: i32, endTest: i32, work: usize,
): void {
  shapes = shapeCount;
  const stride = pairedSize(elementCount, shapes * shapes);
  clear(classCount * stride, work);
  for (let e = firstTest; e < endTest; e++) {
    const endPair = (e >> 1) + 1, length = 2 * shapes * shapes * endPair;
    for (let g = 0; g < classCount; g++) clear(length, at(work, g * stride));
    prepareTest(elementAt(tables, e));
    for (let image = 0, list = e * imageCount; image < imageCount; image++, list++) {
      const signed = factor * get(imageSigns, image), row = at(work, ((image * classCount) / imageCount) * stride);
      interactAll(tableOf(tables, elementCount, image), endPair, k, signed, row);
      for (let t = getInt(nearStarts, list); t < getInt(nearStarts, list + 1); t++)
        addCorrection(blockOf(row, getInt(nearSources, t)), at(corrections, correctionSize(shapes) * t), signed * k * k, -signed);
    }
    intoClasses(work, classCount, stride, length);
    for (let kind = 0; kind < classCount; kind++) {
      halveOwnBlock(at(work, kind * stride), e);
      addToRows(classes + ((kind * CLASS_FIELDS) << 2), e, at(work, kind * stride), at(work, classCount * stride));
    }
  }
}
