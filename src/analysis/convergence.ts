import { minBy } from '../numerics/sequences';
import type { Table } from './chart';
import { inheritNames } from './identity';
import type { Solved } from './solved';
import { resonancesOf } from './views/modes';

/** How much smaller the elements of the check are. */
export const CHECK_REFINEMENT = 1.6;

/** How far each resonance moves on a finer mesh. */
export function convergenceTable(usual: Solved, finer: Solved): Table {
  const candidates = resonancesOf(inheritNames(usual, finer).sweep);
  return {
    id: 'convergence',
    title: `From ${usual.meshed.unknowns} to ${finer.meshed.unknowns} unknowns`,
    columns: [
      { label: 'Mode' },
      { label: 'This mesh', unit: 'Hz' },
      { label: 'Finer', unit: 'Hz' },
      { label: 'Moved', unit: '%' },
      { label: 'Q', about: 'A low-Q resonance moves far for a small change of angle.' },
    ],
    rows: resonancesOf(usual.sweep).map(({ name, frequencyHz, qHarrington }) => {
      const offset = (other: { frequencyHz: number }) => Math.abs(other.frequencyHz / frequencyHz - 1);
      const near = candidates.filter((other) => offset(other) < 0.15);
      const partner = minBy(near, (other) => offset(other) + (other.name === name ? 0 : 0.03));
      return [
        name,
        frequencyHz,
        partner?.frequencyHz ?? null,
        partner ? 100 * (partner.frequencyHz / frequencyHz - 1) : null,
        qHarrington,
      ];
    }),
  };
}
