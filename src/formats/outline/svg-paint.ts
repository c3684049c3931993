// Walks an SVG document as a browser does, and lists what it paints.
import type { XmlElement } from '@rgrove/parse-xml';
import { quote } from '../../design/problem';
import { sum } from '../../numerics/sequences';
import type { Vec2 } from '../../numerics/vector2';
import { refuse, type Notes } from '../imported';
import {
  composed,
  determinant,
  IDENTITY,
  placed,
  shifted,
  stretched,
  type Affine,
  type Stroke,
} from '../painting/curves';
import { MOST_POINTS } from '../painting/outlines';
import {
  boundsOf,
  cornerCount,
  filled,
  intersect,
  placedRegion,
  ringAround,
  unite,
  type Region,
} from '../painting/region';
import { dashed, lengthAlong, stroked } from '../painting/stroking';
import { childrenOf, DEEPEST, nameOf, type Style, type SvgDocument } from './svg-document';
import { diagonalOf, fitted, pixels, shapeStrokes, transformOf, viewBoxOf } from './svg-shapes';
import { composited, faded, opacityOf, toneOf, type Patch, type Tone } from './svg-tones';

/** These draw nothing where they stand. */
const UNSEEN = /:|^(defs|title|desc|metadata|style|script|symbol|marker|pattern|clipPath|mask|filter|\w+Gradient)$/;
const INHERITED = /^(--|fill|stroke|marker|(color|visibility|clip-rule|paint-order)$)/;
const BLACK: Tone = { light: 0, alpha: 1 };

/** A line as it is drawn, with its width in the drawing's final units. */
interface DrawnLine {
  strokes: Stroke[];
  width: number;
  tone: Tone;
}

interface Context {
  /** To the drawing's final units. Patches are in the element's own. */
  map: Affine;
  inherited: Style;
  viewport: Vec2;
  within: XmlElement[];
  /** In a clip path only the geometry counts. */
  isClip?: boolean;
  /** Strokes as thin as this, in final units, are not painted. */
  hairline: number;
}

const moved = (patches: Patch[], map: Affine) =>
  patches.map((patch) => ({ ...patch, region: placedRegion(map, patch.region) }));
const clipped = (patches: Patch[], clip: Region) =>
  patches.map((patch) => ({ ...patch, region: intersect(patch.region, clip) }));
const regionOf = (patches: Patch[]) => unite(patches.map(({ region }) => region));

