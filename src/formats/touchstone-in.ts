import type { ComplexMatrix } from '../numerics/complex';
export interface Network {
  frequenciesHz: number[];
  scattering: ComplexMatrix[];
  referenceOhms: number[];
}
