// An SVG drawing as metal, with y turned upward: what a browser paints dark, or else what its hairlines enclose.
import { METRES_PER } from '../../design/units';
import type { Vec2 } from '../../numerics/vector2';
import type { ImportedDesign, ImportOptions, Notes } from '../imported';
import { composed, IDENTITY, shifted, stretched, type Affine } from '../painting/curves';
import { enclosedBy } from '../painting/outlines';
import { areaOf, intersect, placedRegion, ringAround, sizeOf, unite, type Region } from '../painting/region';
import { drawingDesign } from './drawing';
import { svgDocument, type Style } from './svg-document';
import { paintSvg } from './svg-paint';
import { fitted, pixels, PIXELS_PER, unitOf, viewBoxOf } from './svg-shapes';
import { brightnessOnWhite, type Patch } from './svg-tones';

/** Brightness on a white page: below the first is metal, and above the second is the page. */
const [DARK, BLANK] = [0.5, 0.97];
/** In millimetres. Beside filled shapes, the first is too thin to etch. The second is the pixel of a default pen. */
const [FINEST_TRACE, DEFAULT_PEN] = [0.1001, 0.27];
/** Of the drawing's size. A wider line is no hairline, whatever its unit. */
const WIDEST_HAIRLINE = 0.02;

/** `scales` lead from user units to millimetres, if the drawing states a physical size. `page` is in user units. */
function pageOf({ width, height, viewBox, preserveAspectRatio }: Style, line: number) {
  const box = viewBoxOf(viewBox, line);
  const [across, down] = [width, height].map((length) =>
    length && PIXELS_PER.has(unitOf(length)) ? pixels(length, line) : undefined,
  );
  const aspect = box ? box[2] / box[3] : NaN;
  const size: Vec2 = [
    across ?? (down ? down * aspect : (box?.[2] ?? NaN)),
    down ?? (across ? across / aspect : (box?.[3] ?? NaN)),
  ];
  const [a, , , d, e, f] = box ? fitted(box, size, preserveAspectRatio) : IDENTITY;
  const isPhysical = [width, height].some((length) => (PIXELS_PER.get(unitOf(length)) ?? 1) !== 1);
  return {
    scales: isPhysical ? [a, d].map((scale) => scale / PIXELS_PER.get('mm')!) : undefined,
    viewport: (box ? [box[2], box[3]] : [size[0] || 300, size[1] || 150]) as Vec2,
    page: size.every((side) => side > 0)
      ? placedRegion(composed(stretched(1 / a, 1 / d), shifted(-e, -f)), [ringAround({ min: [0, 0], max: size })])
      : undefined,
  };
}

const darkerThan = (level: number, patches: Patch[]) =>
  unite(patches.filter((patch) => brightnessOnWhite(patch) < level).map(({ region }) => region));

function metalIn(patches: Patch[], page: Region | undefined, notes: Notes): Region {
  const [dark, coloured] = [DARK, BLANK].map((level) => darkerThan(level, patches));
  if (dark.length === 0 && coloured.length > 0) notes.add('Nothing in it is dark, so all that is coloured is metal.');
  else if (areaOf(coloured) > 1.001 * areaOf(dark)) notes.add('Colours lighter than mid-grey are not metal.');
  const metal = dark.length > 0 ? dark : coloured;
  const shown = page ? intersect(metal, page) : metal;
  if (areaOf(shown) > 0.9999 * areaOf(metal)) return metal;
  if (shown.length === 0 && metal.length > 0)
    return (notes.add('All of it lies off the page, where a browser shows nothing.'), metal);
  if (metal.length > 0) notes.add('What lies off the page is left out, as in a browser.');
  return shown;
}

export function readSvg(source: string, options: ImportOptions, notes: Notes): ImportedDesign {
  const document = svgDocument(source, notes);
  const { scales: stated, viewport, page } = pageOf(document.root.attributes, document.lineOf(document.root));
  const scales = options.forceUnit ? undefined : stated;
  const map: Affine = stretched(scales?.[0] ?? 1, -(scales?.[1] ?? 1));
  const millimetre = scales ? 1 : 1e-3 / METRES_PER[options.forceUnit ?? options.unit ?? 'mm'];
  const paint = (hairline: number) => paintSvg(document, map, viewport, hairline, notes);

  function metal(): Region {
    const fills = paint(Infinity);
    const lines = fills.lines.filter(({ tone }) => brightnessOnWhite(tone) < BLANK);
    const strokes = lines.flatMap((line) => line.strokes);
    const widest = Math.min(scales ? DEFAULT_PEN : 1, WIDEST_HAIRLINE * sizeOf(strokes.map(({ points }) => points)));
    const isHairlines = darkerThan(DARK, fills.patches).length === 0 && lines.every(({ width }) => width <= widest);
    const cut = isHairlines ? enclosedBy(strokes, notes).region : [];
    if (cut.length > 0) return (notes.add('It has hairlines alone, which are taken as cutting outlines.'), cut);
    const hairline = isHairlines ? 0 : Math.min(FINEST_TRACE * millimetre, widest);
    for (const {
      width,
      strokes: [first],
    } of lines)
      if (width <= hairline) notes.add('Hairlines are not metal.', first?.line);
    return metalIn(
      fills.lines.length > 0 ? paint(hairline).patches : fills.patches,
      page && placedRegion(map, page),
      notes,
    );
  }
  const region = metal();
  const layers = [{ name: 'Drawing', role: 'copper', roles: ['copper'], rings: region }];
  return drawingDesign(
    [{ role: 'copper', names: ['Drawing'], height: 0, region }],
    layers,
    scales && 'mm',
    options,
    notes,
  );
}
