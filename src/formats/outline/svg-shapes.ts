// SVG's lengths, transforms and basic shapes.
import svgpath from 'svgpath';
import { NUMBER } from '../../design/expression';
import { quote } from '../../design/problem';
import { toRadians, TURN } from '../../numerics/angles';
import type { Vec2 } from '../../numerics/vector2';
import { numberAt, refuse } from '../imported';
import {
  bezierTo,
  composed,
  placed,
  roundedRectangle,
  shifted,
  stretched,
  turned,
  unitArc,
  type Affine,
  type Stroke,
} from '../painting/curves';
import { MOST_POINTS } from '../painting/outlines';

export const PIXELS_PER = new Map(
  Object.entries({ '': 1, px: 1, mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72, pc: 16 }),
);

export const unitOf = (length = '') => /[a-z%]{0,4}$/i.exec(length.trim())![0].toLowerCase();

/** `whole` is what a percentage is of. */
export function pixels(length: string, line: number, whole?: number): number {
  const unit = unitOf(length);
  const factor =
    (unit === '%' && whole !== undefined ? whole / 100 : PIXELS_PER.get(unit)) ??
    refuse(line, `The length ${quote(length)} has no fixed size.`, 'Give it as a number, or in mm.');
  return factor * numberAt(length.trim().slice(0, unit ? -unit.length : undefined), line);
}

const numbersIn = (text: string, line: number) =>
  (text.match(new RegExp(`[+-]?${NUMBER}|[^\\s,]+`, 'g')) ?? []).map((word) => numberAt(word, line));

const DEGREES_PER = new Map(Object.entries({ deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));

/** As an attribute or as CSS, whose numbers have units. `box` is what percentages are of. */
export function transformOf(text: string, line: number, box: Vec2): Affine {
  const steps = text
    .split(')')
    .filter((step) => /[^\s,]/.test(step) && step.trim() !== 'none')
    .map((step): Affine => {
      const [word, list = ''] = step.split('(');
      const name = word.replace(/[\s,]/g, '').toLowerCase();
      const values = (list.match(new RegExp(`[+-]?${NUMBER}[a-z%]*|[^\\s,]+`, 'gi')) ?? []).map((value, i) => {
        const degrees = DEGREES_PER.get(unitOf(value));
        const whole = name.startsWith('scale') ? 1 : box[name === 'translatey' ? 1 : i];
        return degrees ? degrees * numberAt(value.slice(0, -unitOf(value).length), line) : pixels(value, line, whole);
      });
      const [a, b, c] = values;
      const slope = (degrees = 0) => Math.tan(toRadians(degrees));
      const kind = `${name} ${values.length}`;
      if (kind === 'matrix 6') return values as unknown as Affine;
      if (/^(translate [12]|translatex 1|translate3d 3)$/.test(kind)) return shifted(a, b ?? 0);
      if (kind === 'translatey 1') return shifted(0, a);
      if (/^scale [12]$/.test(kind)) return stretched(a, b ?? a);
      if (/^scale[xy] 1$/.test(kind)) return name === 'scalex' ? stretched(a, 1) : stretched(1, a);
      if (/^rotate [13]$/.test(kind))
        return composed(shifted(b ?? 0, c ?? 0), turned(toRadians(a)), shifted(-(b ?? 0), -(c ?? 0)));
      if (/^(skewx 1|skew [12])$/.test(kind)) return [1, slope(b), slope(a), 1, 0, 0];
      if (kind === 'skewy 1') return [1, slope(a), 0, 1, 0, 0];
      refuse(line, `The transform ${quote(step.trim())} cannot be read.`, 'Write it like translate(10 5).');
    });
  return steps.reduce((all, step) => composed(all, step), composed());
}

export function viewBoxOf(text: string | undefined, line: number): number[] | undefined {
  const box = text ? numbersIn(text, line) : undefined;
  if (box && !(box.length === 4 && box[2] > 0 && box[3] > 0))
    refuse(line, 'The viewBox has no size.', 'Give x, y, width and height.');
  return box;
}

/** From a viewBox to a viewport at the origin, by `preserveAspectRatio`. */
export function fitted([x, y, ...sides]: number[], viewport: Vec2, aspect = ''): Affine {
  const ratios = sides.map((side, i) => viewport[i] / side);
  const even = aspect.includes('slice') ? Math.max(...ratios) : Math.min(...ratios);
  const scales = aspect.includes('none') ? ratios : [even, even];
  const [left, top] = ['x', 'Y'].map((axis, i) => {
    const share = aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5;
    return share * (viewport[i] - scales[i] * sides[i]);
  });
  return composed(shifted(left, top), stretched(scales[0], scales[1]), shifted(-x, -y));
}

/** What a percentage is of, for a length that has no direction. */
export const diagonalOf = ([width, height]: Vec2) => Math.hypot(width, height) / Math.SQRT2;

function pathStrokes(data: string, line: number): Stroke[] {
  if (data.length > 10 * MOST_POINTS) refuse(line, 'The path is too long.', 'Simplify it.');
  const path = svgpath(data);
  const { err } = path as unknown as { err: string };
  if (err) refuse(line, `The path cannot be read: ${err.replace('SvgPath: ', '')}.`, 'Correct its d attribute.');
  const strokes: Stroke[] = [];
  path
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...values], _, x, y) => {
      const [a, b, c, d, e, f] = values as number[];
      const from: Vec2 = [x, y];
      if (command === 'M' || strokes.at(-1)!.closed)
        strokes.push({ points: [command === 'M' ? [a, b] : from], closed: false });
      const stroke = strokes.at(-1)!;
      if (command === 'Z') stroke.closed = true;
      else if (command === 'C') stroke.points.push(...bezierTo([from, [a, b], [c, d], [e, f]]));
      else if (command === 'Q')
        stroke.points.push(
          ...bezierTo([from, [(x + 2 * a) / 3, (y + 2 * b) / 3], [(c + 2 * a) / 3, (d + 2 * b) / 3], [c, d]]),
        );
      else if (command !== 'M') stroke.points.push(command === 'H' ? [a, y] : command === 'V' ? [x, a] : [a, b]);
    });
  return strokes.filter(({ points }) => points.length > 1);
}

