// What each DXF entity draws, in its own coordinates.
import { toRadians, TURN } from '../../numerics/angles';
import { direction2, distance2, sidesOf, type Vec2 } from '../../numerics/vector2';
import { EXPORT_AGAIN, numberAt, refuse, type Notes } from '../imported';
import { bulgeTo, curveThrough, placed, splinePoints, unitArc, type Stroke } from '../painting/curves';
import { filled, unite, type Region } from '../painting/region';
import { band, joinAt } from '../painting/stroking';
import { DxfRecord } from './dxf-records';

/** A line of no width, or an area. */
export type Figure = { stroke: Stroke } | { region: Region };

interface Vertex {
  point: Vec2;
  bulge: number;
  /** Of the side that starts here. */
  widths: [start: number, end: number];
}

/** Sharper corners of a wide polyline are cut off, as AutoCAD does. */
const MITRE_LIMIT = 4;

const anticlockwise = (from: number, to: number) =>
  unitArc(from, from + ((((to - from) % TURN) + TURN) % TURN > 1e-9 ? (((to - from) % TURN) + TURN) % TURN : TURN));

/** The runs of groups that each start with this code, as records. */
function runsOf({ groups, type }: DxfRecord, code: number): DxfRecord[] {
  const runs: DxfRecord[] = [];
  for (const group of groups) {
    if (group.code === code) runs.push(new DxfRecord(type, group.line));
    runs.at(-1)?.groups.push(group);
  }
  return runs;
}

const vertexOf = (record: DxfRecord, [start, end] = [0, 0]): Vertex => ({
  point: record.point(10),
  bulge: record.number(42, 0),
  widths: [record.number(40, 0) || start, record.number(41, 0) || (record.number(40, 0) ? 0 : end)],
});

const alongVertices = (vertices: Vertex[], closed: boolean) => [
  vertices[0].point,
  ...sidesOf(vertices, closed).flatMap(([a, b]) => bulgeTo(a.point, b.point, a.bulge)),
];

function polyline(entity: DxfRecord, vertices: Vertex[]): Figure {
  if (vertices.length < 2) refuse(entity.line, 'The polyline has fewer than two vertices.', EXPORT_AGAIN);
  const closed = (entity.number(70, 0) & 1) === 1;
  if (!vertices.some(({ widths }) => widths.some((width) => width > 0)))
    return { stroke: { points: alongVertices(vertices, closed), closed } };
  const sides = sidesOf(vertices, closed)
    .flatMap(
      ([
        {
          point,
          bulge,
          widths: [start, end],
        },
        next,
      ]) =>
        sidesOf([point, ...bulgeTo(point, next.point, bulge)], false).map(([a, b], i, { length }) => ({
          a,
          b,
          widths: [i, i + 1].map((step) => start + ((end - start) * step) / length),
        })),
    )
    .filter(({ a, b }) => distance2(a, b) > 0);
  const pieces = sides.flatMap(({ a, b, widths }, i) => {
    const before = sides.at(i - 1)!;
    const pen = { width: Math.min(widths[0], before.widths[1]), join: 'miter', mitreLimit: MITRE_LIMIT };
    return [
      band(a, b, widths[0], widths[1]),
      i > 0 || closed ? joinAt(a, direction2(before.a, before.b), direction2(a, b), pen) : [],
    ];
  });
  return { region: unite(pieces) };
}

function spline(entity: DxfRecord, notes: Notes, [degreeCode, weightCode] = [71, 41]): Stroke {
  const [degree, knots, weights, controls] = [
    entity.number(degreeCode, 3),
    entity.numbers(40),
    entity.numbers(weightCode),
    entity.points(10),
  ];
  const closed = (entity.number(70, 0) & 1) === 1;
  if (controls.length === 0 && entity.points(11).length > 1) {
    notes.add('A spline with fit points alone is approximated by a smooth curve through them.', entity.line);
    return { points: curveThrough(entity.points(11), closed), closed };
  }
  const isSound =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= 15 &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, i) => !(knots[i - 1] > knot)) &&
    weights.every((weight) => weight > 0) &&
    knots[controls.length] > knots[degree];
  if (!isSound) refuse(entity.line, 'The spline’s degree, knots and control points do not agree.', EXPORT_AGAIN);
  return {
    points: splinePoints(
      degree,
      knots,
      controls.map(([x, y], i) => [x, y, 1].map((value) => value * (weights[i] ?? 1))),
    ),
    closed,
  };
}

