// Most nodes of the series without a fill. On a grid, k X is right but for what lies between close elements, and that
// is so nearly a quadratic in k² that three fills give it at every node. docs/theory.md derives this.
import { wavenumber } from '../design/units';
import type { Mesh } from '../mesh/mesh';
import { besselCutoff, lagrangeWeights } from '../numerics/chebyshev';
import { scaled, type Matrix } from '../numerics/matrix';
import { range } from '../numerics/sequences';
import { packUpper } from '../numerics/symmetric-operator';
import { Efie, efieOf } from '../solver/efie';
import { gridResistances, smoothReactances } from '../solver/grid-reactions';
import { coarsened, gridOn, momentsOn, nodeCountOf, type GridMoments } from '../solver/moment-grid';
import { nodeResolution, type NodeSample, type Piece } from './band-nodes';

const FILLED_NODES = 3;
/** Of a plane wave, interpolated on the grid: for the far fields of the weakest modes, and for the reactance. */
const WAVE_TOLERANCE = { resistance: 1e-10, reactance: 1e-6 };
/** Along an axis, for each radian across the body. What is left of the kernel is not smooth at R = 0, but goes as R³. */
const NODES_PER_RADIAN = 2.5;
/**
 * The error is judged by a grid with this share of the nodes along each axis, and by one with a node fewer still, since
 * either may agree by chance. Each errs several times as much as the grid in use.
 */
const CHECK_COARSENING = 0.75;
/** With fewer, fills are as quick. */
const FEWEST_UNKNOWNS = 600;
/** Beyond these shares of the unknowns, the grids for R and for X cost as much as the fills that they spare. */
const MOST_NODES = { resistance: 1.5, reactance: 0.55 };

export interface GridSamples {
  /** At each node. The reactance is only its smooth part. */
  samples: NodeSample[];
  /** What each coarser grid would change in f X, at the node where that is most. */
  errors: Float64Array[];
}

/** The nodes that are nearest to those of a series with only so many. */
export const filledNodes = ({ nodesHz }: Piece) =>
  range(FILLED_NODES).map((i) => Math.floor(((i + 0.5) * nodesHz.length) / FILLED_NODES));

function gridsFor(efie: Efie, { stopHz }: Piece) {
  const k = wavenumber(stopHz);
  const forReactance = (half: number) =>
    Math.max(besselCutoff(k * half, WAVE_TOLERANCE.reactance), Math.ceil(NODES_PER_RADIAN * 2 * k * half) + 3);
  return {
    resistance: gridOn(efie.clouds, (half) =>
      Math.max(
        forReactance(half),
        besselCutoff(k * half, WAVE_TOLERANCE.resistance * Math.min(1, k * efie.imaged.extent.diameter)),
      ),
    ),
    reactance: gridOn(efie.clouds, forReactance),
    checks: [0, 1].map((fewer) =>
      gridOn(efie.clouds, (half) => Math.max(2, Math.floor(CHECK_COARSENING * forReactance(half)) - fewer)),
    ),
  };
}

export function suitsGrid(mesh: Mesh, piece: Piece): boolean {
  const efie = efieOf(mesh);
  // A wire's current is a line, whose reaction with itself a grid follows too slowly.
  const isMostlyWire = 2 * efie.space.support.filter(({ radius }) => radius > 0).length > efie.space.support.length;
  if (piece.nodesHz.length < 2 * FILLED_NODES || efie.space.size < FEWEST_UNKNOWNS || isMostlyWire) return false;
  const grids = gridsFor(efie, piece);
  return (['resistance', 'reactance'] as const).every(
    (use) => nodeCountOf(grids[use]) < MOST_NODES[use] * efie.space.size,
  );
}

/** `smooth` at a node, plus the quadratic in f² through `rests` at the filled nodes. */
function withRest(piece: Piece, node: number, smooth: Float64Array, rests: Float64Array[]): Float64Array {
  const squareAt = (i: number) => (piece.nodesHz[i] / piece.stopHz) ** 2;
  const whole = smooth.slice();
  // Without the kernels, which the calling thread has no other reason to load.
  lagrangeWeights(filledNodes(piece).map(squareAt))(squareAt(node)).forEach((weight, n) => {
    for (let i = 0, rest = rests[n]; i < whole.length; i++) whole[i] += weight * rest[i];
  });
  return whole;
}

const difference = (a: Float64Array, b: Float64Array) => a.map((value, i) => value - b[i]);

export function sampleOnGrid(mesh: Mesh, basis: Matrix, piece: Piece, modes: number): GridSamples {
  const { imaged } = efieOf(mesh);
  const grids = gridsFor(efieOf(mesh), piece);
  const wavenumbers = piece.nodesHz.map(wavenumber);
  const fine = momentsOn(grids.resistance, imaged, basis);
  const moments = coarsened(fine, grids.reactance);
  const smoothAt = (on: GridMoments, nodes: number[]) =>
    smoothReactances(
      on,
      imaged,
      nodes.map((i) => wavenumbers[i]),
    ).map((matrix) => scaled(packUpper(matrix), 1 / wavenumber(1)));
  const smooth = smoothAt(moments, range(wavenumbers.length));
  // The first node is at the top of the band, and the farthest from a filled one.
  const checked = [0, ...filledNodes(piece)];
  const errors = grids.checks.map((grid) => {
    const changes = smoothAt(coarsened(moments, grid), checked).map((coarse, i) =>
      difference(coarse, smooth[checked[i]]),
    );
    return withRest(
      piece,
      0,
      changes[0],
      changes.slice(1).map((change) => scaled(change, -1)),
    );
  });
  return {
    samples: gridResistances(fine, imaged, wavenumbers, nodeResolution(modes)).map((resistance, i) => ({
      reactance: smooth[i],
      resistance: scaled(packUpper(resistance), piece.nodesHz[i] ** -2),
    })),
    errors,
  };
}

/** `filled` holds f X at the filled nodes. */
export function completeSamples(piece: Piece, { samples }: GridSamples, filled: Float64Array[]): NodeSample[] {
  const rests = filledNodes(piece).map((node, i) => difference(filled[i], samples[node].reactance));
  return samples.map((sample, node) => ({ ...sample, reactance: withRest(piece, node, sample.reactance, rests) }));
}
