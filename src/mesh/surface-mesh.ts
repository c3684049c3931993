// Triangles for all plates, strips and dielectrics.
import { problemWith } from '../design/model';
import { bodyPoints } from '../design/outline';
import { InputError } from '../design/problem';
import { sum } from '../numerics/sequences';
import {
  boundingBox,
  boxesMeet,
  centroid,
  heightAbove,
  lerp,
  toLocal,
  triangleArea3,
  type Vec3,
} from '../numerics/vector3';
import type { Segment } from './arrangement';
import { nodesAlong } from './edge-nodes';
import { meshPlane } from './plane-mesh';
import { areaOf, commonLine, ownerAt, perimeterOf, rimInSpace, touchesMetal, type Plane } from './planes';
import { PointIndex } from './point-index';
import { requireWithinLimit, TooManyUnknowns, type MeshSettings } from './settings';
import { shadowLines } from './shadows';
import { sizingFor } from './sizing';
import {
  buildSkeleton,
  edgesByVertex,
  endsOf,
  linesOf,
  structuralLines,
  type Line,
  type SkeletonEdge,
} from './skeleton';
import { facetsOn, type MeshedStack } from './slabs';
import { meshStack, withSharedCorners } from './stack-mesh';
import { raised, requireRoomFor, type Stack } from './stacks';
import { findSymmetry, inChamber, NO_SYMMETRY, type Symmetry } from './symmetry';

export interface Facet {
  corners: Vec3[];
  part: string;
}

export interface SurfaceJob {
  planes: Plane[];
  /** Gaps and frozen edges. */
  lines: Line[];
  gaps: Segment[][];
  attachments: { point: Vec3; radius: number }[];
  wires: Segment[];
  stacks: Stack[];
}

const liesOn = (plane: Plane, point: Vec3) =>
  Math.abs(heightAbove(plane.frame, point)) <= plane.tolerance && touchesMetal(plane, toLocal(plane.frame, point));

/** The chamber's triangles and their images, each given to the part that it lies on. */
function replicate(triangles: Vec3[][], planes: Plane[], symmetry: Symmetry, tolerance: number): Map<Plane, Facet[]> {
  const facets = new Map(planes.map((plane): [Plane, Facet[]] => [plane, []]));
  // A plate that lies in a mirror is its own image.
  const centres = new PointIndex(tolerance / 16);
  for (const operation of symmetry.operations) {
    for (const triangle of triangles) {
      const corners = triangle.map(operation);
      const centre = centroid(corners);
      if (centres.find(centre) !== undefined) continue;
      centres.add(centre);
      const holds = (plane: Plane) =>
        corners.every((corner) => Math.abs(heightAbove(plane.frame, corner)) <= 3 * tolerance);
      for (const plane of planes.filter(holds)) {
        const owner = ownerAt(plane, toLocal(plane.frame, centre));
        if (!owner) continue;
        facets.get(plane)!.push({ corners, part: owner.id });
        break;
      }
    }
  }
  return facets;
}

/** Where metal that is not parallel to a stack passes the faces of its slabs, so that each triangle lies in one. */
const levelLines = (stack: Stack, planes: Plane[], tolerance: number) =>
  planes
    .filter((plane) =>
      boxesMeet(plane.box, boundingBox(stack.layers.flatMap(({ body }) => bodyPoints(body))), tolerance),
    )
    .flatMap((plane) =>
      stack.levels.flatMap((height) => {
        const face = { ...stack.frame, origin: raised(stack, stack.frame.origin, height) };
        const hasMetalAt = (side: number) =>
          rimInSpace(plane).some(([end]) => side * heightAbove(face, end) > 100 * tolerance);
        return hasMetalAt(1) && hasMetalAt(-1) ? linesOf(commonLine(plane, face), [plane], 'level') : [];
      }),
    );

/** Runs a step of the triangulation, whose own errors would mean nothing to a user. */
function meshing<T>(plane: Plane, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof TooManyUnknowns ? error : tooIntricate(plane);
  }
}

function tooIntricate(plane: Plane): InputError {
  const cause = 'It could not be meshed: it has a sliver, or meets other metal at a hair’s breadth.';
  return new InputError(
    problemWith(
      plane.sheets[0].body,
      cause,
      'Make edges that should meet coincide exactly, or move them clearly apart.',
    ),
  );
}

