// The EFIE between currents that are given by their moments on a grid: all of R, and the smooth part of X.
import { FREE_SPACE_OHMS } from '../design/units';
import { mirrored, type Image } from '../medium/medium';
import { kernels } from '../numerics/kernel-bindings';
import {
  addProduct,
  combineInScratch,
  copyOf,
  lowerHalfTimes,
  multiply,
  multiplySymmetric,
  scratchMatrix,
  scratchRows,
  scratchZeros,
  stack,
  subMatrix,
  zeros,
  type Matrix,
} from '../numerics/matrix';
import { range } from '../numerics/sequences';
import { add, scale, sub } from '../numerics/vector3';
import { place, withScratch } from '../numerics/wasm';
import type { Resolution } from './directions';
import type { ImagedSpace } from './imaged-space';
import { COMPONENTS, type GridMoments } from './moment-grid';
import { directionsFor } from './radiation-assembler';

/** The nodes as the kernels read them, for each image; and each component that is not zero, as nodes × count. */
function laidOut({ grid, count, byCloud }: GridMoments, { medium, extent: { centre } }: ImagedSpace) {
  const nodes = grid.flatMap(({ cloud, nodes: own }) => own.map((point) => ({ point, radius: cloud.radius })));
  const length = nodes.length + (nodes.length % 2);
  const tables = medium.greensFunction.map((image) => {
    const table = new Float64Array(4 * length);
    nodes.forEach(({ point, radius }, n) =>
      [...sub(mirrored(image, add(point, centre)), centre), radius ** 2].forEach(
        (value, run) => (table[run * length + n] = value),
      ),
    );
    return table;
  });
  const all = stack(...byCloud, zeros(length - nodes.length, COMPONENTS * count));
  const components = range(COMPONENTS)
    .map((axis) => ({ axis, moments: subMatrix(all, [0, length], [axis * count, (axis + 1) * count]) }))
    .filter(({ moments }) => moments.data.some(Boolean));
  return { length, tables, components };
}

const CHARGE = 3;

/** What an image does to a component of the current, or to the charge. */
const signOf = ({ sign, mirror }: Image, axis: number) => sign * (axis === CHARGE ? 1 : mirror[axis]);

/** k X at each wavenumber, count × count, for the kernel (cos kR − 1)/R. The rest of k X is linear in k². */
export function smoothReactances(moments: GridMoments, imaged: ImagedSpace, wavenumbers: number[]): Matrix[] {
  const { length, tables, components } = laidOut(moments, imaged);
  return wavenumbers.map((k) =>
    withScratch(() => {
      const byImage = scratchMatrix(tables.length, length * length);
      tables.forEach((table, i) =>
        kernels.smoothKernel({
          k,
          length,
          tests: place(tables[0]),
          sources: place(table),
          out: scratchRows(byImage, i, i + 1).address,
        }),
      );
      const total = scratchZeros(moments.count, moments.count);
      for (const { axis, moments: values } of components) {
        withScratch(() => {
          const signs = imaged.medium.greensFunction.map((image) => signOf(image, axis));
          const kernel = {
            ...(signs.length > 1 ? combineInScratch(byImage, signs) : byImage),
            rows: length,
            columns: length,
          };
          const factor = (FREE_SPACE_OHMS / (4 * Math.PI)) * (axis === CHARGE ? -1 : k * k);
          addProduct(total, factor, values, lowerHalfTimes(kernel, values), 'AtB');
        });
      }
      kernels.addTranspose({ order: total.rows, matrix: total.address, stride: total.rows });
      return copyOf(total);
    }),
  );
}

/** R at each wavenumber, count × count, from the far fields of the nodes. */
export function gridResistances(
  moments: GridMoments,
  imaged: ImagedSpace,
  wavenumbers: number[],
  resolution: Resolution,
): Matrix[] {
  const { length, tables, components } = laidOut(moments, imaged);
  const { count } = moments;
  return wavenumbers.map((k) => {
    const directions = directionsFor(imaged, k, resolution);
    // By direction, polarisation, and real or imaginary part.
    const fields = zeros(4 * directions.length, count);
    imaged.medium.greensFunction.forEach((image, i) =>
      withScratch(() => {
        const waves = place(Float64Array.from(directions.flatMap(({ along }) => scale(along, k))));
        const phases = scratchMatrix(2 * directions.length, length);
        kernels.planeWaves({ count: directions.length, waves, length, nodes: place(tables[i]), out: phases.address });
        for (const { axis, moments: values } of components.filter((component) => component.axis !== CHARGE)) {
          const { data } = multiply(phases, values);
          directions.forEach(({ first, second }, d) =>
            [first, second].forEach((polarisation, p) => {
              const [weight, from, to] = [
                signOf(image, axis) * polarisation[axis],
                2 * d * count,
                (4 * d + 2 * p) * count,
              ];
              for (let n = 0; n < 2 * count; n++) fields.data[to + n] += weight * data[from + n];
            }),
          );
        }
      }),
    );
    return multiplySymmetric(fields, fields, 'AtB');
  });
}
