// Recognises the modes of one frequency among those of a nearby one.
import { bestAssignment } from '../numerics/assignment';
import { symmetricEigen } from '../numerics/factor';
import {
  copyOf,
  entry,
  fromRows,
  multiply,
  multiplySymmetric,
  row,
  rowsOf,
  scaled,
  type Matrix,
} from '../numerics/matrix';
import { range, sum } from '../numerics/sequences';
import type { ModeSet } from './eigenproblem';

/** Eigenvalues closer than this, relative to 1 + |λ|, are one degenerate subspace. */
const DEGENERATE = 2e-4;
const LEAST_LIKENESS = 0.1;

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
function correlate(old: Reference, next: Reference): Matrix {
  const forward = multiply(old.currents, next.radiated, 'ABt');
  const backward = multiply(old.radiated, next.currents, 'ABt');
  return {
    ...forward,
    data: forward.data.map((value, i) => Math.sign(value) * Math.sqrt(Math.max(0, value * backward.data[i]))),
  };
}

/** The orthogonal matrix nearest to `matrix`, or null if that is ill defined. */
function nearestRotation(matrix: Matrix): Matrix | null {
  const { values, vectors } = symmetricEigen(multiplySymmetric(matrix, matrix, 'ABt'));
  if (values[0] < 0.01) return null;
  const inverseRoot = multiply(
    fromRows(rowsOf(vectors).map((vector, i) => scaled(vector, 1 / Math.sqrt(values[i])))),
    vectors,
    'AtB',
  );
  return multiply(inverseRoot, matrix);
}

function alignDegenerate<Modes extends ModeSet>(next: Modes, correlation: Matrix): Modes | null {
  const groups = degenerateGroups(next.eigenvalues).filter(
    (group) => group.length > 1 && group.length <= correlation.rows,
  );
  if (groups.length === 0) return null;
  const aligned = {
    ...next,
    eigenvalues: [...next.eigenvalues],
    currents: copyOf(next.currents),
    radiated: copyOf(next.radiated),
  };
  for (const group of groups) {
    const weight = range(correlation.rows).map((i) => sum(group.map((j) => entry(correlation, i, j) ** 2)));
    const ancestors = range(correlation.rows)
      .sort((a, b) => weight[b] - weight[a])
      .slice(0, group.length);
    const rotation = nearestRotation(fromRows(ancestors.map((i) => group.map((j) => entry(correlation, i, j)))));
    if (!rotation) continue;
    for (const part of ['currents', 'radiated'] as const) {
      const turned = multiply(rotation, fromRows(group.map((j) => row(next[part], j))));
      group.forEach((j, n) => row(aligned[part], j).set(row(turned, n)));
    }
    group.forEach(
      (j, n) =>
        (aligned.eigenvalues[j] = sum(group.map((other, m) => entry(rotation, n, m) ** 2 * next.eigenvalues[other]))),
    );
  }
  return aligned;
}

export function matchModes<Modes extends ModeSet>(old: Reference, next: Modes): Match<Modes> {
  const raw = correlate(old, next);
  const aligned = alignDegenerate(next, raw);
  const correlation = aligned ? correlate(old, aligned) : raw;
  const modes = aligned ?? { ...next, currents: copyOf(next.currents), radiated: copyOf(next.radiated) };
  const likeness = rowsOf(correlation).map((values) => values.map((value) => Math.min(1, value * value)));
  const rows = bestAssignment(likeness, correlation.columns).map((j, i) =>
    j >= 0 && likeness[i][j] >= LEAST_LIKENESS ? j : -1,
  );
  rows.forEach((j, i) => {
    if (j >= 0 && entry(correlation, i, j) < 0)
      for (const vector of [row(modes.currents, j), row(modes.radiated, j)]) vector.set(scaled(vector, -1));
  });
  const clarity = rows.map(() => 0);
  for (const group of degenerateGroups(old.eigenvalues)) {
    for (const i of group) if (rows[i] >= 0) clarity[i] = sum(group.map((partner) => likeness[partner][rows[i]]));
  }
  return { modes, rows, clarity };
}