export function meshSurfaces(
  { planes, lines: given, gaps, attachments, wires, stacks }: SurfaceJob,
  settings: MeshSettings,
): { facets: Facet[]; stacks: MeshedStack[] } {
  if (planes.length + stacks.length === 0) return { facets: [], stacks: [] };
  const { tolerance, plateCell, size } = settings;
  // Refinement leaves about 4.2 edges for each square of a cell's side.
  requireWithinLimit(
    sum(planes.map((plane) => (4 * areaOf(plane)) / plateCell ** 2 + (2 * perimeterOf(plane)) / plateCell)),
  );
  for (const stack of stacks) requireRoomFor(stack, settings);
  const points = attachments.map(({ point }) => point);
  const lines = [...structuralLines(planes, settings), ...given];
  const bare = buildSkeleton(lines, points, tolerance);
  const symmetry = given.some((line) => line.role === 'frozen')
    ? NO_SYMMETRY
    : findSymmetry(bare, planes, wires, stacks, settings);
  const mirrorLines = symmetry.mirrors.flatMap((mirror) =>
    planes.flatMap((plane) => linesOf(commonLine(plane, mirror), [plane], 'mirror')),
  );
  const stackOf = (plane: Plane) => stacks.find(({ metals }) => metals.some((metal) => metal.plane === plane));
  // The planes of one stack follow each other's rims anyway.
  const sharesStack = (a: Plane, b: Plane) => stackOf(a) !== undefined && stackOf(a) === stackOf(b);
  const shadows = shadowLines(bare, planes, Math.min(plateCell, size / 10), sharesStack);
  const levels = stacks.flatMap((stack) => levelLines(stack, planes, tolerance));
  const skeleton = buildSkeleton([...lines, ...shadows, ...levels, ...mirrorLines], points, tolerance);
  const sizing = sizingFor({ skeleton, bare, planes, gaps, attachments, wireNodes: wires.flat(), stacks }, settings);

  const within = (point: Vec3) => inChamber(symmetry, point, tolerance);
  const pins = points.map((point) => skeleton.vertices[skeleton.index.add(point)]).filter(within);
  const divisions = new Map<SkeletonEdge, Vec3[]>();
  const jobs = stacks.map((stack) => ({
    stack,
    skeleton,
    sizing,
    mirrors: symmetry.mirrors,
    inChamber: within,
    pins: pins.filter((pin) => stack.metals.some(({ plane }) => liesOn(plane, pin))),
    divisions,
  }));
  const meshedStacks = withSharedCorners(jobs, tolerance).map((job) => {
    const chamber = meshing(job.stack.layers[0].outline, () => meshStack(job, settings));
    const triangles = symmetry.operations.flatMap((operation) => chamber.map((triangle) => triangle.map(operation)));
    return { stack: job.stack, triangles };
  });

  const byVertex = edgesByVertex(skeleton);
  let nodeCount = 0;
  const divided = skeleton.edges
    .filter((edge) => within(lerp(...endsOf(skeleton, edge), 0.5)))
    .map((edge) => {
      const nodes = divisions.get(edge) ?? nodesAlong(skeleton, edge, byVertex, sizing);
      requireWithinLimit((nodeCount += (nodes.length - 1) * symmetry.operations.length));
      return { edge, nodes };
    });
  const free = planes.filter((plane) => !stackOf(plane));
  const triangles = free.flatMap((plane) => {
    const edges = divided.filter(({ edge }) => edge.planes.has(plane));
    if (edges.length < 3) return [];
    const own = pins.filter((pin) => liesOn(plane, pin));
    const job = { plane, edges, points: own, sizing, inChamber: within, size, copies: symmetry.operations.length };
    const mesh = meshing(plane, () => meshPlane(job));
    return mesh.triangles.map((triangle) => triangle.map((corner) => mesh.nodes[corner]));
  });

  const facets = replicate(triangles, free, symmetry, tolerance);
  for (const meshed of meshedStacks)
    for (const metal of meshed.stack.metals) facets.set(metal.plane, facetsOn(meshed, metal));
  for (const [plane, own] of facets) {
    const missing = Math.abs(areaOf(plane) - sum(own.map((facet) => triangleArea3(facet.corners))));
    if (missing > 3 * tolerance * perimeterOf(plane)) throw tooIntricate(plane);
  }
  return { facets: [...facets.values()].flat(), stacks: meshedStacks };
}
