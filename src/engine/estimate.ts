// What a solve will cost, from the rates that docs/performance.md records.
import { wavenumber } from '../design/units';

const FLOPS = 16e9;
const SECONDS_PER_ENTRY = 14e-9;
/** Rows of the band model's basis and of the radiation factor S. */
const TYPICAL = { basis: 70, radiation: 100 };
/** Tracking, root finding and the reported points, in the band model. */
export const SWEEP_SECONDS = 0.25;
/** A worker's code and heap. */
const BASE_BYTES = 80e6;
/** All workers together stay within this. */
const MEMORY_BUDGET_BYTES = 3e9;

export interface Size {
  unknowns: number;
  /** In metres, images included. */
  diameter: number;
  ground: boolean;
}

const fillSeconds = ({ unknowns, ground }: Size) => SECONDS_PER_ENTRY * unknowns ** 2 * (ground ? 1.7 : 1);

export const fullSolveSeconds = (size: Size) =>
  fillSeconds(size) +
  (size.unknowns ** 3 / 3 + 3 * TYPICAL.radiation * size.unknowns ** 2) / FLOPS +
  6e-5 * size.unknowns;

export const nodeSeconds = (size: Size) =>
  fillSeconds(size) + (2 * TYPICAL.basis * size.unknowns ** 2) / FLOPS + 2e-5 * size.unknowns;

export const basisSeconds = ({ unknowns }: Size) => 3e-5 * unknowns;

/** One matrix and the far fields. */
export const bytesPerWorker = ({ unknowns, diameter }: Size, stopHz: number) =>
  BASE_BYTES + 8 * unknowns * (unknowns + 2 * (wavenumber(stopHz) * diameter + 12) ** 2);

export const workersThatFit = (size: Size, stopHz: number) =>
  Math.max(1, Math.floor(MEMORY_BUDGET_BYTES / bytesPerWorker(size, stopHz)));
