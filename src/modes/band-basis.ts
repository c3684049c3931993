// The frequency-independent basis of thesis 4.5: what the modes and the gaps' responses span at a few anchors.
import type { Band } from '../design/model';
import { wavenumber } from '../design/units';
import type { Mesh } from '../mesh/mesh';
import { magnitude, type ComplexMatrix } from '../numerics/complex';
import { pivotedGramSchmidt } from '../numerics/decompositions';
import {
  fromRows,
  maskedColumns,
  plusTimes,
  row,
  rowsOf,
  scaledRows,
  scaled,
  stack,
  zeros,
  type Matrix,
} from '../numerics/matrix';
import { maxOf, range, seededRandom } from '../numerics/sequences';
import { backgroundOf } from '../solver/background';
import { reactanceScale } from '../solver/efie';
import { ballOf } from '../solver/element-table';
import { chargeCarryingParts } from '../solver/helmholtz';
import type { FunctionSpace } from '../solver/space';
import { NEXT_IN_LINE, type ModeSet } from './eigenproblem';

/** Each snapshot is weighted so that the square of what is left out of it bounds its error. */
const LEFT_OUT = 2e-5;
/** More anchors cannot mend an error that comes from the cut, so each further round also leaves out this much less. */
const TIGHTENING = 4;
/** Times k × the largest element's reach, it is about the amplitude at which a loop costs what charge does. */
const LOOP_WEIGHT = 0.5;
/** With eight, a residual's squared norm is seen at under an eighth of its size once in 500 times. */
export const PROBES = 8;

/** A gap's error is judged against its admittance, but no more loosely than this: 1/100 Ω, which changes S by about 1. */
const MATCHED_SIEMENS = 0.01;
/** Modes beyond those wanted count this much less, as they need only keep their angle. */
const UNWANTED_DISCOUNT = 10;

/** Where an anchor costs next to nothing, the count is rounded up sooner, which spares a second round. */
const CHEAP_UNKNOWNS = 900;

/** With more, their responses span the resonances already, and the model's order is what costs. */
const FEW_EXCITATIONS = 4;

/** Whether more anchors and a finer cut of the basis cost less, on the whole, than the rounds that they spare. */
export const affordsCare = ({ unknowns, excitations }: { unknowns: number; excitations: number }) =>
  unknowns < CHEAP_UNKNOWNS && excitations <= FEW_EXCITATIONS;

/** Below this many unknowns a whole round takes a few milliseconds, and is not worth sparing. */
const FEWEST_CUT_FINER = 200;

/** How many rounds' tightening the first cut of the basis has. */
export const firstTightening = (size: { unknowns: number; excitations: number }) =>
  affordsCare(size) && size.unknowns >= FEWEST_CUT_FINER ? 1 : 0;

/** Three at least, and one more for every five radians that the phase across the body swings. `diameter` is in metres. */
export function firstAnchors(
  { startHz, stopHz }: Band,
  { diameter, unknowns }: { diameter: number; unknowns: number },
): number[] {
  if (stopHz === startHz) return [startHz];
  const swing = wavenumber(stopHz - startHz) * diameter;
  const count = Math.ceil(
    (unknowns < CHEAP_UNKNOWNS ? 2.7 : 2.35) + swing / 5 + Math.min(1, Math.log(stopHz / startHz)),
  );
  // Halfway between even and Chebyshev spacing.
  const share = (t: number) => (t + (1 - Math.cos(Math.PI * t)) / 2) / 2;
  return range(count).map((i) => (i === count - 1 ? stopHz : startHz + (stopHz - startHz) * share(i / (count - 1))));
}

/** The error in an excitation's own admittance that would count as 1: about that in S for a gap, else relative. */
export function responseScale(admittance: ComplexMatrix, i: number, gapCount: number): number {
  if (i < gapCount) return Math.min(MATCHED_SIEMENS, magnitude(admittance[i][i]));
  const first = i - ((i - gapCount) % 2);
  return magnitude(admittance[first][first]) + magnitude(admittance[first + 1][first + 1]) || 1;
}

/** What the basis needs of a full solution, which is half of it. */
export const anchorOf = ({ frequencyHz, eigenvalues, currents, induced, gapResponses, gapAdmittance }: ModeSet) => ({
  frequencyHz,
  eigenvalues,
  currents,
  induced,
  gapResponses,
  gapAdmittance,
});

export type Anchor = ReturnType<typeof anchorOf>;

function snapshotsOf(
  { frequencyHz, eigenvalues, currents, induced, gapResponses, gapAdmittance }: Anchor,
  wanted: number,
  gapCount: number,
): Float64Array[] {
  const energy = reactanceScale(frequencyHz);
  // The wanted modes keep their eigenvalue to a relative error, the others only their angle.
  const modes = rowsOf(currents).flatMap((current, n) => {
    const size = 1 + Math.abs(eigenvalues[n]);
    const weight = Math.sqrt(energy / (n < wanted + NEXT_IN_LINE ? size : UNWANTED_DISCOUNT * size * size));
    // The imaginary part acts on the part λ times as strongly.
    return [scaled(current, weight), ...(induced ? [scaled(row(induced, n), weight * size)] : [])];
  });
  const responses = gapResponses.flatMap(({ re, im }, i) => {
    const weight = Math.sqrt(energy / responseScale(gapAdmittance, i, gapCount));
    return [scaled(re, weight), scaled(im, weight)];
  });
  return [...modes, ...responses];
}

/**
 * r × N, with orthonormal rows. Circulating and charge-carrying parts are spanned apart: a basis vector that mixed a loop with a
 * little charge would be a resonator that the body does not have. So are a chosen part and its `background`.
 */
export function bandBasis(
  functions: FunctionSpace,
  anchors: Anchor[],
  wanted: number,
  gapCount: number,
  round: number,
  background?: Uint8Array,
): Matrix {
  const snapshots = anchors.map((anchor) => snapshotsOf(anchor, wanted, gapCount));
  const whole = fromRows(snapshots.flat());
  // A loop stores about (k × element size)² of the energy that the same current would as charge.
  const reach = maxOf(functions.support.map(({ corners }) => ballOf(corners).reach));
  const weights = anchors.flatMap((anchor, a) =>
    snapshots[a].map(() => Math.min(1, LOOP_WEIGHT * wavenumber(anchor.frequencyHz) * reach)),
  );
  const floor = LEFT_OUT / TIGHTENING ** round;
  const spans = (background ? ([0, 1] as const) : ([0] as const)).flatMap((side) => {
    const own = background ? maskedColumns(whole, background, side) : whole;
    const charged = chargeCarryingParts(functions, own, (n) => !background || background[n] === side);
    const circulating = scaledRows(plusTimes(own, -1, charged), weights);
    return [charged, circulating].map((parts) => pivotedGramSchmidt(parts, { floor }).basis);
  });
  return stack(...spans);
}

/** Random signs. Projected along with the basis, they sample the full operator's residual at any frequency. */
function residualProbes(unknowns: number): Matrix {
  const random = seededRandom(1);
  const probes = zeros(PROBES, unknowns);
  for (let i = 0; i < probes.data.length; i++) probes.data[i] = (random() < 0.5 ? -1 : 1) / Math.sqrt(PROBES);
  return probes;
}

/** With a chosen part, the probes are followed by their share on its background. */
export function withProbes(basis: Matrix, mesh: Mesh): Matrix {
  const [probes, background] = [residualProbes(basis.columns), backgroundOf(mesh)];
  return stack(basis, probes, ...(background ? [maskedColumns(probes, background, 1)] : []));
}
