// Assembles R = SᵀS = (k²η / 16π²) ∮ Fₘ* · Fₙ dΩ, in ohms, from the far field Fₙ of each basis function.
import { FREE_SPACE_OHMS } from '../design/units';
import { radiatedShare } from '../medium/medium';
import { pivotedGramSchmidt, type RankCut } from '../numerics/decompositions';
import { kernels } from '../numerics/kernel-bindings';
import {
  DIRECTION_FIELDS,
  dofCorner,
  dofIndex,
  dofOwner,
  FAR_FIELD_FIELDS,
  OUTWARD,
  pairedSize,
  POLARISATIONS,
} from '../numerics/kernels/layouts';
import {
  addProduct,
  multiply,
  multiplySymmetric,
  scratchMatrix,
  scratchRows,
  type Matrix,
  type ScratchMatrix,
} from '../numerics/matrix';
import { packPairs } from '../numerics/paired-records';
import { chunksOf, type Interval } from '../numerics/sequences';
import { sumOf, type SymmetricOperator } from '../numerics/symmetric-operator';
import { place, reserve, withScratch } from '../numerics/wasm';
import { hemisphere, type Direction, type Extent, type Resolution } from './directions';
import { placeElements, tablesOf, type ImagedSpace } from './imaged-space';

/** R is summed over this many directions at a time, which takes 4 kB for each basis function. */
const BATCH = 128;

export function directionsFor({ extent, medium }: ImagedSpace, k: number, resolution: Resolution): Direction[] {
  return hemisphere(extent, k, resolution, (k * Math.sqrt(FREE_SPACE_OHMS * radiatedShare(medium))) / (4 * Math.PI));
}

/** Sᵀ for some directions, in the caller's scratch scope: row n holds ∫ fₙ · ê exp(jk r̂ · r), images included. */
export function farFields(imaged: ImagedSpace, k: number, directions: Direction[]): ScratchMatrix {
  const packed = packPairs(directions, DIRECTION_FIELDS, ({ along, first, second }, put) => {
    put(OUTWARD, ...along);
    put(POLARISATIONS, ...first, ...second);
  });
  const { order } = imaged.tiling;
  const { starts, dofs, weights } = imaged.space.localToGlobal;
  const meshDofs = dofs.map((dof) => dofIndex(order[dofOwner(dof)], dofCorner(dof)));
  const fields = scratchMatrix(imaged.space.size, pairedSize(directions.length, FAR_FIELD_FIELDS));
  withScratch(() =>
    kernels.farFields({
      k,
      ...placeElements(tablesOf(imaged)),
      elementStarts: place(starts),
      globalDofs: place(meshDofs),
      globalWeights: place(weights),
      functionCount: fields.rows,
      directionPairs: Math.ceil(directions.length / 2),
      directions: place(packed),
      out: fields.address,
      work: reserve(imaged.space.shapeCount * fields.columns),
    }),
  );
  return fields;
}

function resistanceToward(imaged: ImagedSpace, k: number, directions: Direction[]): SymmetricOperator {
  const withFields = <T>(work: (fields: ScratchMatrix) => T) =>
    withScratch(() => work(farFields(imaged, k, directions)));
  const part = (fields: ScratchMatrix, rows: Interval) => scratchRows(fields, ...rows);
  return {
    size: imaged.space.size,
    fillBlock: (target, { rows, columns, upperOnly }) =>
      withFields((fields) => addProduct(target, 1, part(fields, rows), part(fields, columns), 'ABt', upperOnly)),
    apply: (vectors) => withFields((fields) => multiply(multiply(vectors, fields), fields, 'ABt')),
    project(basis) {
      const radiated = withFields((fields) => multiply(basis, fields));
      return multiplySymmetric(radiated, radiated, 'ABt');
    },
  };
}

/** R at the wavenumber k, in rad/m. */
export function resistanceOperator(imaged: ImagedSpace, k: number, resolution: Resolution): SymmetricOperator {
  const batches = chunksOf(directionsFor(imaged, k, resolution), BATCH);
  return sumOf(batches.map((batch) => resistanceToward(imaged, k, batch)));
}

/** The quadrature must err well below the cut, which is itself relative to a mode that may be weak. */
const resolutionFor = ({ relative }: Required<RankCut>): Resolution => ({
  modes: relative.step,
  weakest: 1e-4 * relative.ratio ** 1.2,
});

/** S, rank × N in √Ω, with as few rows as the cut allows. */
export function radiationFactor(imaged: ImagedSpace, k: number, cut: Required<RankCut>): Matrix {
  const directions = directionsFor(imaged, k, resolutionFor(cut));
  return withScratch(() => pivotedGramSchmidt(farFields(imaged, k, directions), cut).coordinates);
}

/** The rows of S before `radiationFactor` compresses it. */
export const farFieldCount = (extent: Extent, k: number, cut: Required<RankCut>) =>
  pairedSize(hemisphere(extent, k, resolutionFor(cut), 1).length, FAR_FIELD_FIELDS);
