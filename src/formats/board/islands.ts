// A board's copper as connected pieces, and the conductors that plated holes make of them. Files need name no nets.
import { disjointSets, range } from '../../numerics/sequences';
import { addScaled2, type Vec2 } from '../../numerics/vector2';
import { areaOf, boundsMeet, boundsOf, contains, piecesOf, type Bounds, type Region } from '../painting/region';
import type { Hole, Pad } from './board';

export interface Island {
  layer: number;
  region: Region;
  bounds: Bounds;
  area: number;
}

export class Islands {
  readonly all: Island[];
  private readonly byLayer: Island[][];

  constructor(layers: Region[]) {
    this.byLayer = layers.map((whole, layer) =>
      piecesOf(whole).map((region) => ({ layer, region, bounds: boundsOf(region), area: areaOf(region) })),
    );
    this.all = this.byLayer.flat();
  }

  at(layer: number, point: Vec2): Island | undefined {
    const spot = { min: point, max: point };
    return this.byLayer[layer].find(({ bounds, region }) => boundsMeet(bounds, spot) && contains(region, point));
  }

  /** A ring's centre may be bare, so its barrel is tried too. */
  onHole({ at, diameter, span: [first, last], isPlated }: Hole): Island[] {
    const points = [at, ...AROUND.map((way) => addScaled2(at, way, 0.55 * diameter))];
    return range(isPlated ? last - first + 1 : 0).flatMap(
      (i) => points.reduce<Island | undefined>((found, point) => found ?? this.at(first + i, point), undefined) ?? [],
    );
  }

  onPad({ at, layers }: Pad): Island[] {
    return layers.flatMap((layer) => this.at(layer, at) ?? []);
  }

  /** A number for each island, which those of one conductor share. */
  conductors(holes: Hole[]): Map<Island, number> {
    const numbers = new Map(this.all.map((island, i) => [island, i]));
    const sets = disjointSets(this.all.length);
    for (const hole of holes)
      this.onHole(hole).forEach((island, _, [first]) => sets.join(numbers.get(first)!, numbers.get(island)!));
    return new Map(this.all.map((island, i) => [island, sets.find(i)]));
  }
}

const AROUND: Vec2[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

export const regionOn = (layer: number, islands: Iterable<Island>): Region =>
  [...islands].flatMap((island) => (island.layer === layer ? island.region : []));
