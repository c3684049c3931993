// The polarisation current of a dielectric as basis functions on its faces and walls. docs/theory.md derives them.
import { type Mesh, type Triangle } from '../mesh/mesh';
import { sidesOfSlab } from '../mesh/topology';
import { BARE_CHARGE, NORMAL_CURRENT } from '../numerics/kernels/layouts';
import { sum } from '../numerics/sequences';
import {
  addScaled,
  centroid,
  cross,
  distance,
  dot3,
  norm,
  ORIGIN,
  scale,
  sub,
  triangleArea3,
  triangleNormal,
  type Vec3,
} from '../numerics/vector3';
import type { ShapeFunction, SupportElement } from './space';

/** A basis function of a slab, for 1 A. */
export type SlabFunction = { shapes: ShapeFunction[]; energy: number } & (
  | { kind: 'lateral'; /** It leaves each prism by the side opposite this corner. */ flows: PrismFlow[] }
  | { kind: 'through'; prism: number }
  | { kind: 'bound charge'; /** 2 on a wall, where the current has half the room. */ crowding: number }
);

interface PrismFlow {
  prism: number;
  corner: number;
  sign: number;
}

/**
 * ∫ K over a prism's triangle, for 1 A out of the side opposite each corner. An RWG function spreads its divergence
 * equally in all directions, which in a thin triangle is a large false current along it. Here K = K₀ + (∇·K) B (r − c),
 * with the B of unit trace that varies least over the triangle: 1 − S / tr S, for its second moments S.
 */
export function lateralMoments(corners: readonly Vec3[]): Vec3[] {
  const [centre, normal] = [centroid(corners), triangleNormal(corners)];
  const toSides = corners.map((corner) => scale(sub(centre, corner), 0.5));
  const trace = sum(toSides.map((arm) => dot3(arm, arm)));
  const ofDivergence = toSides.reduce((total, arm, i) => {
    const varied = toSides.reduce((rest, other) => addScaled(rest, other, -dot3(other, arm) / trace), arm);
    const outward = cross(sub(corners[(i + 2) % 3], corners[(i + 1) % 3]), normal);
    return addScaled(total, arm, dot3(outward, varied) / triangleArea3(corners));
  }, ORIGIN);
  return toSides.map((arm) => sub(arm, ofDivergence));
}

export function meanRadius({ corners }: SupportElement): number {
  const centre = centroid(corners);
  return sum(corners.map((corner) => distance(corner, centre))) / corners.length;
}

/** The functions of each slab. Faces and walls are added to `support`, unless metal or another slab has them already. */
export function slabFunctions(mesh: Mesh, support: SupportElement[]): SlabFunction[][] {
  if (mesh.slabs.length === 0) return [];
  const keyOf = (corners: readonly number[]) => corners.toSorted((a, b) => a - b).join();
  const known = new Map(mesh.elements.map(({ corners }, element) => [keyOf(corners), { element, corners }]));
  function elementOn(triangle: Triangle) {
    const key = keyOf(triangle);
    if (!known.has(key)) {
      const corners = triangle.map((vertex) => mesh.vertices[vertex]);
      const element = support.push({ corners, radius: 0, charged: true, normal: triangleNormal(corners) }) - 1;
      known.set(key, { element, corners: triangle });
    }
    const { element, corners } = known.get(key)!;
    return { element, cornerAt: (corner: number) => corners.indexOf(triangle[corner]) };
  }
  const middle = centroid(mesh.vertices);

  return mesh.slabs.map((slab, s) => {
    const { bottom, top, thickness, normal, permittivity } = slab;
    const faces = [bottom, top].map((face) => face.map(elementOn));
    const areas = faces[0].map(({ element }) => triangleArea3(support[element].corners));
    const radii = faces[0].map(({ element }) => meanRadius(support[element]));
    const moments = bottom.map((triangle) => lateralMoments(triangle.map((vertex) => mesh.vertices[vertex])));
    const charge = (element: number, weight: number) => ({ element, corner: BARE_CHARGE, weight });

    function wallOf({ prism, corner }: Omit<PrismFlow, 'sign'>): ShapeFunction[] {
      // The diagonal rises away from the middle, so that mirrored walls are divided alike.
      const away = (end: number) => distance(mesh.vertices[bottom[prism][end]], middle);
      const [a, b] = [(corner + 1) % 3, (corner + 2) % 3].sort((p, q) => away(p) - away(q));
      const [low, high] = [bottom[prism], top[prism]];
      const halves: Triangle[] = [
        [low[a], low[b], high[b]],
        [low[a], high[b], high[a]],
      ];
      return halves.map((half) => charge(elementOn(half).element, -0.5));
    }

    const lateral = sidesOfSlab(slab).map((sides): SlabFunction => {
      const flows = sides.map(({ prism, corner }, i) => ({ prism, corner, sign: i ? -1 : 1 }));
      const onFaces = flows.flatMap(({ prism, corner, sign }) =>
        faces.map((face) => ({ element: face[prism].element, corner: face[prism].cornerAt(corner), weight: sign / 2 })),
      );
      const energy = sum(
        flows.map(({ prism, corner }) => {
          const gram = norm(moments[prism][corner]) ** 2 / areas[prism];
          return (
            (0.5 + 0.5 / (permittivity - 1)) / radii[prism] + (4 * Math.PI * gram) / thickness / (permittivity - 1)
          );
        }),
      );
      return { kind: 'lateral', flows, energy, shapes: [...onFaces, ...(sides.length === 1 ? wallOf(sides[0]) : [])] };
    });

    const through = bottom.map((_, prism): SlabFunction => {
      const shapes = faces.flatMap((face, side) => {
        const { element } = face[prism];
        const moment = (Math.sign(dot3(support[element].normal, normal)) * thickness) / 2;
        return [charge(element, side ? -1 : 1), { element, corner: NORMAL_CURRENT, weight: moment }];
      });
      const capacitor = Math.min(2 / radii[prism], (4 * Math.PI * thickness) / areas[prism]);
      return { kind: 'through', prism, shapes, energy: (capacitor * permittivity) / (permittivity - 1) };
    });

    const bound = mesh.embedded
      .filter((each) => each.slab === s)
      .map(({ element, prisms, height, isOnWall }): SlabFunction => {
        const area = sum(prisms.map((prism) => areas[prism]));
        const onFaces = prisms.flatMap((prism) =>
          faces.map((face, side) => charge(face[prism].element, (-(side ? height : 1 - height) * areas[prism]) / area)),
        );
        const energy = permittivity / (permittivity - 1) / meanRadius(support[element]);
        return { kind: 'bound charge', crowding: isOnWall ? 2 : 1, energy, shapes: [charge(element, 1), ...onFaces] };
      });
    return [...lateral, ...through, ...bound];
  });
}
