// A quadrature over directions that is just fine enough for a body's far field.
import { besselCutoff } from '../numerics/chebyshev';
import { gaussLegendre } from '../numerics/quadrature';
import { maxOf, minBy, range } from '../numerics/sequences';
import {
  addScaled,
  anyPerpendicular,
  cross,
  diameterEnds,
  distance,
  dot3,
  lerp,
  norm,
  reject,
  scale,
  sub,
  unit,
  type Vec3,
} from '../numerics/vector3';

/** The room that the metal and its images take, in metres. */
export interface Extent {
  centre: Vec3;
  /** Along the longest dimension, as nearly as a mirror allows. */
  axis: Vec3;
  diameter: number;
  /** The diameter across the axis, at most. */
  girth: number;
  /** The normal of a plane that mirrors every far field, if there is one. It is along the axis or at right angles to it. */
  mirror?: Vec3;
}

/** A direction of radiation with two polarisation vectors. Their lengths may carry quadrature weights. */
export interface Direction {
  along: Vec3;
  first: Vec3;
  second: Vec3;
}

/** With more points than this the exact girth costs more than it saves, and twice the largest radius stands for it. */
const MOST_POINTS_FOR_GIRTH = 3000;

/** Relative to the diameter. A body as thin as this is flat, to rounding. */
const FLAT = 1e-12;

function girthAbout(axis: Vec3, points: readonly Vec3[], centre: Vec3, diameter: number): number {
  const across = points.map((point) => reject(sub(point, centre), axis));
  return Math.min(
    diameter,
    2 * maxOf(across.map(norm)),
    points.length < MOST_POINTS_FOR_GIRTH ? distance(...diameterEnds(across)) : Infinity,
  );
}

/** `mirror` is the normal of a plane in which the points and their currents have images. A flat body is its own. */
export function extentOf(points: readonly Vec3[], mirror?: Vec3): Extent {
  const [a, b] = diameterEnds(points);
  const [centre, diameter, longest] = [lerp(a, b, 0.5), distance(a, b), unit(sub(b, a))];
  const about = (axis: Vec3) => ({ centre, axis, diameter, girth: girthAbout(axis, points, centre, diameter) });
  if (mirror) {
    const level = reject(longest, mirror);
    const axes = norm(level) > 0.1 ? [mirror, unit(level)] : [mirror];
    return { ...minBy(axes.map(about), ({ girth }) => girth)!, mirror };
  }
  const widest = minBy(
    points.map((point) => cross(longest, sub(point, a))),
    (normal) => -norm(normal),
  )!;
  const normal = norm(widest) > FLAT * diameter ? unit(reject(widest, longest)) : anyPerpendicular(longest);
  const isFlat = points.every((point) => Math.abs(dot3(sub(point, a), normal)) <= FLAT * diameter);
  return { ...about(longest), ...(isFlat && { mirror: normal }) };
}

/** The strongest `modes` modes are to be resolved, down to `weakest` of the strongest one's radiation. */
export interface Resolution {
  modes: number;
  weakest: number;
}

/** Terms of the far field's Fourier series are dropped from this size down, whatever modes are wanted. */
const STRONG_MODES_TOLERANCE = 3e-5;

/** The angular order of |far field|² to integrate exactly. */
function orderFor(phaseSpan: number, { modes, weakest }: Resolution): number {
  return (
    Math.max(besselCutoff(phaseSpan, STRONG_MODES_TOLERANCE), Math.min(besselCutoff(phaseSpan, weakest), 2 * modes)) + 2
  );
}

/**
 * Half of a Gauss product rule about the body's axis, each polarisation scaled by `factor` √weight. The other half
 * is not needed: a real current radiates the complex conjugate in the opposite direction. A mirror spares half again.
 */
export function hemisphere(
  { axis, diameter, girth, mirror }: Extent,
  k: number,
  resolution: Resolution,
  factor: number,
): Direction[] {
  const u = mirror && Math.abs(dot3(mirror, axis)) < 0.5 ? cross(mirror, axis) : anyPerpendicular(axis);
  const v = cross(axis, u);
  const rings = Math.ceil(orderFor(k * diameter, resolution) / 4);
  return gaussLegendre(2 * rings)
    .slice(0, rings)
    .flatMap(({ node: cosine, weight }) => {
      const sine = Math.sqrt(1 - cosine * cosine);
      const count = Math.ceil(orderFor(k * girth * sine, resolution) / (mirror ? 2 : 1));
      const length = factor * Math.sqrt((2 * weight * 2 * Math.PI) / count);
      return range(count).map((i) => {
        const angle = ((mirror ? 1 : 2) * Math.PI * (i + 0.5)) / count;
        const outward = addScaled(scale(u, Math.cos(angle)), v, Math.sin(angle));
        const along = addScaled(scale(outward, sine), axis, cosine);
        const second = scale(cross(axis, outward), length);
        return { along, first: cross(second, along), second };
      });
    });
}
