// The reactance between two elements of an array that are close, by the same integrals as within one body.
import { posed, type Pose } from '../../design/array';
import { mirrorOf, withImages } from '../../medium/medium';
import type { Mesh } from '../../mesh/mesh';
import { row, rowsOf, subMatrix, zeros, type Matrix } from '../../numerics/matrix';
import { distance, ORIGIN } from '../../numerics/vector3';
import { extentOf } from '../directions';
import { ballOf } from '../element-table';
import { tablesOf, inMedium } from '../imaged-space';
import { integrateNearPairs } from '../near-pairs';
import { reactanceOperator } from '../reactance-assembler';
import { joinedSpace, spaceOf } from '../space';

/** Some currents on an element, one per row. */
export interface ElementCurrents {
  mesh: Mesh;
  currents: Matrix;
}

/** X J on the first element for each current of the second, which stands at `pose`; and the other way round. */
export function nearFieldsBetween(first: ElementCurrents, second: ElementCurrents, pose: Pose, k: number): Matrix[] {
  const [own, other, { medium }] = [spaceOf(first.mesh), spaceOf(second.mesh), first.mesh];
  const moved = other.support.map((element) => ({
    ...element,
    corners: element.corners.map((corner) => posed(pose, corner)),
    normal: posed({ ...pose, shift: ORIGIN }, element.normal),
  }));
  const points = [...first.mesh.vertices, ...second.mesh.vertices.map((vertex) => posed(pose, vertex))];
  const imaged = inMedium(
    joinedSpace(own, other, moved),
    medium,
    extentOf(withImages(medium, points), mirrorOf(medium)),
  );
  const count = second.currents.rows;
  const currents = zeros(count + first.currents.rows, own.size + other.size);
  rowsOf(second.currents).forEach((current, i) => row(currents, i).set(current, own.size));
  rowsOf(first.currents).forEach((current, i) => row(currents, count + i).set(current));
  const fields = reactanceOperator(imaged, integrateNearPairs(tablesOf(imaged)), k).apply(currents);
  return [
    subMatrix(fields, [0, count], [0, own.size]),
    subMatrix(fields, [count, fields.rows], [own.size, fields.columns]),
  ];
}

/** Whether any two of their cells come within reach of each other. */
export function areEntangled(first: Mesh, second: Mesh, pose: Pose): boolean {
  const [own, others] = [first, second].map((mesh) =>
    spaceOf(mesh).support.map(({ corners, radius }) => ({ ...ballOf(corners), radius })),
  );
  return others.some((other) => {
    const centre = posed(pose, other.centre);
    return own.some((each) => distance(each.centre, centre) < each.reach + other.reach + each.radius + other.radius);
  });
}
