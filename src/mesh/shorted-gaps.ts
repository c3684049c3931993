// Gaps that other metal bridges.
import { dequal } from 'dequal';
import { connectorOf } from '../design/connectors/connector';
import { fitToRoom } from '../design/connectors/room';
import { cleanPoint } from '../design/edit/values';
import { problemWith, type Gap } from '../design/model';
import { InputError, quote } from '../design/problem';
import { formatPoint } from '../design/units';
import { groupBy, linearSpace, minBy } from '../numerics/sequences';
import { addScaled, closestApproach, distance, lerp, type Vec3 } from '../numerics/vector3';
import { jointsBySide, sideKey } from './errors';
import { sideOf, type Fix, type Warning } from './mesh';
import { rimInSpace, type Plane } from './planes';
import { cutSheet, endsOfGap } from './sheet-gaps';
import { unknownsAt } from './topology';
import type { Survey } from './warnings';
import { isOnMetal } from './wire-contacts';

const STEPS_ALONG = 201;
const STEPS_ACROSS = 21;

/** Whether the gap's whole cut, at this place, is clear of other metal. */
function isClear(gap: Gap, plane: Plane, { own, wires, settings }: Survey): boolean {
  try {
    const cuts = [...cutSheet(gap, plane).map(({ ends }) => ends), ...endsOfGap(gap, plane)];
    const points = cuts.flatMap((ends) => linearSpace(0, 1, STEPS_ACROSS).map((share) => lerp(...ends, share)));
    const others = [...own.values()].filter((other) => other !== plane);
    const meets = (a: Vec3, b: Vec3, reach: number) => cuts.some((ends) => closestApproach(a, b, ...ends).gap <= reach);
    return (
      !others.some((other) => points.some((point) => isOnMetal(other, point, settings.tolerance))) &&
      !others.some((other) => rimInSpace(other).some(([a, b]) => meets(a, b, settings.tolerance))) &&
      !wires.some(({ chords, body }) => chords.some(({ a, b }) => meets(a, b, body.radius)))
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Slides the gap to the middle of the nearest clear stretch of its part, or else gives its strip room of its own. */
function mendFor(gap: Gap, survey: Survey): Fix | undefined {
  const plane = survey.own.get(gap.part);
  if (!plane) return undefined;
  const reach = distance(plane.box.min, plane.box.max);
  const stretches: Vec3[][] = [[]];
  for (const offset of linearSpace(-reach, reach, STEPS_ALONG)) {
    const at = addScaled(gap.at, gap.direction, offset);
    if (isOnMetal(plane, at, survey.settings.tolerance) && isClear({ ...gap, at }, plane, survey))
      stretches.at(-1)!.push(at);
    else stretches.push([]);
  }
  const middles = stretches.flatMap((points) => (points.length > 2 ? [points[points.length >> 1]] : []));
  const at = minBy(middles, (point) => distance(point, gap.at));
  if (at && !isClear(gap, plane, survey))
    return { kind: 'set', path: [...gap.path, 'at'], value: cleanPoint(at), label: 'Move the gap clear' };
  const body = survey.model.bodies.find(({ id }) => id === gap.part)!;
  const strip = connectorOf(body);
  const to = strip && fitToRoom(survey.model, strip, true, body);
  return to && !dequal(to, strip)
    ? { kind: 'reshape', part: body.id, to, label: 'Fit the strip to its room' }
    : undefined;
}

/** A gap works only if its cut ends on a free rim at both sides; else current flows round it. */
export function shortedGaps(survey: Survey): Warning[] {
  const { model, mesh, joints } = survey;
  const bySide = jointsBySide(joints);
  const onRim = new Set(
    joints.filter((joint) => joint.vertices.length === 2 && unknownsAt(joint) === 0).flatMap((joint) => joint.vertices),
  );
  const gaps: Gap[] = [...model.ports, ...model.loads];
  return [...mesh.ports, ...mesh.loads].flatMap((cut, i) => {
    const sides = cut
      .filter((side) => unknownsAt(bySide.get(sideKey(side))!) > 0)
      .map(({ element, corner }) => sideOf(mesh.elements[element], corner));
    const ends = [...groupBy(sides.filter((side) => side.length === 2).flat(), (vertex) => vertex)].filter(
      ([, uses]) => uses.length === 1,
    );
    const bridged = ends.find(([vertex]) => !onRim.has(vertex));
    if (!bridged) return [];
    const cause = `The gap is shorted: other metal bridges it at ${formatPoint(mesh.vertices[bridged[0]])}.`;
    const fix = mendFor(gaps[i], survey);
    return [
      {
        ...problemWith(
          gaps[i],
          cause,
          `Move the gap to where part ${quote(gaps[i].part)} stands free, or cut the other metal away.`,
        ),
        fix,
      },
    ];
  });
}

/** Metal against the side of a gap's length carries current past that part of its field, which shorts it. */
export function bypassedGaps({ model, own, planes, settings: { tolerance } }: Survey): Warning[] {
  return [...model.ports, ...model.loads].flatMap((gap) => {
    const part = own.get(gap.part);
    const ends = part ? endsOfGap(gap, part) : [];
    if (ends.length !== 2) return [];
    function touchAt(share: number): Vec3 | undefined {
      const [a, b] = [0, 1].map((side) => lerp(ends[0][side], ends[1][side], share));
      const beyond = (20 * tolerance) / distance(a, b);
      const isOther = (point: Vec3) =>
        !isOnMetal(part!, point, tolerance) && planes.some((plane) => isOnMetal(plane, point, tolerance));
      return [lerp(a, b, -beyond), lerp(a, b, 1 + beyond)].find(isOther);
    }
    // At the middle it is a plain short.
    const touch = touchAt(0.5) ? undefined : [0.03, 0.25, 0.75, 0.97].map(touchAt).find(Boolean);
    const cause =
      touch && `Other metal touches it within its length, at ${formatPoint(touch)}, and shorts that part of it.`;
    return cause ? [problemWith(gap, cause, 'Shorten the gap’s length, or cut the other metal away.')] : [];
  });
}
