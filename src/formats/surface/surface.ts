// Triangles from any mesh format as a design.
import { subdivide } from '../../design/edit/subdivide';
import type { Triple } from '../../design/schema';
import { METRES_PER, SPEED_OF_LIGHT, tidy } from '../../design/units';
import type { Triangle } from '../../mesh/mesh';
import { PointIndex } from '../../mesh/point-index';
import { maxOf } from '../../numerics/sequences';
import { sidesOf } from '../../numerics/vector2';
import { boundingBox, distance, triangleArea3, type Vec3 } from '../../numerics/vector3';
import { bandFor, designOf, refuse, type ImportedDesign, type ImportOptions, type Notes } from '../imported';
import { flattened } from './flatten';

export interface Facet {
  corners: Vec3[];
  line?: number;
}

export interface Surface {
  vertices: Vec3[];
  triangles: Triangle[];
}

const MOST_FACETS = 200_000;
/** About what the solver's limit on unknowns allows. */
const MOST_TRIANGLES = 8000;
const EDGES_PER_WAVELENGTH = 10;

export function requireFewFacets(count: number): void {
  if (count > MOST_FACETS)
    refuse(
      undefined,
      `It has more than ${MOST_FACETS} faces.`,
      `Export it with fewer than ${MOST_TRIANGLES} triangles.`,
    );
}

/** A quadrilateral is split along its shorter diagonal, unless it is dented there. */
function trianglesOf({ corners }: Facet): Vec3[][] {
  if (corners.length === 3) return [corners];
  const [a, b, c, d] = corners;
  const [first, second] = [
    [
      [a, b, c],
      [a, c, d],
    ],
    [
      [a, b, d],
      [b, c, d],
    ],
  ];
  const [one, other] = [first, second].map(([p, q]) => triangleArea3(p) + triangleArea3(q));
  return (Math.abs(one - other) > 0.02 * one ? one < other : distance(a, c) <= distance(b, d)) ? first : second;
}

function welded(facets: Facet[], tolerance: number, notes: Notes): Surface {
  const index = new PointIndex(tolerance);
  const seen = new Set<string>();
  const triangles = facets.flatMap((facet) =>
    trianglesOf(facet).flatMap((corners): Triangle[] => {
      const longest = maxOf(sidesOf(corners).map(([a, b]) => distance(a, b)));
      if (triangleArea3(corners) <= 2 * tolerance * longest)
        return (notes.add('Triangles without area are dropped.', facet.line), []);
      const [a, b, c] = corners.map((corner) => index.add(corner));
      const key = [a, b, c].sort().join();
      if (seen.has(key)) return (notes.add('Repeated triangles are dropped.', facet.line), []);
      seen.add(key);
      return [[a, b, c]];
    }),
  );
  return { vertices: index.points, triangles };
}

export function surfaceDesign(facets: Facet[], options: ImportOptions, notes: Notes): ImportedDesign {
  requireFewFacets(facets.length);
  if (facets.length === 0)
    refuse(undefined, 'It holds no triangles or quadrilaterals.', 'Mesh the surfaces, and export them too.');
  const unit = options.unit ?? 'mm';
  const { min, max } = boundingBox(facets.flatMap(({ corners }) => corners));
  const band = bandFor(distance(min, max), unit, options, notes);
  const surface = welded(facets, 1e-6 * distance(min, max), notes);
  if (surface.triangles.length === 0)
    refuse(undefined, 'None of its triangles has any area.', 'Check the coordinates.');
  const sheet = flattened(surface, distance(min, max));
  const isTooFine = surface.triangles.length > MOST_TRIANGLES;
  const traits = { lacksUnit: true, lacksBand: true, canFlatten: sheet !== undefined && !isTooFine };
  if (isTooFine && sheet) notes.add(`Its ${surface.triangles.length} triangles are too many to solve as a solid.`);
  if (options.flatten || (isTooFine && sheet)) {
    if (!sheet) refuse(undefined, 'It is not a thin, flat solid, so it cannot be flattened.', 'Import it as it is.');
    notes.add(`The solid, ${tidy(sheet.thickness, 4)} ${unit} thick, becomes a sheet in its middle plane.`);
    return { design: designOf(unit, sheet.plates(notes), band), ...traits };
  }
  const maxEdge = SPEED_OF_LIGHT / band.stopHz / METRES_PER[unit] / EDGES_PER_WAVELENGTH;
  const { vertices, triangles } = subdivide(surface.vertices, surface.triangles, maxEdge, MOST_TRIANGLES);
  if (isTooFine)
    refuse(
      undefined,
      `It has ${surface.triangles.length} triangles; the solver takes about ${MOST_TRIANGLES}.`,
      'Export it coarser.',
    );
  if (triangles.length > MOST_TRIANGLES)
    refuse(undefined, `This band needs more than ${MOST_TRIANGLES} triangles.`, 'Lower the band, or check the unit.');
  const isRefined = triangles.length > surface.triangles.length;
  if (isRefined)
    notes.add(
      `The ${surface.triangles.length} triangles are too coarse for the band, and are split into ${triangles.length}.`,
    );
  const part = {
    id: 'mesh',
    type: 'mesh' as const,
    vertices: vertices.map((vertex) => vertex.map((x) => tidy(x)) as Triple),
    triangles: (isRefined ? triangles : surface.triangles) as [number, number, number][],
  };
  return { design: designOf(unit, [part], band), ...traits };
}
