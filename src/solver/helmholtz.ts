// Splits currents into a part that circulates and a part that moves charge.
import { factorSymmetric } from '../numerics/factor';
import { entriesOf, scratchMatrix, zeros, type Matrix } from '../numerics/matrix';
import { disjointSets, range, sum } from '../numerics/sequences';
import { withScratch } from '../numerics/wasm';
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

/** The orthogonal projection Dᵀ(D Dᵀ)⁻¹D of each row, D being the divergence. What is left of the row has none. */
export function chargeCarryingParts(basis: Basis, currents: Matrix): Matrix {
  const divergence = divergences(basis);
  const count = basis.carriers.length;
  const { rows, columns } = currents;
  const charges = zeros(rows, count);
  divergence.forEach((terms, n) => {
    for (const { carrier, weight } of terms)
      for (let i = 0; i < rows; i++) charges.data[i * count + carrier] += weight * currents.data[i * columns + n];
  });
  const potentials = withScratch(() => {
    const laplacian = scratchMatrix(count, count);
    const entries = entriesOf(laplacian).fill(0);
    for (const terms of divergence)
      for (const a of terms) for (const b of terms) entries[a.carrier * count + b.carrier] += a.weight * b.weight;
    for (const carrier of floatingCarriers(divergence, count))
      entries[carrier * (count + 1)] += entries[carrier * (count + 1)] || 1;
    return factorSymmetric(laplacian)!.solve(charges);
  });
  const parts = zeros(rows, columns);
  divergence.forEach((terms, n) => {
    for (const { carrier, weight } of terms)
      for (let i = 0; i < rows; i++) parts.data[i * columns + n] += weight * potentials.data[i * count + carrier];
  });
  return parts;
}
