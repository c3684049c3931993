import { quote } from '../../design/problem';
import { range } from '../../numerics/sequences';
import { triangleNormal, unit, type Vec3 } from '../../numerics/vector3';
import { EXPORT_AGAIN, linesOf, numberAt, refuse } from '../imported';
import { requireFewFacets, type Facet, type Surface } from './surface';

const [HEADER, RECORD] = [84, 50];

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The header may start with "solid" as text does, so the length decides. Some writers add a few bytes. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER) return false;
  const spare = bytes.length - HEADER - RECORD * viewOf(bytes).getUint32(80, true);
  return spare >= 0 && spare < RECORD;
}

export function readBinaryStl(bytes: Uint8Array): Facet[] {
  const view = viewOf(bytes);
  const count = view.getUint32(80, true);
  requireFewFacets(count);
  return range(count).map((t) => {
    // Single precision holds seven digits; the rest is noise.
    const values = range(9).map((i) => Number(view.getFloat32(HEADER + RECORD * t + 12 + 4 * i, true).toPrecision(7)));
    if (!values.every(Number.isFinite)) refuse(`Triangle ${t + 1}`, 'A coordinate is not a number.', EXPORT_AGAIN);
    return { corners: [0, 3, 6].map((i): Vec3 => [values[i], values[i + 1], values[i + 2]]) };
  });
}

export function readTextStl(text: string): Facet[] {
  const facets: Facet[] = [];
  let open: Facet | undefined;
  linesOf(text).forEach((content, i) => {
    const line = i + 1;
    const words = content.trim().toLowerCase().split(/\s+/);
    if (/^(end)?solid/.test(words[0]) || words[0] === '\x1a') return;
    for (let w = 0; w < words.length; w++) {
      const word = words[w];
      if (word === 'normal') w += 3;
      else if (word === 'facet' && !open) open = { corners: [], line };
      else if (word === 'vertex' && open)
        open.corners.push([numberAt(words[++w], line), numberAt(words[++w], line), numberAt(words[++w], line)]);
      else if (word === 'endfacet' && open) {
        if (open.corners.length !== 3 && open.corners.length !== 4)
          refuse(line, `The facet has ${open.corners.length} vertices.`, EXPORT_AGAIN);
        requireFewFacets(facets.push(open));
        open = undefined;
      } else if (!['', 'outer', 'loop', 'endloop'].includes(word))
        refuse(line, `${quote(word)} does not belong here in an STL file.`, EXPORT_AGAIN);
    }
  });
  if (open || !/endsolid/i.test(text)) refuse(open?.line, 'The file is cut short: it has no "endsolid".', EXPORT_AGAIN);
  return facets;
}

export function writeStl({ vertices, triangles }: Surface): string {
  const facets = triangles.map((triangle) => {
    const corners = triangle.map((corner) => vertices[corner]);
    const lines = corners.map((corner) => `  vertex ${corner.join(' ')}\n`).join('');
    return `facet normal ${unit(triangleNormal(corners)).join(' ')}\n outer loop\n${lines} endloop\nendfacet\n`;
  });
  return `solid modescope\n${facets.join('')}endsolid modescope\n`;
}
