// How long a solve will take, from the rates that docs/performance.md records.
import type { Meshed } from '../analysis/solved';
import { wavenumber } from '../design/units';

const FLOPS = 16e9;
const SECONDS_PER_ENTRY = 14e-9;
/** Rows of the band model's basis and of the radiation factor S. */
const TYPICAL = { basis: 70, radiation: 100 };
/** Tracking, root finding and the reported points, in the band model. */
export const SWEEP_SECONDS = 0.25;
/** Of one number of the far fields: to integrate it, and to take a row of S out of it. */
const SECONDS_PER_FAR_FIELD = { integral: 5e-9, perRow: 3e-10 };

export interface Size {
  unknowns: number;
  /** The rows of S before it is compressed. */
  farFields: number;
  /** The terms of the Green's function. */
  images: number;
}

/** An image shares the gathering of rows with its source. */
const fillSeconds = ({ unknowns, images }: Size) => SECONDS_PER_ENTRY * unknowns ** 2 * (0.3 + 0.7 * images);

const farFieldSeconds = ({ unknowns, farFields }: Size) =>
  unknowns * farFields * (SECONDS_PER_FAR_FIELD.integral + TYPICAL.radiation * SECONDS_PER_FAR_FIELD.perRow);

export const fullSolveSeconds = (size: Size) =>
  fillSeconds(size) +
  (size.unknowns ** 3 / 3 + 3 * TYPICAL.radiation * size.unknowns ** 2) / FLOPS +
  Math.max(6e-5 * size.unknowns, farFieldSeconds(size));

export const nodeSeconds = (size: Size) =>
  fillSeconds(size) + (2 * TYPICAL.basis * size.unknowns ** 2) / FLOPS + 2e-5 * size.unknowns;

export const basisSeconds = ({ unknowns }: Size) => 3e-5 * unknowns;

export const gridSeconds = ({ unknowns }: Size) => 0.03 + 4e-5 * unknowns;

/** Whether a grid is likely to spare fills, before its size is known. */
export const isFinelyMeshed = ({ unknowns, diameter, girth }: Meshed, hertz: number) =>
  (4 + 2 * wavenumber(hertz) * diameter) * (4 + 2 * wavenumber(hertz) * girth) < 0.6 * unknowns;
