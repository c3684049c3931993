// A board with only what matters at its frequency. docs/file-formats.md lists the steps.
import { tidy } from '../../design/units';
import { maxOf, minOf, range } from '../../numerics/sequences';
import { distance2, distanceToSegment2, lerp2, sidesOf, type Vec2 } from '../../numerics/vector2';
import type { Notes } from '../imported';
import { circle } from '../painting/curves';
import {
  areaOf,
  contains,
  grown,
  intersect,
  piecesOf,
  shareIn,
  sizeOf,
  subtract,
  traced,
  unite,
  withoutGaps,
  withoutNarrows,
  type Region,
} from '../painting/region';
import { straightened } from '../painting/straighten';
import type { Board, Hole } from './board';
import type { Passive } from './components';
import type { FeedPoint } from './feed-point';
import { regionOn, type Island, type Islands } from './islands';
import { paved, signalPathOf, withoutSmallHoles, type Scales, type SignalPath } from './signal-path';
import type { StackUp } from './stack-up';

/** In wavelengths in air at the middle of the band. `rim` is how far a rim may move beside the signal, and `far` elsewhere. */
const LEVELS = {
  essential: { surroundings: 1 / 60, hole: 1 / 30, rim: 1 / 1000, far: 1 / 120, viaPitch: 1 / 16 },
  more: { surroundings: 1 / 30, hole: 1 / 50, rim: 1 / 2000, far: 1 / 250, viaPitch: 1 / 25 },
};
/** In wavelengths: the least width of a plane, the least size of a parasitic element, and a line that needs its ground. */
const [PLANE_WIDTH, PARASITIC, LONG_LINE] = [1 / 35, 1 / 12, 1 / 30];
/** In wavelengths in the board. Two planes are one if nearly all of them is this close to a via. */
const STITCH_REACH = 1 / 6;
/** A rim's tolerance grows by this share of its distance from the signal. */
const TOLERANCE_GROWTH = 0.06;

/** Between two layers. A wall stands in for the vias along the rim of a plane that was merged. */
export type Joint = { layers: [number, number] } & ({ hole: Hole } | { wall: [Vec2, Vec2] });

export interface ReducedBoard {
  copper: Region[];
  /** By core. */
  dielectric: Region[];
  joints: Joint[];
  loads: Required<Passive>[];
  signal: Region[];
  /** The layer of the plane that the feed works against, if there is one. */
  groundLayer?: number;
}

export interface Task {
  board: Board;
  islands: Islands;
  stack: StackUp;
  feed?: FeedPoint;
  passives: Passive[];
  /** In millimetres. */
  wavelength: number;
}

const holeRegion = ({ at, end = at, diameter }: Hole) =>
  end === at ? [circle(at, diameter / 2)] : traced([[at, end]], diameter);

export const drilled = (region: Region, holes: Hole[]) =>
  subtract(region, unite(holes.filter(({ isPlated }) => !isPlated).map(holeRegion)));

/** From each layer that has copper at a hole to the next. */
export function jointsAt(hole: Hole, copper: Region[]): Joint[] {
  const layers = range(copper.length).filter(
    (layer) => layer >= hole.span[0] && layer <= hole.span[1] && contains(copper[layer], hole.at),
  );
  return sidesOf(hole.isPlated ? layers : [], false).map((pair) => ({ layers: pair, hole }));
}

export const scalesFor = ({ board, wavelength }: Task, hole = LEVELS.essential.hole): Scales => ({
  hole: hole * wavelength,
  plane: Math.min(PLANE_WIDTH * wavelength, sizeOf(board.copper.flatMap(({ region }) => region)) / 12),
});

/** The plane that a long line or a patch runs over; else the one beside the antenna. */
export function groundLayerOf({ planes, signal }: SignalPath, { stack, feed, wavelength }: Task): number | undefined {
  const signalLayer = feed?.layer ?? 0;
  const layers = range(planes.length).filter((layer) => planes[layer].length > 0);
  const nearest = layers.toSorted(
    (a, b) =>
      Math.abs(stack.heights[a] - stack.heights[signalLayer]) - Math.abs(stack.heights[b] - stack.heights[signalLayer]),
  );
  const isUnderLine = (layer: number) =>
    layer !== signalLayer && sizeOf(intersect(unite(signal), planes[layer])) > LONG_LINE * wavelength;
  const largest = maxOf(planes.map(areaOf));
  return nearest.find(isUnderLine) ?? nearest.find((layer) => areaOf(planes[layer]) > largest / 3);
}

function isStitched(
  layer: number,
  main: number,
  { planes, ground }: SignalPath,
  { board, stack, wavelength }: Task,
): boolean {
  if (layer > 0 && layer < planes.length - 1) return true;
  const reach = (STITCH_REACH * wavelength) / Math.sqrt(stack.cores[0]?.permittivity ?? 1);
  const vias = board.holes.filter(
    ({ at, isPlated }) => isPlated && contains(ground[layer], at) && contains(ground[main], at),
  );
  return shareIn(intersect(planes[layer], planes[main]), unite(vias.map(({ at }) => [circle(at, reach)]))) > 0.85;
}

