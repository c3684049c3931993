// The metal of an imported design, for comparing areas.
import { resolveDesign } from '../../src/design/resolve';
import { describeNote } from '../../src/formats/imported';
import { faceOf, faceTriangles } from '../../src/mesh/face';
import { sum } from '../../src/numerics/sequences';
import { triangleArea3 } from '../../src/numerics/vector3';

/** Of the plates at this height, or of all. */
export const plateArea = ({ design }, height) =>
  sum(
    resolveDesign(design)
      .bodies.filter(
        ({ kind, isStrip, frame }) =>
          kind === 'sheet' && !isStrip && (height === undefined || frame.origin[2] === height),
      )
      .flatMap((body) => faceTriangles(faceOf(body)))
      .map(triangleArea3),
  );

export const notesOf = ({ notes }) => notes.map(describeNote).join('\n');
