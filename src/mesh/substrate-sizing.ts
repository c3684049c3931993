// The element size that the wavelength in a dielectric calls for.
import { bodyPoints } from '../design/outline';
import { TURN } from '../numerics/angles';
import { minOf } from '../numerics/sequences';
import { distanceToSegment2 } from '../numerics/vector2';
import { diameterEnds, distance, heightAbove, toLocal, type Vec3 } from '../numerics/vector3';
import { hasMetalAt, touchesMetal } from './planes';
import type { MeshSettings } from './settings';
import type { Layer, Stack } from './stacks';

/** Between two conductors a wave runs wholly in the material, and Δ makes it too fast by about (kΔ)²/24. */
const GUIDED_CELLS_PER_WAVELENGTH = 13;
/** Cells across a dielectric, however small it is in wavelengths. */
const CELLS_ACROSS = 8;
/** In radians of the wave in it. A thicker body holds resonances of its own; a thinner one has half its field in air. */
const THICK = 0.8;

export interface SubstrateSizing {
  /** On and near any dielectric. */
  surfaceAt(point: Vec3): number;
  /** Where conductors face each other across one; elsewhere infinite. */
  guidedAt(point: Vec3): number;
}

export function substrateSizing(stacks: Stack[], settings: MeshSettings, grading: number): SubstrateSizing {
  const { wavelength, coarseness, waveCoarseness, plateCell, freeCell, tolerance, hasGroundPlane } = settings;
  function cellIn({ levels }: Stack, { body }: Layer): number {
    const { permittivity } = body.material;
    const isThick = (TURN * Math.sqrt(permittivity) * (levels.at(-1)! - levels[0])) / wavelength > THICK;
    return Math.min(
      plateCell,
      freeCell / Math.sqrt(isThick ? permittivity : (permittivity + 1) / 2),
      (coarseness * distance(...diameterEnds(bodyPoints(body)))) / CELLS_ACROSS,
    );
  }
  const cells = stacks.flatMap((stack) => stack.layers.map((layer) => ({ stack, layer, cell: cellIn(stack, layer) })));

  function surfaceAt(point: Vec3): number {
    let least = Infinity;
    for (const { stack, layer, cell } of cells) {
      const [foot, height] = [toLocal(stack.frame, point), heightAbove(stack.frame, point)];
      const above = Math.max(0, layer.from - height, height - layer.to);
      if (cell + grading * above >= least) continue;
      const { outline } = layer;
      const beside = hasMetalAt(outline, foot) ? 0 : minOf(outline.rim.map(([a, b]) => distanceToSegment2(foot, a, b)));
      least = Math.min(least, cell + grading * Math.hypot(above, beside));
    }
    return least;
  }

  function guidedIn({ frame, layers, metals, levels }: Stack, point: Vec3): number {
    const height = heightAbove(frame, point);
    if (height < levels[0] - tolerance || height > levels.at(-1)! + tolerance) return Infinity;
    const isOverGround = hasGroundPlane && Math.abs(frame.normal[2]) > 1 - 1e-9;
    const conductors = [
      ...metals.flatMap((metal) =>
        touchesMetal(metal.plane, toLocal(metal.plane.frame, point)) ? [metal.height] : [],
      ),
      ...(isOverGround ? [heightAbove(frame, [point[0], point[1], 0])] : []),
    ];
    const [low, high] = [Math.min(...conductors) + tolerance, Math.max(...conductors) - tolerance];
    const between = layers.filter(
      ({ outline, from, to }) => from < high && to > low && low < high && touchesMetal(outline, toLocal(frame, point)),
    );
    const shortest = minOf(between.map(({ body }) => wavelength / Math.sqrt(body.material.permittivity)));
    return (waveCoarseness * shortest) / GUIDED_CELLS_PER_WAVELENGTH;
  }

  return { surfaceAt, guidedAt: (point) => minOf(stacks.map((stack) => guidedIn(stack, point))) };
}
