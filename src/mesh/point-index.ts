import { appendTo } from '../numerics/sequences';
import { distance, type Vec3 } from '../numerics/vector3';

/** Numbers points, giving the same number to those within `tolerance` of one already there. */
export class PointIndex {
  readonly points: Vec3[] = [];
  private readonly cells = new Map<number, number[]>();

  constructor(private readonly tolerance: number) {}

  private cellOf(coordinate: number): number {
    return Math.round(coordinate / (16 * this.tolerance));
  }

  private static hash(i: number, j: number, k: number): number {
    return (Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) & 0x3fffffff;
  }

  find(point: Vec3): number | undefined {
    const [x, y, z] = point;
    const reach = this.tolerance;
    for (let i = this.cellOf(x - reach); i <= this.cellOf(x + reach); i++) {
      for (let j = this.cellOf(y - reach); j <= this.cellOf(y + reach); j++) {
        for (let k = this.cellOf(z - reach); k <= this.cellOf(z + reach); k++) {
          const match = this.cells.get(PointIndex.hash(i, j, k))?.find((n) => distance(this.points[n], point) <= reach);
          if (match !== undefined) return match;
        }
      }
    }
    return undefined;
  }

  add(point: Vec3): number {
    const known = this.find(point);
    if (known !== undefined) return known;
    appendTo(
      this.cells,
      PointIndex.hash(this.cellOf(point[0]), this.cellOf(point[1]), this.cellOf(point[2])),
      this.points.length,
    );
    return this.points.push(point) - 1;
  }
}
