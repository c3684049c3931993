// A symmetric matrix that couples no two of some subspaces, factored as one block for each.
import { addSparseTimes, rowCount, sparseTimes, type Subspace } from './compressed-rows';
import { factorSymmetric, type Factorise } from './factorisation';
import { entry, fromRows, scratchZeros, transpose, transposedInScratch } from './matrix';
import { seededRandom, sum } from './sequences';
import type { SymmetricOperator } from './symmetric-operator';
import { withScratch } from './wasm';

/** Each block of a matrix, in the caller's scratch scope. */
export function blocksOf(matrix: Pick<SymmetricOperator, 'addBlocks'>, subspaces: Subspace[]) {
  const blocks = subspaces.map(({ basis }) => scratchZeros(rowCount(basis), rowCount(basis)));
  matrix.addBlocks!(blocks, subspaces);
  return blocks;
}

/** Of the reaction within a subspace. */
const NEGLIGIBLE_COUPLING = 1e-10;

/** By a random vector from each. */
export function keepsApart(matrix: SymmetricOperator, subspaces: Subspace[]): boolean {
  const random = seededRandom(1);
  const vectors = subspaces.map(({ basis, transposed }) => {
    const amounts = new Float64Array(rowCount(basis)).map(() => random() - 0.5);
    return withScratch(
      () => transpose(sparseTimes(transposed, { rows: amounts.length, columns: 1, data: amounts })).data,
    );
  });
  const reactions = matrix.project(fromRows(vectors));
  const own = sum(vectors.map((_, i) => Math.abs(entry(reactions, i, i))));
  return reactions.data.every(
    (value, at) => at % (vectors.length + 1) === 0 || Math.abs(value) <= NEGLIGIBLE_COUPLING * own,
  );
}

export const blockDiagonalLdl =
  (subspaces: Subspace[]): Factorise =>
  (matrix) => {
    const factors = blocksOf(matrix, subspaces).map(factorSymmetric);
    if (!factors.every((block) => block !== null)) return null;
    return {
      negativeInertia: sum(factors.map(({ negativeInertia }) => negativeInertia)),
      solve: (rows) =>
        withScratch(() => {
          const [sides, solved] = [transposedInScratch(rows), scratchZeros(rows.columns, rows.rows)];
          subspaces.forEach(({ basis, transposed }, i) =>
            withScratch(() => {
              const part = sparseTimes(basis, sides);
              factors[i].solveColumns(part);
              addSparseTimes(solved, transposed, part);
            }),
          );
          return transpose(solved);
        }),
    };
  };
