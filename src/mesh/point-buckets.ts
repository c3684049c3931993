// Points of a plane in square buckets, so that those near a place are found without looking at all.
import { appendTo } from '../numerics/sequences';
import { distance2, type Vec2 } from '../numerics/vector2';

export class PointBuckets {
  private readonly buckets = new Map<number, Vec2[]>();
  private readonly points: Vec2[] = [];

  constructor(private readonly side: number) {}

  /** Buckets far apart may share a key, which costs only time. */
  private static keyOf = (i: number, j: number) => ((i & 0x3fff) << 14) | (j & 0x3fff);

  add(point: Vec2): void {
    this.points.push(point);
    appendTo(
      this.buckets,
      PointBuckets.keyOf(Math.floor(point[0] / this.side), Math.floor(point[1] / this.side)),
      point,
    );
  }

  hasAnyWithin(room: number, point: Vec2): boolean {
    const isNear = (other: Vec2) => distance2(point, other) < room;
    if ((2 + (2 * room) / this.side) ** 2 > this.points.length / 4) return this.points.some(isNear);
    for (let i = Math.floor((point[0] - room) / this.side); i * this.side <= point[0] + room; i++)
      for (let j = Math.floor((point[1] - room) / this.side); j * this.side <= point[1] + room; j++)
        if (this.buckets.get(PointBuckets.keyOf(i, j))?.some(isNear)) return true;
    return false;
  }
}
