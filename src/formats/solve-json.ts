// The object that `modescope solve --json` prints.
import { portImpedance } from '../analysis/ports';

import type { Model } from '../design/model';
import type { Resonance } from '../modes/quantities';
import type { Sweep } from '../modes/sweep';
import type { ComplexMatrix } from '../numerics/complex';

export interface SolveReport {
  unknowns: number;
  frequenciesHz: number[];
  modes: { name: string; eigenvalues: (number | null)[]; resonances: Resonance[] }[];
  /** By frequency, port and port. Absent without ports. */
  impedanceOhms?: ComplexMatrix[];
}

export function solveReport(unknowns: number, sweep: Sweep, circuit: Pick<Model, 'ports' | 'loads'>): SolveReport {
  return {
    unknowns,
    frequenciesHz: sweep.frequenciesHz,
    modes: sweep.modes.map(({ name, eigenvalues, resonances }) => ({ name, eigenvalues, resonances })),
    ...(circuit.ports.length > 0 && {
      impedanceOhms: sweep.gapAdmittance.map((admittance) => portImpedance(admittance, circuit)),
    }),
  };
}
