// The outlines of plates and dielectrics at true scale, for cutting.
import { clean } from '../../design/edit/values';
import type { Model } from '../../design/model';
import { bodyPoints } from '../../design/outline';
import { quote } from '../../design/problem';
import { METRES_PER, tidy } from '../../design/units';
import { drawnSheet } from '../../mesh/face';
import { groupIntoPlanes } from '../../mesh/planes';
import { maxOf, minOf } from '../../numerics/sequences';
import type { Vec2 } from '../../numerics/vector2';
import { boundingBox, distance, toWorld } from '../../numerics/vector3';
import { refuse, type Notes } from '../imported';
import { DXF_UNITS } from './dxf';
import { enclosedBy } from '../painting/outlines';
import { cleanPieces } from '../painting/shapes';

const SIDES_PER_ELLIPSE = 256;

const extentOf = (outlines: Vec2[][], axis: number) =>
  [minOf, maxOf].map((end) => end(outlines.flat().map((point) => point[axis])));

/** The outlines of each plane. The first plane keeps its place; the others are laid out to its right. */
function laidOut({ bodies }: Model, notes: Notes): Vec2[][][] {
  const sheets = bodies.filter((body) => body.kind === 'sheet');
  const boards = bodies.filter((body) => body.kind === 'dielectric');
  if (sheets.length + boards.length === 0)
    refuse('The design', 'It has no plate, strip or dielectric to outline.', 'Export wires as NEC, and meshes as STL.');
  for (const { kind, id } of bodies)
    if (kind === 'wire' || kind === 'mesh') notes.add(`Part ${quote(id)} is no plate and is left out.`);
  const { min, max } = boundingBox([...sheets, ...boards].flatMap(bodyPoints));
  const size = distance(min, max);
  const planes = [sheets, ...boards.map((board) => [board])].flatMap((members) =>
    groupIntoPlanes(
      members.map((body) => drawnSheet(body, SIDES_PER_ELLIPSE)),
      1e-6 * size,
    ),
  );
  if (boards.length > 0) notes.add('The outline of each dielectric follows the metal, as a plane of its own.');
  if (planes.length > 1) notes.add(`The ${planes.length} planes are laid side by side.`);
  let right: number | undefined;
  return planes
    .filter(({ rim }) => rim.length > 0)
    .map(({ rim, frame }) => {
      const flat = (point: Vec2) =>
        Math.abs(frame.normal[2]) > 1 - 1e-9 ? (toWorld(frame, point).slice(0, 2) as unknown as Vec2) : point;
      const outlines = cleanPieces(
        enclosedBy(
          rim.map((side) => ({ points: side.map(flat), closed: false })),
          notes,
        ).region,
      ).flat();
      const [from, to] = extentOf(outlines, 0);
      const shift = right === undefined ? 0 : right + size / 10 - from;
      right = to + shift;
      return outlines.map((points) => points.map(([x, y]): Vec2 => [clean(x + shift), clean(y)]));
    });
}

/** Release 12, which every cutter reads, with a layer for each plane. */
export function writeDxf(model: Model, notes: Notes): string {
  const units = Object.entries(DXF_UNITS).find(([, [unit, factor]]) => unit === model.unit && factor === 1)![0];
  const entities = laidOut(model, notes).flatMap((outlines, p) =>
    outlines.flatMap((points) => {
      const layer = [8, `PLANE${p + 1}`];
      return [
        0,
        'POLYLINE',
        ...layer,
        66,
        1,
        10,
        0,
        20,
        0,
        30,
        0,
        70,
        1,
        ...points.flatMap(([x, y]) => [0, 'VERTEX', ...layer, 10, x, 20, y, 30, 0]),
        0,
        'SEQEND',
        ...layer,
      ];
    }),
  );
  const section = (name: string, content: unknown[]) => [0, 'SECTION', 2, name, ...content, 0, 'ENDSEC'];
  return `${[...section('HEADER', [9, '$ACADVER', 1, 'AC1009', 9, '$INSUNITS', 70, units]), ...section('ENTITIES', entities), 0, 'EOF'].join('\n')}\n`;
}

/** In millimetres, whatever the design's unit. */
export function writeSvg(model: Model, notes: Notes): string {
  const factor = 1000 * METRES_PER[model.unit];
  const planes = laidOut(model, notes).map((outlines) =>
    outlines.map((points) => points.map(([x, y]): Vec2 => [tidy(factor * x), tidy(-factor * y)])),
  );
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => extentOf(planes.flat(), axis));
  const [width, height] = [right - left + 2, bottom - top + 2].map((value) => tidy(value));
  const paths = planes.map(
    (outlines) =>
      `<path fill="none" stroke="#000" stroke-width="0.1" d="${outlines.map((points) => `M${points.join(' ')}Z`).join('')}"/>\n`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="${tidy(left - 1)} ${tidy(top - 1)} ${width} ${height}">\n${paths.join('')}</svg>\n`;
}