/** Those nearest to the signal first, and then none within its pitch of one that is kept. */
function thinned(holes: Hole[], pitchAt: (point: Vec2) => number, kept: Hole[]): Hole[] {
  const all = [...kept];
  for (const hole of holes.toSorted((a, b) => pitchAt(a.at) - pitchAt(b.at)))
    if (all.every(({ at }) => distance2(at, hole.at) >= pitchAt(hole.at))) all.push(hole);
  return all;
}

/** A parasitic element has no pads and is long enough to resonate. Another net counts if it is in the open beside the antenna. */
function keptOthers(
  { others }: SignalPath,
  footprint: Region,
  beside: Region,
  { board, islands, wavelength }: Task,
): Island[] {
  const wired = new Set(
    board.pads.filter(({ region }) => sizeOf(region) < PARASITIC * wavelength).flatMap((pad) => islands.onPad(pad)),
  );
  const conductors = islands.conductors(board.holes);
  const circuits = new Set([...wired].map((island) => conductors.get(island)));
  return others.filter((island) => {
    const size = sizeOf(island.region);
    if (!circuits.has(conductors.get(island)) && size > PARASITIC * wavelength) return true;
    return (
      size > (PARASITIC * wavelength) / 4 &&
      shareIn(island.region, beside) > 0 &&
      shareIn(island.region, footprint) < 0.5
    );
  });
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function reduceBoard(task: Task, detail: keyof typeof LEVELS, notes: Notes): ReducedBoard {
  const { board, stack, feed, wavelength } = task;
  const level = LEVELS[detail];
  const scales = scalesFor(task, level.hole);
  const path = signalPathOf(board, task.islands, feed, task.passives, scales, notes);
  const { planes, ground, signal } = path;
  const layers = range(planes.length);
  const main = groundLayerOf(path, task);
  const merged =
    main === undefined
      ? []
      : layers.filter((layer) => layer !== main && planes[layer].length > 0 && isStitched(layer, main, path, task));
  const footprint = withoutSmallHoles(
    unite([...merged, ...(main === undefined ? [] : [main])].map((layer) => planes[layer])),
    scales.hole,
  );

  const wholeSignal = unite([...signal, feed ? [circle(feed.at, scales.plane / 8)] : []]);
  const reach = level.surroundings * wavelength;
  const surroundings = straightened(withoutGaps(grown(wholeSignal, reach), 2 * reach), reach / 3, () => reach / 3);
  const others = keptOthers(path, footprint, grown(subtract(wholeSignal, footprint), reach), task);
  const dropped = path.others.filter((island) => !others.includes(island));
  const isLarge = (piece: Region) => sizeOf(piece) > (PARASITIC * wavelength) / 2;
  /** Of the merged planes, those that the line runs in or that lie between it and its ground. */
  const coplanar = merged.filter((layer) => (layer - (feed?.layer ?? 0)) * (layer - main!) <= 0);

  const drafts = layers.map((layer): Region => {
    const own = [signal[layer], regionOn(layer, others)];
    const drawn = unite([ground[layer], signal[layer]]);
    const clear = grown(subtract(unite(own), grown(ground[layer], 1e-3)), level.rim * wavelength);
    const pour = (region: Region) =>
      unite([
        intersect(drawn, region),
        subtract(region, unite([clear, intersect(surroundings, grown(unite(own), scales.plane / 4))])),
      ]);
    if (layer === main) {
      const near = intersect(paved(ground[layer], regionOn(layer, dropped), scales), surroundings);
      const far = subtract(unite([footprint, paved(ground[layer], regionOn(layer, dropped), scales)]), surroundings);
      const behind = intersect(
        unite(merged.filter((each) => !coplanar.includes(each)).map((each) => planes[each])),
        surroundings,
      );
      return unite([
        ...own,
        pour(withoutSmallHoles(unite([near, far, subtract(behind, grown(unite(own), reach))]), scales.hole)),
      ]);
    }
    if (planes[layer].length > 0 && !merged.includes(layer))
      return unite([...own, pour(paved(ground[layer], regionOn(layer, dropped), scales))]);
    // Grounded copper that sticks out of the planes may be an arm of the antenna.
    const arms = piecesOf(
      subtract(ground[layer], grown(unite([footprint, merged.includes(layer) ? ground[main!] : []]), scales.plane / 4)),
    )
      .filter(isLarge)
      .flat();
    const near = coplanar.includes(layer)
      ? piecesOf(pour(intersect(planes[layer], surroundings)))
          .filter((piece) => areaOf(piece) > reach ** 2 / 4)
          .flat()
      : [];
    return unite([...own, near, intersect(ground[layer], grown(arms, reach))]);
  });

  const signalRims = straightened(wholeSignal, reach / 20, () => reach / 20).flatMap((ring) => sidesOf(ring));
  const distanceAt = (point: Vec2) => minOf(signalRims.map(([a, b]) => distanceToSegment2(point, a, b)));
  const finest = level.rim * wavelength;
  const toleranceAt = (point: Vec2) =>
    feed ? Math.min(level.far * wavelength, finest + TOLERANCE_GROWTH * distanceAt(point)) : 2 * finest;
  const bores = board.holes.filter(({ diameter }) => diameter > scales.hole);
  const isBareRing = (piece: Region) =>
    board.holes.some(({ at, diameter }) => sizeOf(piece) < 4 * diameter && contains(piece.slice(0, 1), at));
  const copper = drafts.map((draft, layer) => {
    const pieces = piecesOf(straightened(drilled(draft, bores), finest, toleranceAt));
    const isNeeded = (piece: Region) =>
      (feed?.layer === layer && contains(piece, feed.at)) || (areaOf(piece) > (2 * finest) ** 2 && !isBareRing(piece));
    return pieces.filter(isNeeded).flat();
  });

  const groundHoles = board.holes.filter((hole) => !path.holes.includes(hole) && jointsAt(hole, copper).length > 0);
  const pitchAt = (point: Vec2) =>
    Math.min(2 * level.viaPitch * wavelength, (level.viaPitch * wavelength) / 3 + 2 * distanceAt(point));
  const isJoined = (hole: Hole, layer: number) =>
    task.islands.onHole(hole).some((island) => island.layer === layer) && contains(drafts[layer], hole.at);
  const vias = thinned(groundHoles, pitchAt, path.holes);
  const outline = straightened(
    withoutSmallHoles(drilled(board.outline, bores), scales.hole),
    (level.far * wavelength) / 2,
    () => (level.far * wavelength) / 2,
  );
  const fence = surroundings.flatMap((ring) => sidesOf(ring));
  const walls = coplanar.flatMap((layer) =>
    copper[layer]
      .flatMap((ring) => sidesOf(ring))
      .filter(([a, b]) => {
        const middle = lerp2(a, b, 0.5);
        return (
          distance2(a, b) > reach / 2 &&
          fence.some(([p, q]) => distanceToSegment2(middle, p, q) < reach / 4) &&
          [a, middle, b].every((point) => contains(grown(copper[main!], 1e-3), point)) &&
          contains(planes[layer], middle) &&
          !contains(grown(signal[layer], finest), middle)
        );
      })
      .map((wall): Joint => ({ layers: [Math.min(layer, main!), Math.max(layer, main!)], wall })),
  );

  // No field is left between planes that are one, nor behind them.
  const dielectric = stack.cores.map((_, core) => {
    const isAbove = main !== undefined && core < main;
    const beyond = merged.filter((layer) => layer < main! === isAbove);
    if (beyond.length === 0) return outline;
    const covered = intersect(
      withoutNarrows(copper[main!], scales.plane / 2),
      grown(footprint, level.far * wavelength),
    );
    const isBesideSignal = feed?.layer === main || beyond.some((layer) => coplanar.includes(layer));
    const shielded = withoutSmallHoles(isBesideSignal ? subtract(covered, surroundings) : covered, scales.hole);
    const rest = withoutNarrows(subtract(outline, shielded), scales.plane / 2);
    return piecesOf(rest)
      .filter((piece) => areaOf(piece) > scales.plane ** 2)
      .flat();
  });

  const plated = board.holes.filter(({ isPlated }) => isPlated).length;
  const joints = vias.flatMap((hole) =>
    jointsAt(
      hole,
      copper.map((region, layer) =>
        isJoined(hole, layer) ||
        (layer === main &&
          merged.some((each) =>
            task.islands
              .onHole(hole)
              .some(
                (island) => island.layer === each && contains(ground[each], hole.at) && island.area > scales.plane ** 2,
              ),
          ))
          ? region
          : [],
      ),
    ),
  );
  const steps = [
    ...(merged.length > 0
      ? [
          `the planes of ${[main!, ...merged].map((layer) => board.copper[layer].name).join(', ')} are one sheet, without the dielectric between them`,
        ]
      : []),
    ...(dropped.length > 0 ? [`${counted(dropped.length, 'piece')} of other nets and lettering are dropped`] : []),
    ...(plated > 0
      ? [
          `${new Set(joints.map((joint) => 'hole' in joint && joint.hole)).size} of ${counted(plated, 'plated hole')} stay`,
        ]
      : []),
    `holes under ${tidy(scales.hole, 2)} mm are filled`,
    `rims move by at most ${tidy(finest, 2)} mm beside the antenna`,
  ];
  notes.add(`The board is reduced for this band: ${steps.join('; ')}.`);
  return { copper, dielectric, joints: [...joints, ...walls], loads: path.loads, signal, groundLayer: main };
}