/** Undefined for an element that is no shape. */
export function shapeStrokes(
  name: string,
  attributes: Record<string, string | undefined>,
  line: number,
  viewport: Vec2,
): Stroke[] | undefined {
  const wholeFor = (key: string) => (key === 'r' ? diagonalOf(viewport) : viewport[/x|width/.test(key) ? 0 : 1]);
  const length = (key: string, fallback = 0) =>
    attributes[key] && attributes[key] !== 'auto' ? pixels(attributes[key], line, wholeFor(key)) : fallback;
  const [rx, ry] = [length('rx', length('ry', length('r'))), length('ry', length('rx', length('r')))];
  switch (name) {
    case 'path':
      return pathStrokes(attributes.d ?? '', line);
    case 'polygon':
    case 'polyline':
      return pathStrokes(`M${attributes.points ?? '0 0'}${name === 'polygon' ? 'Z' : ''}`, line);
    case 'line':
      return [
        {
          points: [
            [length('x1'), length('y1')],
            [length('x2'), length('y2')],
          ],
          closed: false,
        },
      ];
    case 'circle':
    case 'ellipse':
      return rx > 0 && ry > 0 ? [placed([rx, 0, 0, ry, length('cx'), length('cy')], unitArc(0, TURN))] : [];
    case 'rect': {
      const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => length(key));
      const outline = { points: roundedRectangle(width, height, rx, ry), closed: true };
      // It starts at the top left, where dashes do.
      const start = rx > 0 && ry > 0 ? (3 * outline.points.length) / 4 - 1 : 2;
      outline.points.push(...outline.points.splice(0, start));
      return width > 0 && height > 0 ? [placed(shifted(x + width / 2, y + height / 2), outline)] : [];
    }
  }
}
