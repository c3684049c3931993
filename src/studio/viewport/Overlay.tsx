// Crisp two-dimensional marks over the 3D view: the selection with its handles, and the active tool's draft.
import { gapOf } from '../../analysis/placement';
import { idsIn } from '../../design/edit/structure';
import { formatLength } from '../../design/units';
import { distance, lerp, type Vec3 } from '../../numerics/vector3';
import { useCamera } from '../state/camera';
import { useDocument } from '../state/document';
import { useStage } from '../state/stage';
import { moveArrows, selectionCentre, selectionHandles } from '../tools/grips';
import { useTool } from '../tools/tool';
import { SourceMarks } from './SourceMarks';
import { projector } from './camera';
import { visibleFigures } from './figures';
import { GapMarker, gapOnScreen, Marks, pathData } from './Marks';
import type { Snap } from './snapping';

const SNAP_SYMBOLS: Record<Snap['kind'], string> = {
  vertex: 'M-5 -5h10v10h-10z',
  midpoint: 'M0 -6L6 5H-6z',
  centre: 'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0',
  edge: 'M-5 -5L5 5M-5 5L5 -5',
  ground: 'M-7 0h14M-4 4h8M-1 8h2',
  grid: 'M-5 0h10M0 -5v10',
  free: 'M-2 0h4M0 -2v4',
};

function Selection() {
  const camera = useCamera();
  const { design, model, selection, gesture } = useDocument();
  const hovered = useTool(({ draft }) => (draft.hovered?.list === 'parts' ? draft.hovered.id : null));
  const isSelecting = useTool((state) => state.id === 'select');
  const project = projector(camera);
  const outlineOf = (ids: (string | null)[]) =>
    pathData(
      camera,
      visibleFigures(design, model).flatMap(({ body, edges }) => (ids.includes(body.id) ? edges : [])),
    );
  return (
    <g>
      <path className="outline-bare" d={outlineOf(model.bodies.map(({ id }) => id))} />
      <path className="outline-hovered" d={outlineOf([hovered])} />
      <path className="outline-selected" d={outlineOf(idsIn(selection, 'parts'))} />
      {isSelecting &&
        !gesture &&
        moveArrows(selectionCentre(design, model, selection), camera).map(({ name, axis, base, point }) => {
          const { x, y, degrees } = gapOnScreen(camera, point, axis);
          return (
            <g key={name} className={`move-arrow axis-${name}`}>
              <path d={pathData(camera, [[base, point]])} />
              <path className="head" d="M7 0L-5 5V-5Z" transform={`translate(${x} ${y}) rotate(${degrees ?? 0})`} />
            </g>
          );
        })}
      {isSelecting &&
        selectionHandles(design, model, selection).map(({ point, kind }, i) => {
          const [x, y] = project(point);
          return (
            <rect
              key={i}
              className={`handle ${kind}`}
              x={x - 4}
              y={y - 4}
              width={8}
              height={8}
              rx={kind === 'vertex' ? 1 : 4}
            />
          );
        })}
    </g>
  );
}

function Dimension({ from, to }: { from: Vec3; to: Vec3 }) {
  const camera = useCamera();
  const unit = useDocument((state) => state.model.unit);
  if (distance(from, to) === 0) return null;
  const [[x0, y0], [x1, y1], [x, y]] = [from, to, lerp(from, to, 0.5)].map(projector(camera));
  const isUpright = Math.abs(y1 - y0) > Math.abs(x1 - x0);
  return (
    <g className="dimension">
      <path d={pathData(camera, [[from, to]])} />
      <text x={x + (isUpright ? 9 : 0)} y={y + (isUpright ? 4 : -9)} textAnchor={isUpright ? 'start' : 'middle'}>
        {formatLength(distance(from, to), unit)}
      </text>
    </g>
  );
}

function DraftMarks() {
  const camera = useCamera();
  const { paths = [], dimensions = [], gap, snap, box } = useTool((state) => state.draft);
  const [x, y] = snap ? projector(camera)(snap.point) : [0, 0];
  return (
    <g>
      {paths.map(({ points, closed, isCut }, i) => (
        <path
          key={i}
          className={`draft ${closed ? 'closed' : ''} ${isCut ? 'cut' : ''}`}
          d={pathData(camera, [points]) + (closed ? 'z' : '')}
        />
      ))}
      {dimensions.map((dimension, i) => (
        <Dimension key={i} {...dimension} />
      ))}
      {gap && <GapMarker {...gap} className="preview" />}
      {box && (
        <path
          className={`selection-box ${box[1][0] < box[0][0] ? 'touching' : ''}`}
          d={`M${box[0].join(' ')}H${box[1][0]}V${box[1][1]}H${box[0][0]}z`}
        />
      )}
      {snap && (
        <g className="snap" transform={`translate(${x} ${y})`}>
          <path d={SNAP_SYMBOLS[snap.kind]} />
          {snap.kind !== 'grid' && snap.kind !== 'free' && (
            <text x={11} y={19}>
              {snap.kind}
            </text>
          )}
        </g>
      )}
    </g>
  );
}

function ProposedSites() {
  const camera = useCamera();
  const sites = useStage((state) => state.sites);
  return sites.map((site, i) => (
    <g key={i}>
      {'from' in site && <path className="draft" d={pathData(camera, [[site.from, site.to]])} />}
      <GapMarker {...gapOf(site)} className="preview" />
    </g>
  ));
}

export function Overlay() {
  return (
    <svg className="overlay" aria-hidden="true">
      <Selection />
      <Marks />
      <SourceMarks />
      <ProposedSites />
      <DraftMarks />
    </svg>
  );
}