/** A hatch's edge: a line, an arc, an arc of an ellipse or a spline. Clockwise arcs have their angles negated. */
function hatchEdge(edge: DxfRecord, notes: Notes): Vec2[] {
  const { number, point } = edge;
  const type = number(72);
  if (type === 1) return [point(10), point(11)];
  if (type === 4) return spline(edge, notes, [94, 42]).points;
  if (type !== 2 && type !== 3) refuse(edge.line, `A hatch has no edges of type ${type}.`, EXPORT_AGAIN);
  const [[x, y], ratio] = type === 2 ? [[number(40), 0], 1] : [point(11), number(40)];
  const [from, to] = [50, 51]
    .map((code) => toRadians(number(code)))
    .map((angle) => Math.atan2(Math.sin(angle), ratio * Math.cos(angle)));
  const minor = number(73, 1) ? ratio : -ratio;
  return placed([x, y, -y * minor, x * minor, ...point(10)], anticlockwise(from, to)).points;
}

function hatch(entity: DxfRecord, notes: Notes): Figure {
  if (!entity.number(70, 1)) notes.add('Hatch patterns are taken as solid.', entity.line);
  // The pattern and the seed points, which follow the style, use the boundaries' codes again.
  const boundaries = new DxfRecord(entity.type, entity.line);
  for (const group of entity.groups) {
    if (group.code === 75 || group.code === 98) break;
    boundaries.groups.push(group);
  }
  const paths = runsOf(boundaries, 92).map((path) => {
    const flags = numberAt(path.groups[0].text, path.line);
    const vertices = flags & 2 ? runsOf(path, 10).map((vertex) => vertexOf(vertex)) : [];
    return {
      flags,
      ring:
        vertices.length > 0
          ? alongVertices(vertices, true)
          : flags & 2
            ? []
            : runsOf(path, 72).flatMap((edge) => hatchEdge(edge, notes)),
    };
  });
  // Style 1 keeps the outermost islands alone, and 2 none. Flag 1 marks the outside, and 16 those islands.
  const mask = [0, 17, 1][entity.number(75, 0)];
  const used = mask && paths.some(({ flags }) => flags & 1) ? paths.filter(({ flags }) => flags & mask) : paths;
  return {
    region: filled(
      used.map(({ ring }) => ring),
      true,
    ),
  };
}

/** Undefined for an entity that draws no outline or area. */
export function figureOf(entity: DxfRecord, notes: Notes): Figure | undefined {
  const { number, point, members } = entity;
  switch (entity.type) {
    case 'LINE':
      return { stroke: { points: [point(10), point(11)], closed: false } };
    case 'SOLID':
    case 'TRACE':
      return { region: filled([[point(10), point(11), point(entity.text(13) ? 13 : 12), point(12)]]) };
    case '3DFACE':
      return { region: filled([[point(10), point(11), point(12), point(entity.text(13) ? 13 : 12)]]) };
    case 'HATCH':
      return hatch(entity, notes);
    case 'CIRCLE':
    case 'ARC': {
      const arc =
        entity.type === 'ARC' ? anticlockwise(toRadians(number(50)), toRadians(number(51))) : unitArc(0, TURN);
      return { stroke: placed([number(40), 0, 0, number(40), ...point(10)], arc) };
    }
    case 'ELLIPSE': {
      const [[x, y], ratio] = [point(11), number(40) * Math.sign(number(230, 1))];
      const isWhole = Math.abs(number(42, TURN) - number(41, 0) - TURN) < 1e-4;
      const arc = isWhole ? unitArc(0, TURN) : anticlockwise(number(41, 0), number(42, TURN));
      return { stroke: placed([x, y, -y * ratio, x * ratio, ...point(10)], arc) };
    }
    case 'LWPOLYLINE':
      return polyline(
        entity,
        runsOf(entity, 10).map((vertex) => vertexOf(vertex, [number(43, 0), number(43, 0)])),
      );
    case 'POLYLINE':
      // Flags 16 and 64 mark meshes; on a vertex, 16 marks a spline's frame.
      if (number(70, 0) & (16 | 64)) return undefined;
      return polyline(
        entity,
        members
          .filter((vertex) => !(vertex.number(70, 0) & 16))
          .map((vertex) => vertexOf(vertex, [number(40, 0), number(41, 0)])),
      );
    case 'SPLINE':
      return { stroke: spline(entity, notes) };
  }
}

/** The z of each of its points. */
export function heightsOf(entity: DxfRecord): number[] {
  const { type, number, numbers, members } = entity;
  if (type === 'LWPOLYLINE') return [number(38, number(30, 0))];
  if (type === 'POLYLINE' && number(70, 0) & 8) return members.map((vertex) => vertex.number(30, 0));
  const codes = ['LINE', 'SOLID', 'TRACE', '3DFACE'].includes(type) ? [30, 31, 32, 33] : [30];
  const heights = codes.flatMap(numbers);
  return heights.length > 0 ? heights : [number(38, 0)];
}
