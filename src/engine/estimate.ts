// How long a solve will take, from the rates that docs/performance.md records.
import type { Meshed } from '../analysis/solved';
import { wavenumber } from '../design/units';
import { isTriangle } from '../mesh/mesh';
import { EXACT, isTiled } from '../modes/full-solve';

const FLOPS = 16e9;
/**
 * For each entry of X: to fill it, and to factor it in tiles for an anchor. Exact tiles have over twice the rank. A board
 * also iterates for its losses.
 */
const SECONDS_PER_ENTRY = { fill: 14e-9, tiles: 14e-9, exactTiles: 60e-9, soil: 300e-9, board: 18e-9 };
/** Beyond this the tiles' N³ part shows. */
const QUADRATIC_UP_TO = 20_000;
/** For each unknown, once on each worker: the near pairs, and a dielectric's energy. */
const SETUP_SECONDS = { metal: 1.2e-4, dielectric: 2.5e-4 };
/** Rows of the band model's basis and of the radiation factor S. */
const TYPICAL = { basis: 50, basisPerExcitation: 3.2, radiation: 100 };
/** Of one number of the far fields: to integrate it, and to take a row of S out of it. */
const SECONDS_PER_FAR_FIELD = { integral: 5e-9, perRow: 3e-10 };

export interface Size {
  unknowns: number;
  /** The rows of S before it is compressed. */
  farFields: number;
  /** The terms of the Green's function. */
  images: number;
  excitations: number;
  hasDielectric: boolean;
  /** Whether soil adds a dense complex matrix. */
  hasSoil?: boolean;
  /** For the modes of a part, the background is filled and factored too, and X is applied once more. */
  hasBackground?: boolean;
}

/** Layers of cells and their thin rims raise the ranks of tiles. */
export const rankFactor = ({ hasDielectric }: Size) => (hasDielectric ? 2.5 : 1);

/** An image shares the gathering of rows with its source. */
const fillSeconds = ({ unknowns, images }: Size) => SECONDS_PER_ENTRY.fill * unknowns ** 2 * (0.3 + 0.7 * images);

const farFieldSeconds = ({ unknowns, farFields }: Size) =>
  unknowns * farFields * (SECONDS_PER_FAR_FIELD.integral + TYPICAL.radiation * SECONDS_PER_FAR_FIELD.perRow);

function factorSeconds(size: Size, precision: number): number {
  const { unknowns } = size;
  if (!isTiled(unknowns, precision)) return (unknowns ** 3 / 3 + 2 * TYPICAL.radiation * unknowns ** 2) / FLOPS;
  const perEntry = precision > EXACT ? SECONDS_PER_ENTRY.tiles : SECONDS_PER_ENTRY.exactTiles;
  return perEntry * rankFactor(size) * unknowns ** 2 * Math.sqrt(Math.max(1, unknowns / QUADRATIC_UP_TO));
}

export const setupSeconds = ({ unknowns, hasDielectric }: Size) =>
  unknowns * SETUP_SECONDS[hasDielectric ? 'dielectric' : 'metal'];

export const soilSeconds = ({ unknowns, hasSoil }: Size) =>
  hasSoil ? 0.02 + SECONDS_PER_ENTRY.soil * unknowns ** 2 : 0;

export const fullSolveSeconds = (size: Size, precision: number) =>
  (size.hasBackground ? 3 : 1) * (fillSeconds(size) + factorSeconds(size, precision)) +
  2 * soilSeconds(size) +
  (size.hasDielectric ? SECONDS_PER_ENTRY.board * size.unknowns ** 2 : 0) +
  Math.max(3e-5 * size.unknowns, farFieldSeconds(size));

/** Of the first anchors' time, from so many seconds on. Over a third of boards need more anchors, which takes as long again. */
const RESERVE = { share: 0.5, fromSeconds: 10 };

export const reserveSeconds = ({ hasDielectric }: Size, anchorSeconds: number) =>
  hasDielectric && anchorSeconds > RESERVE.fromSeconds ? RESERVE.share * anchorSeconds : 0;

const orderOf = ({ unknowns, excitations }: Size) =>
  Math.min(unknowns, TYPICAL.basis + TYPICAL.basisPerExcitation * excitations);

export const filledNodeSeconds = (size: Size) => fillSeconds(size) + (orderOf(size) * size.unknowns ** 2) / FLOPS;

export const nodeSeconds = (size: Size) =>
  filledNodeSeconds(size) +
  size.unknowns * size.farFields * (SECONDS_PER_FAR_FIELD.integral + (2 * orderOf(size)) / FLOPS);

export const gridSeconds = ({ unknowns }: Size) => 0.08 + 3e-5 * unknowns;

export const basisSeconds = ({ unknowns }: Size) => 5e-5 * unknowns;

/** Tracking, root finding and the reported points, in the band model. */
export const sweepSeconds = (size: Size) => 0.15 + 6e-7 * orderOf(size) ** 3;

/** Whether a grid is likely to spare fills, before its size is known. */
export const isFinelyMeshed = ({ mesh, unknowns, diameter, girth }: Meshed, hertz: number) =>
  mesh.elements.some(isTriangle) &&
  (3 + 2.5 * wavenumber(hertz) * diameter) * (3 + 2.5 * wavenumber(hertz) * girth) < 0.9 * unknowns;
