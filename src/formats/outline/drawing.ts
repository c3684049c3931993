// The painted layers of a DXF or SVG drawing as a design: bare metal, or copper on a substrate.
import { quote } from '../../design/problem';
import type { LengthUnit, Part } from '../../design/schema';
import { METRES_PER } from '../../design/units';
import { groupBy, sum } from '../../numerics/sequences';
import {
  bandFor,
  designOf,
  refuse,
  type ImportedDesign,
  type ImportOptions,
  type LayerView,
  type Notes,
} from '../imported';
import { boundsOf, ringAround, shareIn, sizeOf, subtract, unite, type Region } from '../painting/region';
import { cleanPieces, numbered, platesOf, rounded, shapesOf } from '../painting/shapes';

/** `copper` is on top of a substrate and `bottom` under it. `cut` is taken out of all copper. */
export const DRAWING_ROLES = ['copper', 'bottom', 'substrate', 'outline', 'cut', 'ignore'] as const;
export type DrawingRole = (typeof DRAWING_ROLES)[number];

export const isCopperRole = (role: string) => role === 'copper' || role === 'bottom';

export interface Sheet {
  role: DrawingRole;
  /** The layers that it is made of. */
  names: string[];
  height: number;
  region: Region;
}

const listed = (sheets: Sheet[]) =>
  [...new Set(sheets.flatMap(({ names }) => names))].slice(0, 6).map(quote).join(', ');

function noteBareMetal(copper: Sheet[], boards: Sheet[], notes: Notes): void {
  notes.add(
    boards.length > 0
      ? `No thickness is given, so it opens as bare metal, without the board of ${listed(boards)}.`
      : 'No thickness is given, so it opens as bare metal, with no substrate.',
  );
  for (const under of copper.filter(({ role }) => role === 'bottom')) {
    const over = copper.filter(
      ({ role, height, region }) => role === 'copper' && height === under.height && shareIn(region, under.region) > 0.5,
    );
    if (over.length > 0)
      notes.add(
        `${listed(over)} and ${listed([under])} are at one height, and become one sheet. Give a thickness to part them.`,
      );
  }
}

export function drawingDesign(
  sheets: Sheet[],
  layers: LayerView[],
  stated: LengthUnit | undefined,
  options: ImportOptions,
  notes: Notes,
): ImportedDesign {
  const unit = options.forceUnit ?? stated ?? options.unit ?? 'mm';
  const having = (role: DrawingRole) => sheets.filter((sheet) => sheet.role === role && sheet.region.length > 0);
  const copper = [...having('copper'), ...having('bottom')];
  const boards = having('substrate').length > 0 ? having('substrate') : having('outline');
  const thicknessMm = options.thickness === undefined ? undefined : sum([options.thickness].flat());
  const thickness = (thicknessMm ?? 0) / 1000 / METRES_PER[unit];
  const base = boards[0]?.height ?? Math.min(...copper.map(({ height }) => height));
  const isFlat = copper.every(({ height }) => height === base);
  const cuts = unite(having('cut').map(({ region }) => region));
  const levels = groupBy(copper, ({ role, height }) => (isFlat && role === 'copper' ? height + thickness : height));
  const parts: Part[] = [...levels]
    .flatMap(([height, members]) =>
      platesOf(subtract(unite(members.map(({ region }) => region)), cuts), 'plate', height),
    )
    .map((plate, i) => ({ ...plate, id: numbered('plate', i) }));
  if (parts.length === 0)
    refuse(
      undefined,
      'It has no closed outline or filled shape to make a plate of.',
      'Join the ends of the lines that bound the metal, and check which layers are copper.',
    );

  const metal = copper.flatMap(({ region }) => region);
  const { permittivity, lossTangent } = options;
  if (thicknessMm === undefined) noteBareMetal(copper, boards, notes);
  else if (permittivity !== undefined) {
    if (boards.length === 0)
      notes.add('No layer is a substrate or an outline, so the board is the rectangle around the copper.');
    if (lossTangent === undefined) notes.add('No loss tangent is given, so the board has no loss.');
    const outline = boards.length > 0 ? unite(boards.map(({ region }) => region)) : [ringAround(boundsOf(metal))];
    parts.unshift({
      id: 'board',
      type: 'dielectric',
      ...(base !== 0 && { origin: [0, 0, rounded(base)] }),
      shapes: cleanPieces(outline).flatMap(shapesOf),
      thickness: rounded(thickness),
      permittivity,
      lossTangent: lossTangent ?? 0,
    });
  }
  const lacking =
    thicknessMm !== undefined && permittivity === undefined
      ? 'permittivity'
      : thicknessMm === undefined && permittivity !== undefined
        ? 'thickness'
        : undefined;
  return {
    design: designOf(unit, parts, bandFor(sizeOf(metal), unit, options, notes)),
    lacksUnit: !stated && !options.forceUnit,
    lacksBand: true,
    layout: { layers, stack: { thickness: thicknessMm, permittivity, lossTangent } },
    questions: lacking
      ? [{ place: 'The board', cause: `Its ${lacking} is not given.`, remedy: `Give --${lacking}.` }]
      : [],
  };
}
