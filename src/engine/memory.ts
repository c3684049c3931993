// What a solve needs in memory, and its refusal before any work if that is more than there can be.
import type { Meshed } from '../analysis/solved';
import { InputError, placeIn } from '../design/problem';
import { formatHz, tidy, wavenumber } from '../design/units';
import { firstAnchors } from '../modes/band-basis';
import { candidatesFor } from '../modes/eigenproblem';
import { EXACT, isTiled, radiationCut } from '../modes/full-solve';
import type { SweepRequest } from '../modes/sweep';
import { farFieldCount } from '../solver/radiation-assembler';
import { mayHaveClasses, MOST_CLASS_ENTRIES } from '../solver/symmetry-classes';
import { tileSizeFor } from '../solver/tiled-space';
import { rankFactor, type Size } from './estimate';

/** WebAssembly addresses 4.29 GB; the rest is for element tables and near pairs. */
export const MOST_KERNEL_BYTES = 4.1e9;
/** Results are held by a worker and by its caller, on JavaScript heaps that end near 4 GB. */
const MOST_RESULT_BYTES = 2e9;
/** Fewer workers run at once if all together would need more than this. */
const SHARED_BYTES = 3e9;
/** A worker's code and heap. */
const BASE_BYTES = 80e6;
/** The mesh, its functions and their near pairs; and a dielectric's energy, which couples cells a few thicknesses apart. */
const BYTES_PER_UNKNOWN = { metal: 6000, dielectric: 30_000 };
/** A complex number as a pair, with its place in a list; and an empty typed array. */
const [COMPLEX_BYTES, ARRAY_BYTES] = [80, 200];
/** About how many frequencies tracking keeps beside the reported ones. */
const TRACKING_SAMPLES = 60;

/** The rows of S before it is compressed, at the top of the band. */
export const farFieldsOf = (meshed: Meshed, { band, modes }: Pick<SweepRequest, 'band' | 'modes'>, precision: number) =>
  farFieldCount(meshed, wavenumber(band.stopHz), radiationCut(modes, precision));

/** The mean rank of distant tiles on a plate, for anchors and for results. Where tiles are few, most are neighbours. */
const TILE_RANK = { rough: 20, exact: 45, neighbours: 12 };

/** In numbers. Tiles need their diagonal blocks, two panels and the two factors of each pair. A symmetric body's classes are held whole. */
function factorEntries(size: Size, precision: number): number {
  const { unknowns, farFields } = size;
  if (!isTiled(unknowns, precision)) return unknowns ** 2;
  const side = tileSizeFor(unknowns);
  const tiles = unknowns / side;
  const staticRank = TILE_RANK[precision > EXACT ? 'rough' : 'exact'] * rankFactor(size);
  // A tile that is wavelengths across also passes waves, in step with its side.
  const rank = staticRank * (1 + TILE_RANK.neighbours / tiles) + Math.sqrt(farFields / tiles);
  const ofClasses = mayHaveClasses(unknowns) ? Math.min(unknowns ** 2 / 2, MOST_CLASS_ENTRIES) : 0;
  return Math.max(ofClasses, unknowns * (3 * side + tiles * Math.min(side, rank)));
}

/** A mesh samples the current so much more finely than the wavelength that S's rank is a small share of its unknowns. */
const radiationRank = ({ unknowns, farFields }: Size) => Math.min(unknowns / 4 + 200, farFields / 4 + 50, unknowns);

/** The larger of a full solve's two stages: the far fields with room for their factors, then X with copies of S. */
export function fullSolveBytes(size: Size, precision: number): number {
  const { unknowns, farFields, excitations } = size;
  const compressing = unknowns * farFields + Math.min(unknowns, farFields) * (unknowns + farFields);
  return 8 * Math.max(compressing, factorEntries(size, precision) + 2 * unknowns * (radiationRank(size) + excitations));
}

/** Its matrix is complex and held whole. */
const soilBytes = ({ unknowns, hasSoil }: Size) => (hasSoil ? 16 * unknowns ** 2 : 0);

/** As a process sees it. The room reserved for the factors of the far fields is hardly touched, and S has copies on the heap. */
export const residentBytes = (size: Size, precision: number) =>
  BASE_BYTES +
  BYTES_PER_UNKNOWN[size.hasDielectric ? 'dielectric' : 'metal'] * size.unknowns +
  2 * soilBytes(size) +
  8 * Math.max(size.unknowns * size.farFields, factorEntries(size, precision)) +
  8 * 6 * size.unknowns * (radiationRank(size) + size.excitations);

export const workersThatFit = (bytesEach: number, deviceBytes: number) =>
  Math.max(1, Math.floor(Math.min(SHARED_BYTES, deviceBytes) / bytesEach));

