// The far field as a lobe round the antenna, and the near field on a plane.
import { useLayoutEffect, useMemo } from 'react';
import { DoubleSide, FrontSide, type Side } from 'three';
import type { Chart } from '../../analysis/chart';
import { planePoint } from '../../analysis/views/near-field';
import type { Pattern } from '../../analysis/views/pattern';
import { range } from '../../numerics/sequences';
import { addScaled, boundingBox, distance, lerp, type Vec3 } from '../../numerics/vector3';
import { sphericalAxes } from '../../solver/sphere';
import type { ColourScale } from '../paint/painting';
import { useResults } from '../state/results';
import { useStage } from '../state/stage';
import { RAMP_TEXTURES, writeAttribute } from './HeatMap';
import { Triangles } from './objects';
import { Lines, useGeometry } from './Shape';

const LOBE_RANGE_DB = 30;
const NEAR_RANGE_DB = 40;
/** The lobe's peak, as a share of the antenna's size. */
const LOBE_RADIUS = 0.62;

export const patternScale = ({ label, unit, peakDb }: Pattern): ColourScale => ({
  ramp: 'magnitude',
  label,
  unit,
  range: [peakDb - LOBE_RANGE_DB, peakDb],
});

export function nearFieldScale({ curves, y }: Chart): ColourScale {
  const sizes = curves.flatMap(({ values }) => values as number[]).sort((a, b) => a - b);
  const top = 20 * Math.log10(sizes[Math.floor(0.998 * sizes.length)] || 1);
  return { ramp: 'magnitude', label: y.label, unit: `dB ${y.unit}`, range: [top - NEAR_RANGE_DB, top] };
}

interface Node {
  point: Vec3;
  level: number;
}

/** Two triangles for each cell of a grid. */
const cellsOf = (rows: number, columns: number, nodeAt: (row: number, column: number) => Node) =>
  range(rows - 1).flatMap((r) =>
    range(columns - 1).flatMap((c) =>
      [
        [r, c],
        [r + 1, c],
        [r + 1, c + 1],
        [r, c],
        [r + 1, c + 1],
        [r, c + 1],
      ].map(([i, j]) => nodeAt(i, j)),
    ),
  );

function Veil({ nodes, opacity, side }: { nodes: Node[]; opacity: number; side: Side }) {
  const { length } = nodes;
  const geometry = useGeometry(useMemo(() => new Float32Array(3 * length), [length]));
  useLayoutEffect(() => {
    writeAttribute(geometry, 'position', 3, (positions) =>
      nodes.forEach(({ point }, i) => positions.set(point, 3 * i)),
    );
    writeAttribute(geometry, 'uv', 2, (uv) => nodes.forEach(({ level }, i) => (uv[2 * i] = level)));
  }, [geometry, nodes]);
  return (
    <Triangles
      geometry={geometry}
      order={2}
      map={RAMP_TEXTURES.magnitude}
      side={side}
      transparent
      opacity={opacity}
      polygonOffset
      polygonOffsetFactor={3}
      polygonOffsetUnits={3}
    />
  );
}

/** In metres. */
export function PatternLobe() {
  const pattern = useStage((state) => state.pattern);
  const mesh = useResults((state) => state.solution?.meshed.mesh);
  const lobe = useMemo(() => {
    if (!pattern || !mesh) return null;
    const { min, max } = boundingBox(mesh.vertices);
    const middle = lerp(min, max, 0.5);
    const centre: Vec3 = mesh.ground ? [middle[0], middle[1], 0] : middle;
    const radius = LOBE_RADIUS * Math.max(distance(min, max), mesh.ground ? 2 * max[2] : 0);
    const { stepDeg, decibels, peakDb } = pattern;
    const around = Math.round(360 / stepDeg);
    const grid = decibels.map((value, i): Node => {
      const level = Math.max(0, 1 + (value - peakDb) / LOBE_RANGE_DB);
      return {
        level,
        point: addScaled(
          centre,
          sphericalAxes({ thetaDeg: Math.floor(i / around) * stepDeg, phiDeg: (i % around) * stepDeg }).outward,
          radius * level,
        ),
      };
    });
    const nodeAt = (r: number, c: number) => grid[r * around + (c % around)];
    const rows = grid.length / around;
    const every = Math.round(15 / stepDeg);
    const lines = range(rows).flatMap((r) =>
      range(around).flatMap((c) => [
        ...(r % every ? [] : [nodeAt(r, c), nodeAt(r, c + 1)]),
        ...(c % every || r === 0 ? [] : [nodeAt(r - 1, c), nodeAt(r, c)]),
      ]),
    );
    return { nodes: cellsOf(rows, around + 1, nodeAt), lines: lines.map(({ point }) => point) };
  }, [pattern, mesh]);
  return (
    lobe && (
      <>
        <Veil nodes={lobe.nodes} opacity={0.5} side={FrontSide} />
        <Lines points={lobe.lines} colour="#000000" opacity={0.22} order={3} />
      </>
    )
  );
}

/** In the design's unit. */
export function NearFieldPlane() {
  const nearField = useStage((state) => state.nearField);
  const nodes = useMemo(() => {
    if (!nearField) return null;
    const { x, rows, curves } = nearField.chart;
    const [low, high] = nearFieldScale(nearField.chart).range;
    return cellsOf(curves.length, x.values.length, (r, c) => ({
      point: planePoint(nearField, x.values[c], rows!.values[r]),
      level: Math.max(0, (20 * Math.log10(curves[r].values[c]!) - low) / (high - low)),
    }));
  }, [nearField]);
  return nodes && <Veil nodes={nodes} opacity={0.82} side={DoubleSide} />;
}
