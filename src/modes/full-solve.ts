// One frequency with the whole matrix.
import { loadReactance, type Model } from '../design/model';
import { wavenumber } from '../design/units';
import { lostLevel } from '../numerics/factor';
import type { ImpedanceOperator } from '../solver/operator';
import { candidatesFor, solvePencil, type ModeSet } from './eigenproblem';

/** What the modes depend on beside the mesh. */
export type Circuit = Pick<Model, 'ports' | 'loads'>;

export const gapReactances = ({ ports, loads }: Circuit, frequencyHz: number) => [
  ...ports.map(() => 0),
  ...loads.map((load) => loadReactance(load, frequencyHz)),
];

/** The share of the weakest wanted mode's radiation that may be lost: for results, and for spanning a basis. */
export const EXACT = 1e-11;
export const ROUGH = 1e-6;

export function solveInFull(
  operator: ImpedanceOperator,
  circuit: Circuit,
  frequencyHz: number,
  modes: number,
  precision = EXACT,
): ModeSet {
  const k = wavenumber(frequencyHz);
  const cut = { floor: 0, relative: { step: modes + 4, ratio: precision } };
  const radiation = operator.radiationFactor(k, cut);
  const pencil = {
    frequencyHz,
    fillReactance: operator.fillReactance.bind(operator, k),
    radiation,
    radiationError: lostLevel(radiation, cut),
    gaps: operator.gaps,
    gapReactances: gapReactances(circuit, frequencyHz),
  };
  return solvePencil(pencil, candidatesFor(modes));
}
