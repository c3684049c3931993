// Parts a board's copper into planes, the signal's path from the feed to the antenna, and the rest.
import { quote } from '../../design/problem';
import { groupBy, maxOf, minBy, sum } from '../../numerics/sequences';
import type { Notes } from '../imported';
import {
  areaOf,
  contains,
  grown,
  intersect,
  piecesOf,
  sizeOf,
  subtract,
  unite,
  withoutGaps,
  withoutNarrows,
  type Region,
} from '../painting/region';
import type { Board, Hole } from './board';
import type { Passive } from './components';
import type { FeedPoint } from './feed-point';
import { Islands, regionOn, type Island } from './islands';

/** Of the largest plane's area. A smaller piece is a pad or a patch. */
const LEAST_PLANE = 0.15;
/** In millimetres: twice the usual clearance between a pour and a track, and a little. */
export const CHANNEL = 1.2;
/** A piece with more pads is a supply, and no part of a feed line. */
const MOST_LINE_PADS = 6;

export interface Scales {
  /** A hole less than this across is filled. */
  hole: number;
  /** Copper at least this wide can be a plane. */
  plane: number;
}

export interface SignalPath {
  /** By layer: wide copper that is not the signal's, with the channels of other nets and small holes filled. */
  planes: Region[];
  /** The conductors that have those planes, as they are drawn, less the signal. */
  ground: Region[];
  signal: Region[];
  /** All other islands. */
  others: Island[];
  /** The plated holes on the signal. */
  holes: Hole[];
  /** Those that bridge the signal's pieces, or join it to ground. */
  loads: Required<Passive>[];
}

export const withoutSmallHoles = (region: Region, size: number): Region =>
  unite([region.filter((ring) => areaOf([ring]) > 0 || sizeOf([ring]) > Math.SQRT2 * size)]);

/** `others` that run in channels of `pour` become part of it. */
export function paved(pour: Region, others: Region, { hole }: Scales): Region {
  if (pour.length === 0) return [];
  const fill = intersect(withoutGaps(unite([pour, others]), CHANNEL), grown(others, CHANNEL));
  return withoutSmallHoles(unite([pour, fill]), hole);
}

function widePieces(islands: Island[], { hole, plane }: Scales): (Island & { source: Island })[] {
  const pieces = islands
    .filter(({ area }) => area > plane ** 2)
    .flatMap((source) =>
      new Islands([withoutNarrows(withoutSmallHoles(source.region, hole), plane)]).all.map((piece) => ({
        ...piece,
        layer: source.layer,
        source,
      })),
    );
  const totals = new Map(
    [...groupBy(pieces, ({ source }) => source)].map(([source, own]) => [source, sum(own.map(({ area }) => area))]),
  );
  const largest = maxOf([...totals.values()], 0);
  return pieces.filter(({ source }) => totals.get(source)! >= LEAST_PLANE * largest);
}

function follow(board: Board, thin: Islands, planes: Region[], feed: FeedPoint, passives: Passive[], notes: Notes) {
  const start = feed.layer === undefined ? undefined : thin.at(feed.layer, feed.at);
  const reached = new Set(start ? [start] : []);
  const [holes, loads, seen] = [new Set<Hole>(), [] as Required<Passive>[], new Set<Passive>()];
  const onHoles = board.holes.map((hole) => thin.onHole(hole));
  const isGroundVia = ({ at, span }: Hole) =>
    planes.some((plane, layer) => layer >= span[0] && layer <= span[1] && contains(plane, at) && !thin.at(layer, at));
  const padCount = (island: Island) => board.pads.filter((pad) => thin.onPad(pad).includes(island)).length;
  for (const island of reached) {
    board.holes.forEach((hole, i) => {
      if (!onHoles[i].includes(island)) return;
      holes.add(hole);
      if (!isGroundVia(hole)) onHoles[i].forEach((next) => reached.add(next));
    });
    for (const passive of passives) {
      const near = passive.pads.find((pad) => thin.onPad(pad).includes(island));
      if (!near || seen.has(passive) || passive.pads.includes(feed.pad!)) continue;
      seen.add(passive);
      const { reference, value: text } = passive.component;
      const [beyond] = thin.onPad(passive.pads.find((pad) => pad !== near)!);
      const isShunt =
        !beyond ||
        board.holes.some(
          (hole, i) => onHoles[i].includes(beyond) && isGroundVia(hole) && sizeOf(beyond.region) < 4 * CHANNEL,
        );
      const value = passive.value ?? (isShunt ? undefined : { ohms: 0 });
      if (!passive.isFitted) notes.add(`${reference} is not fitted, and is left open.`);
      else if (!isShunt && padCount(beyond) > MOST_LINE_PADS)
        notes.add(`${reference} leads to a supply or to much else, and is left open.`);
      else {
        if (!passive.value)
          notes.add(
            `${reference} has no value that can be read (${quote(text)}), and is ${value ? 'taken as a short' : 'left open'}.`,
          );
        if (value) loads.push({ ...passive, value });
        if (value && beyond) reached.add(beyond);
      }
    }
  }
  return { reached, holes: [...holes], loads };
}

export function signalPathOf(
  board: Board,
  islands: Islands,
  feed: FeedPoint | undefined,
  passives: Passive[],
  scales: Scales,
  notes: Notes,
): SignalPath {
  const conductors = islands.conductors(board.holes);
  const fed = feed?.layer === undefined ? undefined : conductors.get(islands.at(feed.layer, feed.at)!);
  const wide = widePieces(islands.all, scales);
  const [own, foreign] = [true, false].map((isOwn) =>
    wide.filter(({ source }) => (conductors.get(source) === fed) === isOwn),
  );
  // An inverted F or a shorted patch is one conductor with its ground. A patch or a monopole is not, however wide it is.
  const isGrounded = foreign.length === 0 || new Set(own.map(({ layer }) => layer)).size > 1;
  const pieces = isGrounded ? wide : foreign;
  const grounds = new Set(pieces.map(({ source }) => conductors.get(source)));
  const isGround = (island: Island) => grounds.has(conductors.get(island));
  const bare = board.copper.map((_, layer) => regionOn(layer, pieces));
  const thin = new Islands(
    board.copper.map(({ region }, layer) =>
      subtract(region, intersect(bare[layer], regionOn(layer, islands.all.filter(isGround)))),
    ),
  );
  const { reached, holes, loads } = feed
    ? follow(board, thin, bare, feed, passives, notes)
    : { reached: [], holes: [], loads: [] };
  const signal = board.copper.map((_, layer) => regionOn(layer, reached));
  const isSignal = ({ layer, region, area }: Island) => areaOf(intersect(region, signal[layer])) > area / 2;
  const others = islands.all.filter((island) => !isGround(island) && !isSignal(island));
  const ground = signal.map((region, layer) => subtract(regionOn(layer, islands.all.filter(isGround)), region));
  const planes = bare.map((region, layer) => {
    const pieces = piecesOf(
      withoutNarrows(paved(region.length > 0 ? ground[layer] : [], regionOn(layer, others), scales), scales.plane),
    );
    const largest = areaOf(minBy(pieces, (piece) => -areaOf(piece)) ?? []);
    return pieces.filter((piece) => areaOf(piece) >= LEAST_PLANE * largest).flat();
  });
  return { planes, ground, signal, others, holes, loads };
}