/** Spanning the anchors' currents takes those currents, and as much again for each of two factors. */
function basisBytes({ unknowns, diameter }: Meshed, { band, modes }: SweepRequest, excitations: number): number {
  const snapshots = firstAnchors(band, { diameter, unknowns }).length * (candidatesFor(modes) + 2 * excitations);
  return 8 * (snapshots * unknowns + Math.min(snapshots, unknowns) * (snapshots + unknowns));
}

function resultBytes({ unknowns }: Meshed, request: SweepRequest, excitations: number): number {
  const order = Math.min(unknowns, 50 + 4 * request.modes + 8 * excitations);
  const matrices = 2 * COMPLEX_BYTES * excitations ** 2;
  const details =
    excitations * (16 * order + 2 * ARRAY_BYTES) +
    candidatesFor(request.modes) * (ARRAY_BYTES + COMPLEX_BYTES * excitations);
  const points = request.frequenciesHz.length;
  return (points + TRACKING_SAMPLES) * matrices + (TRACKING_SAMPLES + (request.withDetails ? points : 0)) * details;
}

const gigabytes = (bytes: number) => `${tidy(bytes / 1e9, 2)} GB`;
const count = (value: number) => value.toLocaleString('en-US');

/** `what` is put off, because the first use of a locale takes as long as a small solve. */
function requireWithin(limit: number, bytes: number, key: string, what: () => string, remedy: string): void {
  if (bytes <= limit) return;
  const cause = `${what()} would need ${gigabytes(bytes)} of memory; the limit is ${gigabytes(limit)}.`;
  throw new InputError({ place: placeIn({}, ['sweep', key]), path: ['sweep', key], cause, remedy });
}

export function requireRoomToSolve(
  meshed: Meshed,
  request: SweepRequest,
  size: Size,
  precision: number,
  deviceBytes: number,
): void {
  const [{ unknowns, diameter }, { excitations }] = [meshed, size];
  const { band, frequenciesHz, modes } = request;
  const across = tidy((wavenumber(band.stopHz) * diameter) / (2 * Math.PI), 3);
  requireWithin(
    MOST_KERNEL_BYTES,
    fullSolveBytes(size, precision),
    'stopHz',
    () => `At ${formatHz(band.stopHz)} the design is ${across} wavelengths across, and its ${count(unknowns)} unknowns`,
    'Lower the top of the band, choose a coarser mesh, or leave out the most distant parts.',
  );
  requireWithin(
    SHARED_BYTES,
    2 * soilBytes(size),
    'stopHz',
    () => `Over soil, ${count(unknowns)} unknowns`,
    'Lower the top of the band, choose a coarser mesh, or take the MININEC convention.',
  );
  requireWithin(
    MOST_RESULT_BYTES,
    resultBytes(meshed, request, excitations),
    'points',
    () =>
      `The results of ${count(frequenciesHz.length)} points, ${modes} modes and ${count(excitations)} ports and loads`,
    'Ask for fewer points or modes, or use fewer ports and loads.',
  );
  requireWithin(
    MOST_KERNEL_BYTES,
    basisBytes(meshed, request, excitations),
    'startHz',
    () =>
      `Following ${modes} modes of ${count(unknowns)} unknowns from ${formatHz(band.startHz)} to ${formatHz(band.stopHz)}`,
    'Solve the band in narrower pieces, or ask for fewer modes.',
  );
  // A tab that asks for more than a phone has is killed, with no error to catch.
  const needed = residentBytes(size, precision) + 2 * resultBytes(meshed, request, excitations);
  if (needed > deviceBytes)
    throw new InputError({
      place: 'The design',
      cause: `Its ${count(unknowns)} unknowns would need ${gigabytes(needed)} of memory, and this device can spare about ${gigabytes(deviceBytes)}.`,
      remedy: 'Choose a coarser mesh, lower the top of the band, or open it on a larger computer.',
    });
}

/** The band model's order is known only once its basis is. Each node holds two triangles of that order. */
export const requireRoomForBandModel = (order: number, nodes: number) =>
  requireWithin(
    MOST_RESULT_BYTES,
    8 * nodes * order ** 2,
    'startHz',
    () => `A band with ${count(order)} independent currents`,
    'Solve it in narrower pieces, or ask for fewer modes.',
  );

/** The device may have less than these limits. Errors keep only their name and message between threads. */
export function explainingMemory(error: unknown): never {
  const isMemory =
    error instanceof Error && (error.name === 'OutOfMemory' || /allocation failed|out of memory/i.test(error.message));
  if (!isMemory) throw error;
  throw new InputError({
    place: 'The design',
    cause: `It needs more memory than this device gives. ${error.message}`,
    remedy: 'Choose a coarser mesh, narrow the band, or close other programs.',
  });
}
