// Recognises the modes of one frequency among those of a nearby one.
import { bestAssignment } from '../numerics/assignment';
import { symmetricEigen } from '../numerics/decompositions';
import {
  copyOf,
  entry,
  fromRows,
  multiply,
  multiplySymmetric,
  pickRows,
  row,
  rowsOf,
  scaled,
  scaleInPlace,
  type Matrix,
} from '../numerics/matrix';
import { range, sum } from '../numerics/sequences';
import { withTemporaries } from '../numerics/temporaries';
import type { ModeSet } from './eigenproblem';

/** Eigenvalues closer than this, relative to 1 + |λ|, are one degenerate subspace: the band model may split one by as much. */
const DEGENERATE = 2e-4;
/** Below this squared correlation a mode is a newcomer; unrelated modes score far less, and swapping ones about half. */
const LEAST_LIKENESS = 0.1;
/** The old modes must reach this squared overlap with every direction of a subspace, or they cannot orient it. */
const LEAST_OVERLAP = 0.01;

export type Reference = Pick<ModeSet, 'eigenvalues' | 'currents' | 'radiated'>;

export interface Match<Modes extends ModeSet> {
  /** The new modes, turned within each degenerate subspace and signed to continue the old. */
  modes: Modes;
  /** For each old mode, its row among the new, or −1. */
  rows: number[];
  /** For each old mode, how much of its successor it or its degenerate partners explain: 1 is all. */
  clarity: number[];
}

function degenerateGroups(eigenvalues: number[]): number[][] {
  const groups: number[][] = [];
  for (const n of range(eigenvalues.length).sort((a, b) => eigenvalues[a] - eigenvalues[b])) {
    const last = groups.at(-1)?.at(-1);
    if (last !== undefined && eigenvalues[n] - eigenvalues[last] < DEGENERATE * (1 + Math.abs(eigenvalues[n])))
      groups.at(-1)!.push(n);
    else groups.push([n]);
  }
  return groups;
}

/**
 * Correlation through R at both frequencies, multiplied. A weak mode's large current leaks into strong modes at the
 * other frequency, but they do not leak back, so the product stays clean. The result keeps the correlation's sign.
 */
function correlate(old: Reference, next: Pick<Reference, 'currents' | 'radiated'>): Matrix {
  const forward = multiply(old.currents, next.radiated, 'ABt');
  const backward = multiply(old.radiated, next.currents, 'ABt');
  const { data } = forward;
  for (let i = 0; i < data.length; i++)
    data[i] = Math.sign(data[i]) * Math.sqrt(Math.max(0, data[i] * backward.data[i]));
  return forward;
}

/** The orthogonal matrix nearest to `matrix`, or null if that is ill defined. */
function nearestRotation(matrix: Matrix): Matrix | null {
  const { values, vectors } = symmetricEigen(multiplySymmetric(matrix, matrix, 'ABt'));
  if (values[0] < LEAST_OVERLAP) return null;
  const inverseRoot = multiply(
    fromRows(rowsOf(vectors).map((vector, i) => scaled(vector, 1 / Math.sqrt(values[i])))),
    vectors,
    'AtB',
  );
  return multiply(inverseRoot, matrix);
}

const vectorsOf = ({ currents, radiated, induced }: ModeSet) => [currents, radiated, ...(induced ? [induced] : [])];

/** With vectors of its own, which may then be turned. */
const copied = <Modes extends ModeSet>(modes: Modes): Modes => ({
  ...modes,
  currents: copyOf(modes.currents),
  radiated: copyOf(modes.radiated),
  ...(modes.induced && { induced: copyOf(modes.induced) }),
});

function turn(modes: ModeSet, group: number[], rotation: Matrix): void {
  for (const rows of vectorsOf(modes)) {
    const turned = multiply(rotation, fromRows(group.map((j) => row(rows, j))));
    group.forEach((j, n) => row(rows, j).set(row(turned, n)));
  }
}

/** Turns the degenerate subspaces of `next` toward the old modes, and corrects their columns of `correlation`. */
function alignDegenerate<Modes extends ModeSet>(old: Reference, next: Modes, correlation: Matrix): Modes {
  const groups = degenerateGroups(next.eigenvalues).filter(
    (group) => group.length > 1 && group.length <= correlation.rows,
  );
  if (groups.length === 0) return next;
  const aligned = { ...copied(next), eigenvalues: [...next.eigenvalues] };
  for (const group of groups) {
    const weight = range(correlation.rows).map((i) => sum(group.map((j) => entry(correlation, i, j) ** 2)));
    const ancestors = range(correlation.rows)
      .sort((a, b) => weight[b] - weight[a])
      .slice(0, group.length);
    const rotation = nearestRotation(fromRows(ancestors.map((i) => group.map((j) => entry(correlation, i, j)))));
    if (!rotation) continue;
    turn(aligned, group, rotation);
    group.forEach(
      (j, n) =>
        (aligned.eigenvalues[j] = sum(group.map((other, m) => entry(rotation, n, m) ** 2 * next.eigenvalues[other]))),
    );
  }
  const turned = groups.flat();
  const [currents, radiated] = vectorsOf(aligned).map((rows) => pickRows(rows, turned));
  rowsOf(correlate(old, { currents, radiated })).forEach((values, i) => {
    const target = row(correlation, i);
    turned.forEach((j, n) => (target[j] = values[n]));
  });
  return aligned;
}

/** The last gap counts this much less than the first, so that among equal gaps rounding does not decide. */
const GAP_PREFERENCE = 0.05;

/** Turns each degenerate subspace so that the gaps excite as few of its modes as they can, the first gap its first. */
export function alignToGaps<Modes extends ModeSet>(modes: Modes): Modes {
  const couplings = multiply(modes.currents, modes.excitations, 'ABt');
  couplings.data.forEach((_, i, all) => (all[i] *= 1 - (GAP_PREFERENCE * (i % couplings.columns)) / couplings.columns));
  const aligned = copied(modes);
  for (const group of degenerateGroups(modes.eigenvalues).map((members) => members.sort((a, b) => a - b))) {
    const own = fromRows(
      group.map((j) => row(couplings, j)),
      couplings.columns,
    );
    if (group.length > 1 && own.columns > 0)
      turn(aligned, group, fromRows(rowsOf(symmetricEigen(multiplySymmetric(own, own, 'ABt')).vectors).reverse()));
  }
  return aligned;
}

function matched<Modes extends ModeSet>(old: Reference, next: Modes): Match<Modes> {
  const correlation = correlate(old, next);
  const modes = alignDegenerate(old, next, correlation);
  const squares = copyOf(correlation);
  for (let i = 0; i < squares.data.length; i++) squares.data[i] = Math.min(1, squares.data[i] ** 2);
  const likeness = rowsOf(squares);
  const rows = bestAssignment(likeness, correlation.columns).map((j, i) =>
    j >= 0 && likeness[i][j] >= LEAST_LIKENESS ? j : -1,
  );
  rows.forEach((j, i) => {
    if (j >= 0 && entry(correlation, i, j) < 0) for (const rows of vectorsOf(modes)) scaleInPlace(row(rows, j), -1);
  });
  const clarity = rows.map(() => 0);
  for (const group of degenerateGroups(old.eigenvalues)) {
    for (const i of group) if (rows[i] >= 0) clarity[i] = sum(group.map((partner) => likeness[partner][rows[i]]));
  }
  return { modes, rows, clarity };
}

/** The sign of a mode means nothing by itself, so those of `next` are changed in place. */
export const matchModes = <Modes extends ModeSet>(old: Reference, next: Modes): Match<Modes> =>
  withTemporaries(() => matched(old, next));
