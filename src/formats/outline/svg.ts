// An SVG drawing's outlines, with y turned upward.
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { quote } from '../../design/problem';
import { refuse, type ImportedDesign, type ImportOptions, type Notes } from '../imported';
import { composed, placed, shifted, stretched, type Affine } from './curves';
import { MOST_POINTS, outlineDesign, type Stroke } from './plates';
import { numbersIn, pixels, PIXELS_PER, shapeStrokes, transformOf, unitOf } from './svg-shapes';

const DEEPEST = 64;
const GROUPS = ['svg', 'g', 'a', 'switch'];
/** These draw nothing where they stand. */
const UNSEEN = /:|^(defs|title|desc|metadata|style|symbol|marker|pattern|clipPath|mask|filter|\w+Gradient)$/;
const NOT_METAL = /^(none|transparent|white|#fff|#ffffff|rgb\(255,\s*255,\s*255\))$/i;

type Style = Record<string, string | undefined>;

const childrenOf = (element: XmlElement) => element.children.filter((child) => child instanceof XmlElement);
const nameOf = (element: XmlElement) => element.name.replace(/^svg:/, '');
const declarations = (text = ''): Style =>
  Object.fromEntries(text.split(';').map((item) => item.split(':').map((word) => word.trim())));

function parsed(text: string): XmlElement {
  try {
    // Entities that the file defines for itself are never expanded.
    return parseXml(text, { includeOffsets: true, ignoreUndefinedEntities: true }).root!;
  } catch (error) {
    if (error instanceof XmlError)
      refuse(error.line, `This is not valid XML: ${error.message.split(' (line')[0]}.`, 'Save it again as plain SVG.');
    refuse(undefined, 'Its elements are nested too deeply.', 'Ungroup the drawing.');
  }
}

function indexOf(root: XmlElement, text: string) {
  const [lines, byId, byClass] = [
    new Map<XmlElement, number>(),
    new Map<string, XmlElement>(),
    new Map<string, Style>(),
  ];
  let [line, offset] = [1, 0];
  const visit = (element: XmlElement, depth: number) => {
    for (; offset < element.start; offset++) if (text[offset] === '\n') line++;
    if (depth > DEEPEST) refuse(line, `Elements are nested more than ${DEEPEST} deep.`, 'Ungroup the drawing.');
    lines.set(element, line);
    byId.set(`#${element.attributes.id}`, element);
    for (const rule of nameOf(element) === 'style' ? element.text.split('}') : []) {
      const [selectors, body] = rule.split('{');
      for (const selector of selectors.split(','))
        byClass.set(selector.trim(), { ...byClass.get(selector.trim()), ...declarations(body) });
    }
    childrenOf(element).forEach((child) => visit(child, depth + 1));
  };
  visit(root, 0);
  return { lines, byId, byClass };
}

/** From user units to millimetres, if the drawing states a physical size. */
function physicalScale(
  { width, height, viewBox, preserveAspectRatio = '' }: Style,
  line: number,
): number[] | undefined {
  const isPhysical = (length?: string) => (PIXELS_PER.get(unitOf(length)) ?? 1) !== 1;
  if (!isPhysical(width) && !isPhysical(height)) return undefined;
  const box = viewBox ? numbersIn(viewBox, line) : undefined;
  if (box && !(box.length === 4 && box[2] > 0 && box[3] > 0))
    refuse(line, 'The viewBox has no size.', 'Give x, y, width and height.');
  const scales = [width, height].flatMap((length, i) =>
    isPhysical(length) ? [(box ? pixels(length!, line) / box[2 + i] : 1) / PIXELS_PER.get('mm')!] : [],
  );
  const even = preserveAspectRatio.includes('slice') ? Math.max(...scales) : Math.min(...scales);
  return preserveAspectRatio.includes('none') && scales.length === 2 ? scales : [even, even];
}

export function readSvg(source: string, options: ImportOptions, notes: Notes): ImportedDesign {
  // Nothing may stand before an XML declaration; blank lines there still count.
  const text = source.replace(/\r\n?/g, '\n').replace(/^(\s*)<\?xml[^>]*>/, '$1');
  const root = parsed(text);
  const { lines, byId, byClass } = indexOf(root, text);
  const strokes: Stroke[] = [];
  let work = 0;

  function draw(element: XmlElement, outer: Affine, inherited: Style, within: XmlElement[]): void {
    const [name, { attributes }, line] = [nameOf(element), element, lines.get(element)!];
    if (++work > MOST_POINTS)
      refuse(line, `The drawing expands to more than ${MOST_POINTS} points.`, 'Keep only the antenna in it.');
    const isUsed = within.length > 0 && nameOf(within.at(-1)!) === 'use';
    if (UNSEEN.test(name) && !(name === 'symbol' && isUsed)) return;
    if (within.includes(element) || within.length > DEEPEST)
      refuse(line, `The element uses itself, or is nested more than ${DEEPEST} deep.`, 'Unlink the clones.');
    const classes = (attributes.class ?? '').split(/\s+/).map((each) => byClass.get(`.${each}`));
    const style: Style = Object.assign(
      {},
      inherited,
      attributes,
      byClass.get(name),
      ...classes,
      declarations(attributes.style),
    );
    if (style.display === 'none' || style.visibility === 'hidden')
      return notes.add('Hidden elements are ignored.', line);
    if (style['clip-path'] || style.mask) notes.add('Clipping and masks are ignored.', line);
    if (element !== root && attributes.viewBox) notes.add('An inner viewBox is ignored.', line);
    const passed = { fill: style.fill, 'fill-rule': style['fill-rule'] };
    const isMoved = name === 'use' || (name === 'svg' && element !== root);
    const [x, y] = ['x', 'y'].map((key) => (isMoved ? pixels(attributes[key] ?? '0', line) : 0));
    const map = composed(outer, transformOf(attributes.transform ?? '', line), shifted(x, y));
    const target = attributes.href ?? attributes['xlink:href'] ?? '';
    const members =
      name === 'use'
        ? [byId.get(target) ?? refuse(line, `The drawing has no element ${quote(target)}.`, 'Unlink the clone.')]
        : [...GROUPS, 'symbol'].includes(name) && childrenOf(element);
    if (members) return members.forEach((member) => draw(member, map, passed, [...within, element]));
    if (name === 'rect' && attributes.width === '100%') return notes.add('The background is ignored.', line);
    const shapes = shapeStrokes(name, attributes, line);
    if (!shapes) return notes.add(`${quote(name)} elements are ignored.`, line);
    if (name === 'rect' && NOT_METAL.test(style.fill ?? '') && !style.stroke && strokes.length === 0 && !inherited.fill)
      return notes.add('The background is ignored.', line);
    const fill =
      name === 'line' || NOT_METAL.test(style.fill ?? '')
        ? undefined
        : { element: map, isEvenOdd: style['fill-rule'] === 'evenodd' };
    for (const shape of shapes) {
      work += shape.points.length;
      strokes.push({
        ...placed(map, shape),
        closed: shape.closed || (fill !== undefined && shape.points.length > 2),
        fill,
        line,
      });
    }
  }
  const scale = physicalScale(root.attributes, lines.get(root)!);
  draw(root, stretched(scale?.[0] ?? 1, -(scale?.[1] ?? 1)), {}, []);
  return outlineDesign(strokes, scale && 'mm', options, notes);
}
