// The few three.js objects that the scene is made of. Naming them lets the build leave out the rest.
import { extend, useThree, type ThreeElements } from '@react-three/fiber';
import { useLayoutEffect } from 'react';
import { Color, Group, LineBasicMaterial, LineSegments, Mesh, MeshBasicMaterial, type BufferGeometry } from 'three';

extend({ Color, Group, LineBasicMaterial, LineSegments, Mesh, MeshBasicMaterial });

interface Placement {
  geometry: BufferGeometry;
  order?: number;
}

// Transparency is compiled into a material's shader, so it is the material's key. Materials are not disposed of,
// which would drop a shader that the next edit compiles again.

export function Triangles({ geometry, order = 0, ...look }: Placement & ThreeElements['meshBasicMaterial']) {
  const invalidate = useThree((state) => state.invalidate);
  // Owners rewrite the geometry's attributes in place, which the renderer cannot see.
  useLayoutEffect(() => invalidate());
  return (
    <mesh geometry={geometry} renderOrder={order} frustumCulled={false} dispose={null}>
      <meshBasicMaterial key={String(look.transparent)} {...look} dispose={null} />
    </mesh>
  );
}

export const Segments = ({ geometry, order = 0, ...look }: Placement & ThreeElements['lineBasicMaterial']) => (
  <lineSegments geometry={geometry} renderOrder={order} frustumCulled={false} dispose={null}>
    <lineBasicMaterial key={String(look.transparent)} {...look} dispose={null} />
  </lineSegments>
);
