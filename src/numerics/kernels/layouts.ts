// Every memory layout that the kernels and their callers share. Both AssemblyScript and TypeScript compile this file.
// Offsets and sizes count doubles; lengths are in metres.

/** Records are stored in pairs, one per SIMD lane, with their fields interleaved. */
export function pairedIndex(record: i32, field: i32, fieldCount: i32): i32 {
  return 2 * (fieldCount * (record >> 1) + field) + (record & 1);
}

/** The room that `records` take, an odd one being padded to a pair. */
export function pairedSize(records: i32, fieldCount: i32): i32 {
  return 2 * fieldCount * ((records + 1) >> 1);
}

// An element, in pairs. It is a triangle or a wire segment, with one shape function per corner. Shape function i
// carries 1 A out through the side opposite corner i; its integral over the element is the mean of s (r − corner i),
// with s = ½ on triangles and 1 on segments.
export const POINT = 0; // 3 quadrature points × xyz
export const WEIGHT = 9; // 3 weights that sum to 1
export const OFFSET = 12; // 3 × xyz: s (point − centre)
export const ARM = 21; // 3 × xyz: s (centre − corner); zero for a segment's third corner
export const NORMAL = 30; // xyz, straight after the arms
export const CHARGE = 33; // 1, or 0 for an element that carries current only
export const RADIUS_SQUARED = 34; // of a wire; 0 on triangles
export const CORNER = 35; // 3 × xyz
export const CENTRE = 44;
export const SCALE = 47; // s
export const REACH = 48; // from the centre to the farthest corner
export const ELEMENT_FIELDS = 49;

// Where there are dielectrics, each element has two more shape functions, which are numbered like corners.
export const NORMAL_CURRENT = 3; // an even current of 1 A·m along its normal, with no charge
export const BARE_CHARGE = 4; // an even divergence of 1 A, with no current
export const METAL_SHAPES = 3;
export const ALL_SHAPES = 5;

/** A degree of freedom's corner shares one integer with its owner: an element, or a basis function. */
export const DOF_SLOTS = 8;

export function dofIndex(owner: i32, corner: i32): i32 {
  return (owner << 3) + corner;
}

export function dofOwner(dof: i32): i32 {
  return dof >> 3;
}

export function dofCorner(dof: i32): i32 {
  return dof & 7;
}

/** How many of an element's shape functions carry current. */
export function currentShapes(shapes: i32): i32 {
  return shapes > BARE_CHARGE ? BARE_CHARGE : shapes;
}

/** The correction to a near pair: through A, by test and source shape function that carries current; then through Φ. */
export function correctionSize(shapes: i32): i32 {
  return currentShapes(shapes) * currentShapes(shapes) + 1;
}

/** One test element's interactions: with every element, in pairs and by test and source shape; then with every function. */
export function assemblyWorkSize(elements: i32, functions: i32, shapes: i32): i32 {
  return pairedSize(elements, shapes * shapes) + shapes * functions;
}

// A set of functions whose reactance is assembled, as 32-bit addresses but for the width.
export const GLOBAL_TO_LOCAL = 0; // starts, dofs and weights
export const LOCAL_TO_GLOBAL = 3; // likewise
export const FIRST_ELEMENTS = 6; // of each function; they do not fall
export const ROW_WIDTH = 7;
export const ROW_ADDRESSES = 8; // of each function's row
export const CLASS_FIELDS = 9;

// A direction of radiation, in pairs: r̂ and two polarisation vectors.
export const OUTWARD = 0;
export const POLARISATIONS = 3;
export const DIRECTION_FIELDS = 9;

/** A function's far field in one direction, in pairs: the real and imaginary part for each polarisation. */
export const FAR_FIELD_FIELDS = 4;

// A point source, not in pairs.
export const POSITION = 0;
export const MOMENT = 3; // A·m: the real vector, then the imaginary
export const DIVERGENCE = 9; // A: real, imaginary
export const SOFTENING = 11; // the square of the least distance
export const SOURCE_FIELDS = 12;

/** A place or direction at which point sources are summed, in pairs. */
export const PLACE_FIELDS = 3;

/** A result there, in pairs: the real vector, then the imaginary. */
export const PHASOR_FIELDS = 6;

/** A packed symmetric matrix holds its upper triangle row by row. Needs i ≤ j. */
export function packedIndex(order: i32, i: i32, j: i32): i32 {
  return i * order - ((i * (i + 1)) >> 1) + j;
}

/** The columns that L D Lᵀ eliminates between two updates of the rest. */
export const LDL_PANEL = 64;

/** A panel may end with a 2 × 2 pivot, and its rival column takes one more row. */
export function ldlWorkSize(order: i32): i32 {
  return (LDL_PANEL + 2) * order;
}

// A slab's kernels, in units of its thickness. A table holds the odd and the even one side by side, at even steps of ρ.
/** Beyond this, 0.1 % of the odd kernel's integral is left. */
export const SLAB_REACH = 2.6;
export const SLAB_STEPS = 520;

/** What the kernels keep of a triangle in a plane. */
export const FLAT_TRIANGLE_FIELDS = 26;

/** Soil's kernels, each complex: for level currents, upright currents, charges, and charge with upright current. */
export const SOIL_KERNELS = 4;
/** One interval of a table's axis: the four nodes of its cubic, then the inverse denominator of each node's weight. */
export const STENCIL_FIELDS = 8;
/** A basis function on one element: its current at each corner, times the element's size; then its divergence, in amperes. */
export const CORNER_VALUE_FIELDS = 10;

// An element over soil, or a piece of one. The caller gives the first three.
export const PIECE_CORNER = 0; // 3 × (xyz, and the three barycentric coordinates in the whole element)
export const PIECE_CORNER_COUNT = 18;
export const PIECE_RADIUS_SQUARED = 19;
export const PIECE_POINT = 20; // 3 quadrature points, laid out like the corners
export const PIECE_WEIGHT = 38; // 3, as shares of the whole element
export const PIECE_CENTRE = 41;
export const PIECE_REACH = 44;
export const PIECE_HALVINGS = 45;
export const PIECE_FIELDS = 46;
