// How much coarser a mesh may be for a quick answer: during a drag, or ahead of a long solve.
import type { Meshed } from '../analysis/solved';
import { isMetal, type Model } from '../design/model';
import { meshQuality } from '../mesh/quality';

/** A board's cells follow its traces more than the density, so it takes a lower figure to shed as many. */
export const dragRefinement = (model: Model) => (model.bodies.every(isMetal) ? 0.6 : 0.3);

/** A coarse answer takes a second or so, which a shorter solve is not kept waiting for. */
export const LONG_SOLVE_SECONDS = 4;
const QUICK_UNKNOWNS = 1000;
/** Of the longest edge. With fewer, the answer would no longer resemble the true one. */
const FEWEST_PER_WAVELENGTH = 5;
/** Of the unknowns. A mesh that keeps more is no quicker to speak of. */
export const MOST_KEPT = 0.55;

export function coarseRefinement(model: Model, { mesh, unknowns }: Meshed): number {
  if (mesh.slabs.length > 0) return dragRefinement(model);
  const { perWavelength } = meshQuality(mesh, model.sweep.stopHz);
  return Math.min(
    dragRefinement(model),
    Math.max(Math.sqrt(QUICK_UNKNOWNS / unknowns), FEWEST_PER_WAVELENGTH / perWavelength),
  );
}
