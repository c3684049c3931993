// Splits currents into a part that circulates and a part that moves charge.
import { row, transpose, zeros, type Matrix } from '../numerics/matrix';
import { disjointSets, range, sum } from '../numerics/sequences';
import { solveSparse, type SparseMatrix } from '../numerics/sparse';
import type { Basis } from './basis';

/** For each function, the current that it takes out of each charged carrier. */
function divergences({ size, starts, halves, weights, carriers }: Basis): { carrier: number; weight: number }[][] {
  return range(size).map((n) =>
    range(starts[n + 1] - starts[n])
      .map((t) => ({ carrier: halves[starts[n] + t] >> 2, weight: weights[starts[n] + t] }))
      .filter(({ carrier }) => carriers[carrier].charged),
  );
}

/** One carrier of each conductor that the ground does not hold at a potential. */
function floatingCarriers(divergence: ReturnType<typeof divergences>, count: number): number[] {
  const conductors = disjointSets(count + 1);
  for (const terms of divergence) {
    const leavesMetal = Math.abs(sum(terms.map(({ weight }) => weight))) > 1e-9 * Math.abs(terms[0].weight);
    for (const { carrier } of terms) conductors.join(carrier, leavesMetal ? count : terms[0].carrier);
  }
  return range(count).filter((carrier) => conductors.find(carrier) === carrier && conductors.find(count) !== carrier);
}

function addScaledRow({ columns, data }: Matrix, i: number, weight: number, values: Float64Array): void {
  for (let j = 0; j < columns; j++) data[i * columns + j] += weight * values[j];
}

/** The orthogonal projection Dᵀ(D Dᵀ)⁻¹D of each row, D being the divergence. What is left of the row has none. */
export function chargeCarryingParts(basis: Basis, currents: Matrix): Matrix {
  const divergence = divergences(basis);
  const count = basis.carriers.length;
  const { rows, columns } = currents;
  const laplacian: SparseMatrix = range(count).map(() => new Map());
  const add = (i: number, j: number, value: number) => laplacian[i].set(j, (laplacian[i].get(j) ?? 0) + value);
  for (const terms of divergence)
    for (const a of terms) for (const b of terms) add(a.carrier, b.carrier, a.weight * b.weight);
  for (const carrier of floatingCarriers(divergence, count))
    add(carrier, carrier, laplacian[carrier].get(carrier) || 1);

  const [byFunction, charges] = [transpose(currents), zeros(count, rows)];
  divergence.forEach((terms, n) => {
    for (const { carrier, weight } of terms) addScaledRow(charges, carrier, weight, row(byFunction, n));
  });
  const [potentials, parts] = [solveSparse(laplacian, charges), zeros(columns, rows)];
  divergence.forEach((terms, n) => {
    for (const { carrier, weight } of terms) addScaledRow(parts, n, weight, row(potentials, carrier));
  });
  return transpose(parts);
}
