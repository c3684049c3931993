// Fills one plane with triangles. Boundary nodes are given and never added to; rows of nodes are laid along the rims,
// and the rest is filled by Delaunay refinement.
import { appendTo } from '../numerics/sequences';
import {
  addScaled2,
  cross2,
  crossing,
  distance2,
  distanceToSegment2,
  dot2,
  sidesOf,
  sub2,
  type Vec2,
} from '../numerics/vector2';
import { add, addScaled, cross, dot3, norm, scale, sub, toLocal, toWorld, unit, type Vec3 } from '../numerics/vector3';
import { CORNER_SINE } from './edge-nodes';
import type { Triangle } from './mesh';
import { hasMetalAt, type Plane } from './planes';
import { PointBuckets } from './point-buckets';
import { requireWithinLimit } from './settings';
import type { Sizing } from './sizing';
import type { SkeletonEdge } from './skeleton';
import { triangleArea, triangleCentre, triangulate } from './triangulate';

/** A triangle is split when its circumradius exceeds this share of the wanted size. */
const LARGEST_RADIUS = 0.7313;
const MOST_ROUNDS = 40;
const SMOOTHING_PASSES = 3;

export interface PlaneJob {
  plane: Plane;
  edges: { edge: SkeletonEdge; nodes: Vec3[] }[];
  /** Nodes that wires attach to. */
  points: Vec3[];
  sizing: Sizing;
  inChamber(point: Vec3): boolean;
  /** The design's diameter. */
  size: number;
  /** How often symmetry repeats the chamber. */
  copies?: number;
}

/** Each node of a rim or shadow line, with the directions in which rows of nodes lie beside it. */
function layerSeeds({ edges, plane }: PlaneJob): { edge: SkeletonEdge; node: Vec3; direction: Vec3 }[] {
  const atNode = new Map<Vec3, { edge: SkeletonEdge; inward: Vec3; away: Vec3 }[]>();
  const shadows = edges.flatMap(({ edge, nodes }) => {
    const tangent = unit(sub(nodes.at(-1)!, nodes[0]));
    if (edge.rim) {
      const { inward } = edge.rim;
      nodes.forEach((node, i) => appendTo(atNode, node, { edge, inward, away: i ? scale(tangent, -1) : tangent }));
    }
    if (edge.roles.size > 1 || !edge.roles.has('shadow')) return [];
    return [1, -1].flatMap((side) =>
      nodes.map((node) => ({ edge, node, direction: scale(cross(plane.frame.normal, tangent), side) })),
    );
  });
  const rims = [...atNode].flatMap(([node, [first, second = first]]) => {
    const isCorner = norm(cross(first.inward, second.inward)) > CORNER_SINE || dot3(first.inward, second.inward) < 0;
    const isConvex = dot3(first.inward, second.away) > 0;
    const bisector = add(first.inward, second.inward);
    return (isCorner && isConvex) || norm(bisector) < 1e-3
      ? []
      : [{ edge: first.edge, node, direction: unit(bisector) }];
  });
  return [...rims, ...shadows];
}

function circumcentre(a: Vec2, b: Vec2, c: Vec2): Vec2 {
  const [p, q] = [sub2(b, a), sub2(c, a)];
  const twice = 2 * cross2(p, q);
  return [
    a[0] + (q[1] * dot2(p, p) - p[1] * dot2(q, q)) / twice,
    a[1] + (p[0] * dot2(q, q) - q[0] * dot2(p, p)) / twice,
  ];
}

class PlaneMesher {
  readonly points: Vec2[] = [];
  /** The given nodes, which come first, exactly as other planes have them. */
  readonly given = new Map<Vec3, number>();
  private readonly constraints: [number, number][];
  private readonly walls: Vec2[][];
  /** Where the nodes were first put. */
  private readonly placed: PointBuckets;
  /** For each row along the rims, the point beside each of their nodes. */
  private readonly rows: Map<Vec3, number>[] = [];

  constructor(private readonly job: PlaneJob) {
    const indexOf = (node: Vec3) => {
      if (!this.given.has(node)) this.given.set(node, this.points.push(toLocal(job.plane.frame, node)) - 1);
      return this.given.get(node)!;
    };
    this.constraints = job.edges.flatMap(({ nodes }) => sidesOf(nodes.map(indexOf), false));
    job.points.forEach(indexOf);
    this.placed = new PointBuckets(job.size / 100);
    for (const point of this.points) this.placed.add(point);
    this.walls = job.edges.map(({ nodes }) => [nodes[0], nodes.at(-1)!].map((node) => toLocal(job.plane.frame, node)));
  }

  private readonly isInside = (point: Vec2) =>
    this.job.inChamber(toWorld(this.job.plane.frame, point)) && hasMetalAt(this.job.plane, point);

  private sizeAt(point: Vec2): number {
    return this.job.sizing.sizeAt(toWorld(this.job.plane.frame, point));
  }

  private isClearOfWalls(point: Vec2, room: number): boolean {
    return this.walls.every(([a, b]) => distanceToSegment2(point, a, b) >= room) && this.isInside(point);
  }

  private tryToAdd(point: Vec2, roomToWalls: number, roomToNodes: number): boolean {
    if (this.placed.hasAnyWithin(roomToNodes, point) || !this.isClearOfWalls(point, roomToWalls)) return false;
    this.placed.add(point);
    // By Euler's formula, each inner node brings three inner edges.
    requireWithinLimit(3 * (this.points.push(point) - this.given.size) * (this.job.copies ?? 1));
    return true;
  }

