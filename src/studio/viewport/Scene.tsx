// Everything that WebGL draws.
import { useContext, useLayoutEffect, useMemo } from 'react';
import { Color } from 'three';
import { useShallow } from 'zustand/react/shallow';
import { METRES_PER } from '../../design/units';
import type { Mesh } from '../../mesh/mesh';
import { useDocument } from '../state/document';
import { useResults } from '../state/results';
import { useIsOutdated, useShown } from '../state/shown';
import { useInks } from '../state/theme';
import { useView } from '../state/view';
import { Grid, Ground } from './Backdrop';
import { Fields } from './Fields';
import { HeatMap } from './HeatMap';
import { meshLines, visibleMarks } from './mesh-lines';
import { Metal } from './Metal';
import { Group, RendererContext } from './objects';
import type { Renderer } from './renderer';
import { Lines } from './Shape';

export { threeCamera } from './renderer';

/** The live renderer, for exports. */
export const stage: { current: Renderer | null } = { current: null };

function useBackground(colour: string): void {
  const { scene, invalidate } = useContext(RendererContext)!;
  useLayoutEffect(() => {
    scene.background = new Color(colour);
    invalidate();
  }, [scene, invalidate, colour]);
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
  useBackground(useInks().stage);
  const shown = useShown();
  const isOutdated = useIsOutdated();
  const hidden = useHiddenParts();
  const { showGrid, showMesh, showArrows } = useView(
    useShallow(({ showGrid, showMesh, showArrows }) => ({ showGrid, showMesh, showArrows })),
  );
  const { ground, unit } = useDocument(useShallow(({ model }) => ({ ground: model.ground, unit: model.unit })));
  const newestMesh = useResults((state) => (showMesh ? state.meshed?.mesh : undefined));
  const mesh = shown && !isOutdated ? shown.painting.mesh : newestMesh;
  return (
    <>
      <Group name="grid">{showGrid && <Grid />}</Group>
      {ground && <Ground />}
      <Fields />
      <Metal isFilled={!shown || isOutdated} />
      <Group scale={1 / METRES_PER[unit]}>
        {shown && <HeatMap painting={shown.painting} hidden={hidden} isDimmed={isOutdated} withArrows={showArrows} />}
        {showMesh && mesh && <MeshEdges mesh={mesh} hidden={hidden} isOnPainting={Boolean(shown) && !isOutdated} />}
      </Group>
    </>
  );
}
