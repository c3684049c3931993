// Everything that WebGL draws.
import { useThree } from '@react-three/fiber';
import { useLayoutEffect, useMemo } from 'react';
import { OrthographicCamera, PerspectiveCamera, type Scene as ThreeScene, type WebGLRenderer } from 'three';
import { useShallow } from 'zustand/react/shallow';
import { sizeOf } from '../../analysis/placement';
import { METRES_PER } from '../../design/units';
import type { Mesh } from '../../mesh/mesh';
import { addScaled } from '../../numerics/vector3';
import { useCamera } from '../state/camera';
import { currentModel, useDocument } from '../state/document';
import { useResults } from '../state/results';
import { useIsOutdated, useShown } from '../state/shown';
import { useInks } from '../state/theme';
import { useView } from '../state/view';
import { Grid, Ground } from './Backdrop';
import { NearFieldPlane, PatternLobe } from './Fields';
import { axesOf, eyeDistance, FIELD_OF_VIEW_DEG, type Camera } from './camera';
import { HeatMap } from './HeatMap';
import { meshLines, visibleMarks } from './mesh-lines';
import { Metal } from './Metal';
import { Lines } from './Shape';

/** The live renderer, for exports. */
export const stage: { current: { gl: WebGLRenderer; scene: ThreeScene; invalidate(): void } | null } = {
  current: null,
};

export function threeCamera(camera: Camera): OrthographicCamera | PerspectiveCamera {
  const { span, width, height, target } = camera;
  const depth = 12 * span + 3 * sizeOf(currentModel());
  const eye = eyeDistance(camera);
  const halfWidth = (span * width) / height / 2;
  const result = camera.perspective
    ? new PerspectiveCamera(FIELD_OF_VIEW_DEG, width / height, eye / 20, eye + depth)
    : new OrthographicCamera(-halfWidth, halfWidth, span / 2, -span / 2, eye - depth, eye + depth);
  const { up, toward } = axesOf(camera);
  result.position.set(...addScaled(target, toward, eye));
  result.up.set(...up);
  result.lookAt(...target);
  return Object.assign(result, { manual: true });
}

function CameraRig() {
  const get = useThree((state) => state.get);
  useLayoutEffect(() => {
    const follow = () => {
      get().set({ camera: threeCamera(useCamera.getState()) });
      get().invalidate();
    };
    stage.current = get();
    follow();
    return useCamera.subscribe(follow);
  }, [get]);
  return null;
}

function MeshEdges({ mesh, hidden, isOnPainting }: { mesh: Mesh; hidden: string[]; isOnPainting: boolean }) {
  const points = useMemo(
    () => visibleMarks(meshLines(mesh).all, hidden).flatMap((mark) => (mark.points.length === 2 ? mark.points : [])),
    [mesh, hidden],
  );
  return <Lines points={points} colour={isOnPainting ? '#ffffff' : '#000000'} opacity={0.5} />;
}

export const useHiddenParts = () =>
  useDocument(useShallow(({ design }) => design.parts.filter((part) => part.hidden).map((part) => part.id)));

export function Scene() {
  const inks = useInks();
  const shown = useShown();
  const isOutdated = useIsOutdated();
  const hidden = useHiddenParts();
  const { showGrid, showMesh, showArrows } = useView(
    useShallow(({ showGrid, showMesh, showArrows }) => ({ showGrid, showMesh, showArrows })),
  );
  const { ground, unit } = useDocument(useShallow(({ model }) => ({ ground: model.ground, unit: model.unit })));
  const newestMesh = useResults((state) => state.meshed?.mesh);
  const mesh = shown && !isOutdated ? shown.painting.mesh : newestMesh;
  return (
    <>
      <color attach="background" args={[inks.stage]} />
      <CameraRig />
      <group name="grid">{showGrid && <Grid />}</group>
      {ground && <Ground />}
      <NearFieldPlane />
      <Metal isFilled={!shown || isOutdated} />
      <group scale={1 / METRES_PER[unit]}>
        {shown && <HeatMap painting={shown.painting} hidden={hidden} isDimmed={isOutdated} withArrows={showArrows} />}
        <PatternLobe />
        {showMesh && mesh && <MeshEdges mesh={mesh} hidden={hidden} isOnPainting={Boolean(shown) && !isOutdated} />}
      </group>
    </>
  );
}