export function paintSvg(document: SvgDocument, map: Affine, viewport: Vec2, hairline: number, notes: Notes) {
  const { root, lineOf, find, styleOf } = document;
  const lines: DrawnLine[] = [];
  let work = 0;
  function spend(amount: number, line: number): void {
    if (!((work += amount) <= MOST_POINTS))
      refuse(line, `The drawing expands to more than ${MOST_POINTS} points.`, 'Keep only the antenna in it.');
  }

  function paintOf(text: string, style: Style, line: number): Tone | undefined {
    if (/^none$/i.test(text)) return undefined;
    if (/^currentcolor$/i.test(text)) return toneOf(style.color ?? '') ?? BLACK;
    if (!text.startsWith('url('))
      return toneOf(text) ?? refuse(line, `The colour ${quote(text)} cannot be read.`, 'Write it like #000 or black.');
    const server = find(text);
    const stops = [server, find(server?.attributes.href ?? server?.attributes['xlink:href'])]
      .flatMap((each) => (each ? childrenOf(each) : []))
      .filter((child) => nameOf(child) === 'stop')
      .map((stop) =>
        faded(toneOf(styleOf(stop)['stop-color'] ?? '') ?? BLACK, opacityOf(styleOf(stop)['stop-opacity'])),
      );
    notes.add(stops.length > 0 ? 'A gradient counts as the mean of its colours.' : 'Patterns are not painted.', line);
    const mean = (key: keyof Tone) => sum(stops.map((stop) => stop[key])) / stops.length;
    return stops.length > 0 ? { light: mean('light'), alpha: mean('alpha') } : undefined;
  }

  function strokePatches(strokes: Stroke[], style: Style, context: Context, line: number): Patch[] {
    const paint = paintOf(style.stroke ?? 'none', style, line);
    const length = (text: string) => pixels(text, line, diagonalOf(context.viewport));
    const scale = Math.sqrt(Math.abs(determinant(context.map)));
    const isFixed = style['vector-effect'] === 'non-scaling-stroke';
    const width = paint
      ? length(style['stroke-width'] ?? '1') * (isFixed ? Math.sqrt(Math.abs(determinant(map))) / scale : 1)
      : 0;
    const tone = paint && faded(paint, opacityOf(style['stroke-opacity']));
    if (!tone?.alpha || !(width > 0 && scale > 0)) return [];
    lines.push({
      strokes: strokes.map((stroke) => ({ ...placed(context.map, stroke), line })),
      width: width * scale,
      tone,
    });
    if (width * scale <= context.hairline) return [];
    const pattern = (style['stroke-dasharray'] ?? '')
      .split(/[\s,]+/)
      .filter((word) => word && word !== 'none')
      .map(length);
    const isDashed = sum(pattern) > 0 && pattern.every((each) => each >= 0);
    if (isDashed) spend((2 * pattern.length * sum(strokes.map(lengthAlong))) / sum(pattern), line);
    const drawn = isDashed
      ? strokes.flatMap((stroke) => dashed(stroke, pattern, length(style['stroke-dashoffset'] ?? '0')))
      : strokes;
    const pen = {
      width,
      cap: style['stroke-linecap'] ?? 'butt',
      join: style['stroke-linejoin'] ?? 'miter',
      mitreLimit: Number(style['stroke-miterlimit']) || 4,
    };
    return [{ ...tone, region: stroked(drawn, pen) }];
  }

  function shapePatches(strokes: Stroke[], style: Style, context: Context, line: number): Patch[] {
    const rings = strokes.map(({ points }) => points);
    spend(cornerCount(rings), line);
    if (/^(hidden|collapse)$/.test(style.visibility ?? ''))
      return (notes.add('Hidden elements are ignored.', line), []);
    if (context.isClip) return [{ ...BLACK, region: filled(rings, style['clip-rule'] === 'evenodd') }];
    if (Object.entries(style).some(([key, value]) => key.startsWith('marker') && value !== 'none'))
      notes.add('Markers, such as arrowheads, are ignored.', line);
    const paint = paintOf(style.fill ?? 'black', style, line);
    const fill = paint
      ? [{ ...faded(paint, opacityOf(style['fill-opacity'])), region: filled(rings, style['fill-rule'] === 'evenodd') }]
      : [];
    const both = [...fill, ...strokePatches(strokes, style, context, line)].filter(({ alpha }) => alpha > 0);
    return /^(markers\s+)?stroke/.test(style['paint-order'] ?? '') ? both.reverse() : both;
  }

  /** A nested `svg`, or a `symbol` at the size that its `use` gives. */
  function viewportPatches(element: XmlElement, style: Style, context: Context): Patch[] {
    const line = lineOf(element);
    const user = nameOf(context.within.at(-2)!) === 'use' ? styleOf(context.within.at(-2)!) : {};
    const [x, y] = ['x', 'y'].map((key, i) => pixels(style[key] ?? '0', line, context.viewport[i]));
    const [width, height] = ['width', 'height'].map((key, i) =>
      pixels((user[key] ?? style[key] ?? '100%').replace('auto', '100%'), line, context.viewport[i]),
    );
    const box = viewBoxOf(style.viewBox, line);
    const inward = composed(shifted(x, y), box ? fitted(box, [width, height], style.preserveAspectRatio) : IDENTITY);
    const inner: Context = {
      ...context,
      map: composed(context.map, inward),
      viewport: box ? [box[2], box[3]] : [width, height],
    };
    const patches = moved(
      childrenOf(element).flatMap((child) => draw(child, inner)),
      inward,
    );
    return /^(visible|auto)$/.test(style.overflow ?? '')
      ? patches
      : clipped(patches, [ringAround({ min: [x, y], max: [x + width, y + height] })]);
  }

  function contentOf(element: XmlElement, style: Style, context: Context): Patch[] {
    const [name, line] = [nameOf(element), lineOf(element)];
    if (name === 'g' || name === 'a' || element === root)
      return childrenOf(element).flatMap((child) => draw(child, context));
    if (name === 'svg' || name === 'symbol') return viewportPatches(element, style, context);
    if (name === 'switch') {
      const chosen = childrenOf(element).find(
        (child) =>
          !UNSEEN.test(nameOf(child)) &&
          !('requiredExtensions' in child.attributes) &&
          /(^|,)\s*en/.test(child.attributes.systemLanguage ?? 'en'),
      );
      return chosen ? draw(chosen, context) : [];
    }
    if (name === 'use') {
      const reference = style.href ?? style['xlink:href'] ?? '';
      return draw(
        find(reference) ?? refuse(line, `The drawing has no element ${quote(reference)}.`, 'Unlink the clone.'),
        context,
      );
    }
    const strokes = shapeStrokes(name, style, line, context.viewport);
    if (!strokes) notes.add(`${quote(name)} elements are ignored.`, line);
    return strokes ? shapePatches(strokes, style, context, line) : [];
  }

  /** What a clip path or a mask lets through. */
  function windowOf(source: XmlElement, patches: Patch[], context: Context): Region {
    const own = styleOf(source);
    const { min, max } = boundsOf(patches.flatMap(({ region }) => region));
    const isRelative = (own.clipPathUnits ?? own.maskContentUnits) === 'objectBoundingBox';
    const inward = composed(
      transformOf(own.transform ?? '', lineOf(source), context.viewport),
      isRelative ? composed(shifted(...min), stretched(max[0] - min[0], max[1] - min[1])) : IDENTITY,
    );
    const inner = {
      ...context,
      inherited: inheritedFrom(own),
      within: [...context.within, source],
      isClip: nameOf(source) === 'clipPath',
      hairline: 0,
    };
    const count = lines.length;
    const content = composited(
      moved(
        childrenOf(source).flatMap((child) => draw(child, inner)),
        inward,
      ),
    );
    lines.length = count;
    return regionOf(content.filter(({ light }) => inner.isClip || light >= 0.5));
  }

  /** With `transform-origin`, in the view's box or the shape's own. */
  function ownTransform(element: XmlElement, style: Style, { viewport: view }: Context): Affine {
    const line = lineOf(element);
    const shape = /fill-box|stroke-box/.test(style['transform-box'] ?? '')
      ? shapeStrokes(nameOf(element), style, line, view)
      : null;
    if (shape === undefined) notes.add('The transform-box of a group is ignored.', line);
    const { min, max } = shape?.length ? boundsOf(shape.map(({ points }) => points)) : { min: [0, 0], max: view };
    const box: Vec2 = [max[0] - min[0], max[1] - min[1]];
    const words = (style['transform-origin'] ?? '0 0').trim().split(/\s+/).concat('center').slice(0, 2);
    if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.reverse();
    const [x, y] = words.map(
      (word, i) =>
        min[i] +
        pixels(
          word
            .replace(/left|top/, '0')
            .replace('center', '50%')
            .replace(/right|bottom/, '100%'),
          line,
          box[i],
        ),
    );
    return composed(shifted(x, y), transformOf(style.transform ?? '', line, box), shifted(-x, -y));
  }

  /** In the coordinates of the element's parent. */
  function draw(element: XmlElement, context: Context): Patch[] {
    const [name, line, { within }] = [nameOf(element), lineOf(element), context];
    spend(1, line);
    if (UNSEEN.test(name) && !(name === 'symbol' && nameOf(within.at(-1)!) === 'use')) return [];
    if (within.includes(element) || within.length > DEEPEST)
      refuse(line, `The element uses itself, or is nested more than ${DEEPEST} deep.`, 'Unlink the clones.');
    const style = computed(context.inherited, styleOf(element));
    const opacity = context.isClip ? 1 : opacityOf(style.opacity);
    if ((style.display === 'none' && name !== 'symbol') || opacity === 0)
      return (notes.add('Hidden elements are ignored.', line), []);
    if ([style.filter, style['mix-blend-mode']].some((value) => value && !/^(none|normal)$/.test(value)))
      notes.add('Filters and blend modes are ignored.', line);
    const [x, y] = ['x', 'y'].map((key, i) =>
      name === 'use' ? pixels(style[key] ?? '0', line, context.viewport[i]) : 0,
    );
    const outward = composed(ownTransform(element, style, context), shifted(x, y));
    const inner = {
      ...context,
      map: composed(context.map, outward),
      inherited: inheritedFrom(style),
      within: [...within, element],
    };
    let patches = contentOf(element, style, inner).filter(({ region }) => region.length > 0);
    for (const reference of [style['clip-path'], style.mask]) {
      const source = find(reference);
      if (source && patches.length > 0) patches = clipped(patches, windowOf(source, patches, inner));
      else if (!source && reference && reference !== 'none')
        notes.add('Clips and masks that name no element are ignored.', line);
    }
    return moved(opacity < 1 ? composited(patches).map((patch) => faded(patch, opacity)) : patches, outward);
  }

  return { patches: composited(moved(draw(root, { map, inherited: {}, viewport, within: [], hairline }), map)), lines };
}

const inheritedFrom = (style: Style): Style =>
  Object.fromEntries(Object.entries(style).filter(([key]) => INHERITED.test(key)));

function computed(inherited: Style, own: Style): Style {
  const style = {
    ...inherited,
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => !/^(inherit|unset|)$/.test(value!.trim()))),
  };
  for (const [key, value] of Object.entries(style))
    style[key] = value!
      .trim()
      .replace(
        /^var\(\s*(--[\w-]+)\s*(?:,(.*))?\)$/,
        (whole, name: string, fallback?: string) => style[name.toLowerCase()] ?? fallback?.trim() ?? whole,
      );
  return style;
}
