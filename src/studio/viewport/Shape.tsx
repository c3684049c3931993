// Triangles or lines from plain arrays, with their GPU buffers freed when they change.
import { useEffect, useMemo } from 'react';
import { BufferAttribute, BufferGeometry, DoubleSide } from 'three';
import type { Vec3 } from '../../numerics/vector3';
import { Segments, Triangles } from './objects';

export function useGeometry(points: readonly Vec3[] | Float32Array): BufferGeometry {
  const geometry = useMemo(
    () =>
      new BufferGeometry().setAttribute(
        'position',
        new BufferAttribute(points instanceof Float32Array ? points : Float32Array.from(points.flat()), 3),
      ),
    [points],
  );
  useEffect(() => () => geometry.dispose(), [geometry]);
  return geometry;
}

interface ShapeProps {
  points: readonly Vec3[];
  colour: string;
  opacity?: number;
  order?: number;
}

/** Surfaces are pushed back by `behind`, so that lines and arrows in their plane show. */
export function Faces({ points, colour, opacity = 1, order = 0, behind = 2 }: ShapeProps & { behind?: number }) {
  return (
    <Triangles
      geometry={useGeometry(points)}
      order={order}
      color={colour}
      side={DoubleSide}
      transparent={opacity < 1}
      opacity={opacity}
      depthWrite={opacity === 1}
      polygonOffset
      polygonOffsetFactor={behind}
      polygonOffsetUnits={behind}
    />
  );
}

export function Lines({
  points,
  colour,
  opacity = 1,
  order = 0,
  isBackdrop = false,
}: ShapeProps & { isBackdrop?: boolean }) {
  return (
    <Segments
      geometry={useGeometry(points)}
      order={isBackdrop ? -2 : order}
      color={colour}
      transparent={opacity < 1}
      opacity={opacity}
      depthWrite={!isBackdrop}
    />
  );
}
