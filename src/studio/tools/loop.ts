import { CircleDashed } from 'lucide-react';
import { cleanPoint } from '../../design/edit/values';
import type { Part } from '../../design/schema';
import { addToDesign, frameKeys, ring } from './drawing';
import { ellipseOf } from './ellipse';
import { regularPolygonOf } from './regular-polygon';
import { toolOptions, type Tool } from './tool';
import { twoPointMachine, type Outcome, type Stroke } from './two-point';

const addLoop = (part: Part) => () => addToDesign('Draw loop', { parts: [part] });

function roundLoop(stroke: Stroke, wireRadius: number): Outcome {
  const { radii, draft } = ellipseOf(stroke);
  const part: Part = {
    id: 'loop',
    type: 'loop',
    ...frameKeys({ ...stroke.frame, origin: stroke.from }),
    radii: [...radii],
    wireRadius,
  };
  return {
    ...draft,
    paths: [{ points: ring(stroke.frame, stroke.from, radii, 64), closed: true }],
    make: radii[0] && radii[1] ? addLoop(part) : undefined,
  };
}

function polygonalLoop(stroke: Stroke, wireRadius: number, sides: number): Outcome {
  const { outline, radius, draft } = regularPolygonOf(stroke, sides);
  const part: Part = { id: 'loop', type: 'wire', points: outline.map(cleanPoint), closed: true, wireRadius };
  return { ...draft, paths: [{ points: outline, closed: true }], make: radius ? addLoop(part) : undefined };
}

export const loopTool: Tool = {
  id: 'loop',
  label: 'Wire loop',
  icon: CircleDashed,
  shortcut: 'L',
  hint: 'Drag from the centre, or type the centre and then the radii. Shift makes an ellipse.',
  options: ['loopSides', 'wireRadius'],
  start: () =>
    twoPointMachine((stroke) => {
      const { loopSides, wireRadius } = toolOptions();
      return loopSides ? polygonalLoop(stroke, wireRadius, loopSides) : roundLoop(stroke, wireRadius);
    }),
};
