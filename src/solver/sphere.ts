import type { Vec3 } from '../numerics/vector3';

export interface Angles {
  thetaDeg: number;
  phiDeg: number;
}

export const radians = (degrees: number) => (degrees * Math.PI) / 180;

/** The unit vectors r̂, θ̂ and φ̂. θ is measured from z, and φ from x toward y. */
export function sphericalAxes({ thetaDeg, phiDeg }: Angles): { outward: Vec3; theta: Vec3; phi: Vec3 } {
  const [sinTheta, cosTheta, sinPhi, cosPhi] = [thetaDeg, phiDeg].flatMap((degrees) => [
    Math.sin(radians(degrees)),
    Math.cos(radians(degrees)),
  ]);
  return {
    outward: [sinTheta * cosPhi, sinTheta * sinPhi, cosTheta],
    theta: [cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta],
    phi: [-sinPhi, cosPhi, 0],
  };
}
