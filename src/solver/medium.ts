// What surrounds the metal. The rest of the solver sees only this seam.
import { mirrorInGround, type Vec3 } from '../numerics/vector3';

export interface Medium {
  /** Where the images of a source lie. An image carries the opposite of the mirrored current. */
  images: ((point: Vec3) => Vec3)[];
  /** The share of all directions into which the metal radiates. */
  openShare: number;
  isOpen(direction: Vec3): boolean;
}

const FREE_SPACE: Medium = { images: [], openShare: 1, isOpen: () => true };
const OVER_GROUND: Medium = { images: [mirrorInGround], openShare: 0.5, isOpen: (direction) => direction[2] > -1e-12 };

export const mediumOf = ({ ground }: { ground: boolean }) => (ground ? OVER_GROUND : FREE_SPACE);

export const withImages = (medium: Medium, points: readonly Vec3[]) => [
  ...points,
  ...medium.images.flatMap((image) => points.map(image)),
];
