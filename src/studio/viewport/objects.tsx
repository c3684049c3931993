// three.js objects as components. A general React renderer for them would add 50 kB to the start-up script.
import { createContext, useContext, useLayoutEffect, useState, type ReactNode } from 'react';
import {
  Group as ThreeGroup,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  type BufferGeometry,
  type LineBasicMaterialParameters,
  type MeshBasicMaterialParameters,
  type Object3D,
} from 'three';
import type { Renderer } from './renderer';

export const RendererContext = createContext<Renderer | null>(null);
const GroupContext = createContext<Object3D | null>(null);

/** Keeps an object in the scene while its component is mounted, and asks for a frame after each render. */
function useObject<T extends Object3D>(create: () => T): T {
  const [object] = useState(create);
  const { scene, invalidate } = useContext(RendererContext)!;
  const parent = useContext(GroupContext) ?? scene;
  useLayoutEffect(() => {
    parent.add(object);
    return () => {
      parent.remove(object);
      invalidate();
    };
  }, [parent, object, invalidate]);
  useLayoutEffect(invalidate);
  return object;
}

export function Group({ name = '', scale = 1, children }: { name?: string; scale?: number; children: ReactNode }) {
  const group = useObject(() => new ThreeGroup());
  useLayoutEffect(() => {
    group.name = name;
    group.scale.setScalar(scale);
  }, [group, name, scale]);
  return <GroupContext value={group}>{children}</GroupContext>;
}

interface Placement {
  geometry: BufferGeometry;
  order?: number;
}

/** Materials are left to the garbage collector: disposing of one drops its shader, which the next edit would compile again. */
function useDrawn(
  create: () => Mesh<BufferGeometry, MeshBasicMaterial> | LineSegments<BufferGeometry, LineBasicMaterial>,
  { geometry, order = 0, ...look }: Placement & (MeshBasicMaterialParameters | LineBasicMaterialParameters),
): null {
  const object = useObject(create);
  const { material } = object;
  useLayoutEffect(() => {
    Object.assign(object, { geometry, renderOrder: order, frustumCulled: false });
    // Transparency is compiled into the shader.
    if (material.transparent !== Boolean(look.transparent)) material.needsUpdate = true;
    material.setValues(look);
  });
  return null;
}

export const Triangles = (props: Placement & MeshBasicMaterialParameters) =>
  useDrawn(() => new Mesh(props.geometry, new MeshBasicMaterial()), props);

export const Segments = (props: Placement & LineBasicMaterialParameters) =>
  useDrawn(() => new LineSegments(props.geometry, new LineBasicMaterial()), props);
