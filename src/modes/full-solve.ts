// One frequency with the whole matrix.
import { wavenumber } from '../design/units';
import type { Mesh } from '../mesh/mesh';
import { blockDiagonalLdl, keepsApart } from '../numerics/block-diagonal';
import { lostLevel, type RankCut } from '../numerics/decompositions';
import { denseLdl, type Factorise } from '../numerics/factorisation';
import { stack, type Matrix } from '../numerics/matrix';
import { denseOperator } from '../numerics/symmetric-operator';
import { tiledLdl } from '../numerics/tiled-ldl';
import { forgetKept } from '../numerics/wasm';
import { backgroundOf } from '../solver/background';
import type { Circuit } from '../solver/circuit';
import { Efie, efieOf, reactanceScale } from '../solver/efie';
import { incidentRows } from '../solver/incident';
import { lossesOf, reactanceOf, soilLosses, termsOf, type Term } from '../solver/operator';
import { skyForm } from '../solver/soil/sky';
import { soilImpedance } from '../solver/soil/soil-assembler';
import { narrowElementWidths } from '../solver/tiled-space';
import { candidatesFor, solveEigenproblem, SPARE_MODES, type ModeSet } from './eigenproblem';

/** The share of the weakest wanted mode's radiation that may be lost: for results, and for spanning a basis. */
export const EXACT = 1e-11;
export const ROUGH = 1e-6;

export const radiationCut = (modes: number, precision: number): Required<RankCut> => ({
  floor: 0,
  relative: { step: modes + SPARE_MODES, ratio: precision },
});

export interface FullSolveOptions {
  precision?: number;
  factorise?: Factorise;
}

/** From so many unknowns on, tiles of low rank are quicker than the whole matrix. */
const FEWEST_TILED = { rough: 1300, exact: 3000 };
/** What may be cut from a row of a tile, as a share of a small loop's reactance there, for a precision of 1. */
const TILE_CUT = 500;
/** Likewise, for the correction that losses make. */
const LOSS_TOLERANCE = 10;

export const isTiled = (unknowns: number, precision: number) =>
  unknowns >= FEWEST_TILED[precision > EXACT ? 'rough' : 'exact'];

export function factorisationFor({ imaged }: Efie, frequencyHz: number, precision: number): Factorise {
  if (!isTiled(imaged.space.size, precision)) return denseLdl;
  // Charges give X its diagonal. A loop has none, and stores only (k × the width of its elements)² as much.
  const phases = narrowElementWidths(imaged).map((width) => Math.min(1, wavenumber(frequencyHz) * width));
  const cut = TILE_CUT * precision * reactanceScale(frequencyHz);
  return tiledLdl(imaged.tiling, (tile, other) => cut * phases[tile] * phases[other]);
}

/** If the body is symmetric, and so are its reactive loads. */
function factorisationByClasses(efie: Efie, terms: Term[], frequencyHz: number): Factorise | undefined {
  const subspaces = efie.classes?.subspaces;
  if (!subspaces || backgroundOf(efie.mesh)) return undefined;
  const added = terms.flatMap((term) => (term !== efie && term.reactanceAt?.(frequencyHz)) || []);
  return added.every((term) => keepsApart(term, subspaces)) ? blockDiagonalLdl(subspaces) : undefined;
}

/** Currents are in the mesh's basis. */
export function solveInFull(
  mesh: Mesh,
  circuit: Circuit,
  frequencyHz: number,
  modes: number,
  { precision = EXACT, factorise }: FullSolveOptions = {},
): ModeSet {
  forgetKept();
  const [efie, terms, cut] = [efieOf(mesh), termsOf(mesh, circuit), radiationCut(modes, precision)];
  const radiation = efie.radiationFactorAt(frequencyHz, cut);
  const excitations = stack(efie.gaps, incidentRows(efie.mesh, circuit, frequencyHz));
  const soil = excitations.rows > 0 ? circuit.soil : undefined;
  const ofSoil = soil && !soil.isMininec ? soilImpedance(efie.mesh, soil, frequencyHz) : [];
  const problem = {
    frequencyHz,
    reactance: reactanceOf(terms, frequencyHz),
    radiation,
    radiationError: lostLevel(radiation, cut),
    excitations,
    background: backgroundOf(efie.mesh),
    losses: [...lossesOf(terms, frequencyHz), ...soilLosses(ofSoil.map(denseOperator))],
    skyFormOf: soil && ((currents: Matrix) => skyForm(efie.mesh, soil, frequencyHz, currents)),
    lossTolerance: LOSS_TOLERANCE * precision,
  };
  factorise ??= factorisationByClasses(efie, terms, frequencyHz) ?? factorisationFor(efie, frequencyHz, precision);
  return solveEigenproblem(problem, candidatesFor(modes), factorise);
}
