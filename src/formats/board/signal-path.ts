// Parts a board's copper into planes, the signal's path from the feed to the antenna, and the rest.
import { quote } from '../../design/problem';
import { groupBy, maxOf, sum } from '../../numerics/sequences';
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
import type { Board, Hole, Pad } from './board';
import type { Passive } from './components';
import type { FeedPoint } from './feed-point';
import { Islands, regionOn, type Island } from './islands';

/** Of the largest plane's area. A smaller piece is a pad or a patch. */
const LEAST_PLANE = 0.15;
/** A plane's own copper, as a share of its area or of the largest pour. With less it is a few tracks among others. */
const LEAST_POUR = 0.3;
/** In millimetres: twice the usual clearance between a pour and a track, and a little. */
export const CHANNEL = 1.2;
/** A piece with more pads is a supply, and no part of a feed line. */
const MOST_LINE_PADS = 6;
/** In millimetres. A smaller piece of the ground's conductor is a pad with its spokes or its via, and not the antenna. */
const GROUND_PAD = 6;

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

/** By layer, the planes of each conductor that is large enough to have any. */
function planesByConductor(
  board: Board,
  members: Map<number, Island[]>,
  fed: number | undefined,
  scales: Scales,
): Map<number, Region[]> {
  const areas = new Map([...members].map(([conductor, own]) => [conductor, sum(own.map(({ area }) => area))]));
  const least = Math.max(LEAST_PLANE * maxOf([...areas.values()]), scales.plane ** 2);
  const large = [...members.keys()].filter((conductor) => areas.get(conductor)! >= least);
  const small = [...members].flatMap(([conductor, own]) => (large.includes(conductor) || conductor === fed ? [] : own));
  const wide = large.map((conductor) =>
    board.copper.map((_, layer) => {
      const own = regionOn(layer, members.get(conductor)!);
      const pieces = piecesOf(withoutNarrows(paved(own, regionOn(layer, small), scales), scales.plane));
      return pieces.map((piece) => ({ piece, pour: areaOf(intersect(piece, own)) }));
    }),
  );
  const most = maxOf(wide.flat(2).map(({ pour }) => pour));
  const found = wide.map((layers) =>
    layers.map((pieces) =>
      pieces.filter(({ piece, pour }) => pour > LEAST_POUR * Math.min(most, areaOf(piece))).map(({ piece }) => piece),
    ),
  );
  const largest = maxOf(found.flat(2).map(areaOf), 0);
  const planes = found.map((layers) =>
    layers.map((pieces) => (sum(pieces.map(areaOf)) < LEAST_PLANE * largest ? [] : pieces.flat())),
  );
  return new Map(large.flatMap((conductor, i) => (planes[i].flat().length > 0 ? [[conductor, planes[i]]] : [])));
}

interface Ground {
  isUnder(pad: Pad): boolean;
  isJoinedBy(hole: Hole): boolean;
}

/** `thin` is the copper less its pours. */
function follow(board: Board, thin: Islands, ground: Ground, feed: FeedPoint, passives: Passive[], notes: Notes) {
  const start = feed.layer === undefined ? undefined : thin.at(feed.layer, feed.at);
  const reached = new Set(start ? [start] : []);
  const [holes, loads, seen, groundPads] = [
    new Set<Hole>(),
    [] as Required<Passive>[],
    new Set<Passive>(),
    new Set<Island>(),
  ];
  const onHoles = board.holes.map((hole) => thin.onHole(hole));
  const padCount = (island: Island) => board.pads.filter((pad) => thin.onPad(pad).includes(island)).length;
  const isGroundPad = (pad: Pad) =>
    ground.isUnder(pad) && thin.onPad(pad).every(({ region }) => sizeOf(region) < GROUND_PAD);
  for (const island of reached) {
    board.holes.forEach((hole, i) => {
      if (!onHoles[i].includes(island)) return;
      holes.add(hole);
      if (!ground.isJoinedBy(hole)) onHoles[i].forEach((next) => reached.add(next));
    });
    for (const passive of groundPads.has(island) ? [] : passives) {
      const near = passive.pads.find((pad) => thin.onPad(pad).includes(island));
      if (!near || seen.has(passive) || passive.pads.includes(feed.pad!)) continue;
      seen.add(passive);
      const { reference, value: text } = passive.component;
      const far = passive.pads.find((pad) => pad !== near)!;
      const [[beyond], isShunt] = [thin.onPad(far), isGroundPad(far)];
      const value = passive.value ?? (isShunt ? undefined : { ohms: 0 });
      if (!passive.isFitted) notes.add(`${reference} is not fitted, and is left open.`);
      else if (!isShunt && beyond && padCount(beyond) > MOST_LINE_PADS)
        notes.add(`${reference} leads to a supply or to much else, and is left open.`);
      else {
        if (!passive.value)
          notes.add(
            `${reference} has no value that can be read (${quote(text)}), and is ${value ? 'taken as a short' : 'left open'}.`,
          );
        if (value) loads.push({ ...passive, value });
        if (value && beyond) reached.add(beyond);
        if (isShunt && beyond) groundPads.add(beyond);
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
  const found = planesByConductor(
    board,
    groupBy(islands.all, (island) => conductors.get(island)!),
    fed,
    scales,
  );
  // An inverted F or a shorted patch is one conductor with its ground. A patch or a monopole is not, however wide it is.
  if (found.size > 1 && found.get(fed!)?.filter((plane) => plane.length > 0).length === 1) found.delete(fed!);
  const grounds = islands.all.filter((island) => found.has(conductors.get(island)!));
  const planes = board.copper.map((_, layer) => unite([...found.values()].map((own) => own[layer])));
  const pours = planes.map((plane, layer) => {
    const wide = withoutNarrows(intersect(withoutSmallHoles(regionOn(layer, grounds), CHANNEL), plane), CHANNEL);
    return intersect(wide, regionOn(layer, grounds));
  });
  const thin = new Islands(board.copper.map(({ region }, layer) => subtract(region, pours[layer])));
  const ground: Ground = {
    isUnder: (pad) => islands.onPad(pad).some((island) => grounds.includes(island)),
    isJoinedBy: (hole) =>
      islands
        .onHole(hole)
        .some(
          (island) =>
            grounds.includes(island) && island.area > scales.plane ** 2 && contains(planes[island.layer], hole.at),
        ),
  };
  const { reached, holes, loads } = feed
    ? follow(board, thin, ground, feed, passives, notes)
    : { reached: [], holes: [], loads: [] };
  const signal = board.copper.map((_, layer) => regionOn(layer, reached));
  const isSignal = ({ layer, region, area }: Island) => areaOf(intersect(region, signal[layer])) > area / 2;
  return {
    planes,
    ground: signal.map((region, layer) => subtract(regionOn(layer, grounds), region)),
    signal,
    others: islands.all.filter((island) => !grounds.includes(island) && !isSignal(island)),
    holes,
    loads,
  };
}
