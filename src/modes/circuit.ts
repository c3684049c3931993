// What drives and loads the metal. It is applied after the matrices are filled, so changing it fills none.
import { loadReactance, type Model } from '../design/model';
import { addTimes, mapParts, zeroVector } from '../numerics/complex-vector';
import { range } from '../numerics/sequences';
import type { Illumination } from '../solver/incident';
import { lossyMetals, skinImpedance, type LossyMetal } from '../solver/losses';
import type { LossOperator } from './responses';

export interface Circuit extends Pick<Model, 'ports' | 'loads'>, Illumination {
  metals: LossyMetal[];
}

export const circuitOf = (model: Model): Circuit => {
  const { ports, loads, planeWave, aperture, unit } = model;
  return { ports, loads, planeWave, aperture, unit, metals: lossyMetals(model) };
};

/** Excitations come in this order: ports, loads, and two each for a plane wave and an aperture. */
export function excitationCount({
  ports,
  loads,
  planeWave,
  aperture,
}: Pick<Circuit, 'ports' | 'loads' | 'planeWave' | 'aperture'>): number {
  return ports.length + loads.length + (planeWave ? 2 : 0) + (aperture ? 2 : 0);
}

export function gapReactances(circuit: Circuit, frequencyHz: number): number[] {
  return range(excitationCount(circuit)).map((i) => {
    const load = circuit.loads[i - circuit.ports.length];
    return load ? loadReactance(load, frequencyHz) : 0;
  });
}

/** `overlaps` multiply by each metal's matrix, in whatever basis is in use. */
export function lossOperator(
  { metals }: Circuit,
  overlaps: ((vector: Float64Array) => Float64Array)[],
  frequencyHz: number,
  length: number,
): LossOperator | undefined {
  if (metals.length === 0) return undefined;
  const impedances = metals.map((metal) => skinImpedance(metal, frequencyHz));
  return (current) =>
    overlaps.reduce((sum, overlap, i) => addTimes(sum, impedances[i], mapParts(current, overlap)), zeroVector(length));
}