  triangles(): Triangle[] {
    return triangulate(this.points, this.constraints, this.job.size, this.isInside);
  }

  layRims(): void {
    const seeds = layerSeeds(this.job).map((seed) => ({
      ...seed,
      depths: this.job.sizing.layersAt(seed.edge, seed.node),
    }));
    for (let layer = 0; seeds.some(({ depths }) => layer < depths.length); layer++) {
      const row = (this.rows[layer] = new Map());
      for (const { node, direction, depths } of seeds) {
        if (layer >= depths.length) continue;
        const room = 0.571 * (depths[layer] - (depths[layer - 1] ?? 0));
        const point = toLocal(this.job.plane.frame, addScaled(node, direction, depths[layer]));
        if (this.tryToAdd(point, room, room)) row.set(node, this.points.length - 1);
      }
    }
  }

  layFringes(): void {
    const { edges, sizing, plane } = this.job;
    for (const { edge, nodes } of edges) {
      for (const node of edge.rim ? nodes : []) {
        const depth = sizing.fringeAt?.(edge, node);
        if (depth)
          this.tryToAdd(
            toLocal(plane.frame, addScaled(node, edge.rim!.inward, -depth)),
            0.571 * depth,
            0.771 * Math.min(depth, sizing.sizeAt(node)),
          );
      }
    }
  }

  /**
   * Joins each row's points. Where the nodes of a trace's two rims are staggered, Delaunay's rule alone would join them
   * across the trace, and leave no thin cells along it.
   */
  joinRows(): void {
    const { points, constraints, given } = this;
    const isFree = (from: number, to: number) => {
      const [a, b] = [points[from], points[to]];
      const room = 1e-3 * distance2(a, b);
      return (
        points.every((point, i) => i === from || i === to || distanceToSegment2(point, a, b) > room) &&
        constraints.every(
          (ends) =>
            ends.includes(from) || ends.includes(to) || crossing(a, b, points[ends[0]], points[ends[1]]) === null,
        )
      );
    };
    for (const row of this.rows) {
      for (const ends of this.job.edges.flatMap(({ edge, nodes }) => (edge.rim ? sidesOf(nodes, false) : []))) {
        const [from, to] = ends.map((node) => row.get(node) ?? given.get(node)!);
        const isWanted =
          row === this.rows[0] ? ends.some((node) => row.has(node)) : ends.every((node) => row.has(node));
        if (!isWanted || !isFree(from, to)) continue;
        constraints.push([from, to]);
        this.walls.push([points[from], points[to]]);
      }
    }
  }

  /** Adds a node in each triangle that is too large, the largest first. Returns whether any was added. */
  refine(): boolean {
    const oversized = this.triangles().flatMap((triangle) => {
      const [a, b, c] = triangle.map((corner) => this.points[corner]);
      const [centre, outer] = [triangleCentre(this.points, triangle), circumcentre(a, b, c)];
      const size = this.sizeAt(centre);
      const excess = Math.round((1e4 * distance2(outer, a)) / size) / 1e4;
      return excess > LARGEST_RADIUS ? [{ centre, outer, size, excess }] : [];
    });
    const before = this.points.length;
    for (const { centre, outer, size, excess } of oversized.sort((p, q) => q.excess - p.excess)) {
      const room = Math.max(0.623 * size, 0.5 * size * Math.min(excess, 8));
      if (!this.tryToAdd(outer, 0.413 * size, room))
        this.tryToAdd(centre, 0.413 * size, Math.max(0.553 * size, room - size));
    }
    return this.points.length > before;
  }

  /** Moves each node from `first` on to the centre of the triangles around it, weighted by area over size squared. */
  smooth(first: number): void {
    const { points } = this;
    const pulls = points.map(() => ({ sum: [0, 0] as Vec2, weight: 0 }));
    for (const triangle of this.triangles()) {
      const centre = triangleCentre(points, triangle);
      const weight = triangleArea(points, triangle) / this.sizeAt(centre) ** 2;
      for (const corner of triangle)
        pulls[corner] = { sum: addScaled2(pulls[corner].sum, centre, weight), weight: pulls[corner].weight + weight };
    }
    for (let i = first; i < points.length; i++) {
      const target = addScaled2([0, 0], pulls[i].sum, 1 / pulls[i].weight);
      if (pulls[i].weight > 0 && this.isClearOfWalls(target, 0.313 * this.sizeAt(target))) points[i] = target;
    }
  }
}

export function meshPlane(job: PlaneJob): { nodes: Vec3[]; triangles: Triangle[] } {
  const mesher = new PlaneMesher(job);
  mesher.layRims();
  mesher.layFringes();
  if (job.sizing.fringeAt) mesher.joinRows();
  const fixed = mesher.points.length;
  for (let round = 0; round < MOST_ROUNDS && mesher.refine(); round++);
  for (let pass = 0; pass < SMOOTHING_PASSES && mesher.points.length > fixed; pass++) mesher.smooth(fixed);
  const added = mesher.points.slice(mesher.given.size).map((point) => toWorld(job.plane.frame, point));
  return { nodes: [...mesher.given.keys(), ...added], triangles: mesher.triangles() };
}
