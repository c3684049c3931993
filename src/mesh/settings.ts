// The lengths that govern one meshing, in the design's unit.
import type { Model } from '../design/model';
import { bodyPoints } from '../design/outline';
import { InputError, placeIn } from '../design/problem';
import type { Density, LengthUnit } from '../design/schema';
import { formatHz, METRES_PER, SPEED_OF_LIGHT } from '../design/units';
import { maxOf } from '../numerics/sequences';
import { diameterEnds, distance } from '../numerics/vector3';

/** The tiles of a plate of this order take about half of the 4 GB that WebAssembly can address. */
export const MOST_UNKNOWNS = 50_000;

/** One step of density changes the unknowns on a plate about two and a half times. */
const DENSITY_FACTORS: Record<Density, number> = { coarse: 1.6, normal: 1, fine: 0.625 };
/** With the thin cells along rims, these meet the tolerances of test/reference. */
const PLATE_CELLS_PER_WAVELENGTH = 6.5;
const WIRE_SEGMENTS_PER_WAVELENGTH = 30;
const WIRE_SEGMENTS_ACROSS_DESIGN = 30;
/** A quick mesh may lose more detail than this, but with larger cells it would no longer carry a wave. */
const LEAST_WAVE_REFINEMENT = 0.45;
/** Triangles' longest sides stay within this multiple of the cell size. */
const LONGEST_SIDE = 1.5;

export interface MeshSettings {
  unit: LengthUnit;
  hasGroundPlane: boolean;
  /** The design's diameter. */
  size: number;
  /** Points closer than this are one point. */
  tolerance: number;
  /** The shortest in the band. */
  wavelength: number;
  /** Multiplies every element size. */
  coarseness: number;
  /** In its place, for the cells that follow a wave across a surface. */
  waveCoarseness: number;
  plateCell: number;
  /** What the wavelength in air alone would allow. */
  freeCell: number;
  /** In the densest dielectric. Curves take their sides from it, so that copper and a board of one outline coincide. */
  finestCell: number;
  wireSegment: number;
}

export function meshSettings(model: Model, refinement: number): MeshSettings {
  const points = model.bodies.flatMap(bodyPoints);
  const size = points.length > 0 ? distance(...diameterEnds(points)) : 0;
  const wavelength = SPEED_OF_LIGHT / model.sweep.stopHz / METRES_PER[model.unit];
  const coarseness = DENSITY_FACTORS[model.mesh.density] / refinement;
  const cap = (model.mesh.maxEdge ?? Infinity) / refinement;
  const waveCoarseness = DENSITY_FACTORS[model.mesh.density] / Math.max(refinement, LEAST_WAVE_REFINEMENT);
  const freeCell = (waveCoarseness * wavelength) / PLATE_CELLS_PER_WAVELENGTH;
  const densest = maxOf(
    model.bodies.map((body) => (body.kind === 'dielectric' ? body.material.permittivity : 1)),
    1,
  );
  return {
    unit: model.unit,
    hasGroundPlane: model.medium.hasGroundPlane,
    size,
    tolerance: 1e-6 * size,
    wavelength,
    coarseness,
    waveCoarseness,
    plateCell: Math.min(freeCell, cap / LONGEST_SIDE),
    freeCell,
    finestCell: Math.min(freeCell / Math.sqrt(densest), cap / LONGEST_SIDE),
    wireSegment: Math.min(
      coarseness * Math.min(wavelength / WIRE_SEGMENTS_PER_WAVELENGTH, size / WIRE_SEGMENTS_ACROSS_DESIGN),
      cap,
    ),
  };
}

/** Thrown as soon as any stage sees that the mesh will be too large. */
export class TooManyUnknowns extends Error {
  constructor(readonly estimate: number) {
    super('Too many unknowns');
  }

  explain(model: Model): InputError {
    const rough = Number(this.estimate.toPrecision(2));
    const count = (rough > MOST_UNKNOWNS ? rough : Math.ceil(this.estimate)).toLocaleString('en-US');
    const capped = model.mesh.maxEdge !== null;
    const path = capped ? ['mesh', 'maxEdge'] : ['sweep', 'stopHz'];
    return new InputError({
      place: placeIn({}, path),
      path,
      cause: `Up to ${formatHz(model.sweep.stopHz)} the mesh needs about ${count} unknowns or more; the limit is ${MOST_UNKNOWNS.toLocaleString('en-US')}.`,
      remedy: `${capped ? 'Allow a longer edge, lower' : 'Lower'} the top of the band, choose a coarser mesh or simplify the design. Check that "${model.unit}" is the unit you meant.`,
    });
  }
}

export function requireWithinLimit(unknowns: number): void {
  if (!(unknowns <= MOST_UNKNOWNS)) throw new TooManyUnknowns(unknowns);
}

/** Rounds up, ignoring the rounding noise that would make a turned design mesh differently. */
export const stepsFor = (ratio: number) => Math.max(1, Math.ceil(ratio - 1e-6));
