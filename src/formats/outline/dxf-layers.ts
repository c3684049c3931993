// The layers of a DXF drawing: their roles, guessed from their names, and the area that each paints.
import { quote } from '../../design/problem';
import { groupBy } from '../../numerics/sequences';
import { Notes, refuse, type ImportOptions, type LayerView } from '../imported';
import { chosenRoles } from '../layer-choices';
import { enclosedBy } from '../painting/outlines';
import { areaOf, intersect, piecesOf, shareIn, unite, type Region } from '../painting/region';
import { DRAWING_ROLES, isCopperRole, type DrawingRole, type Sheet } from './drawing';
import type { Figure } from './dxf-entities';

export type Drawn = Figure & { layer: string; height: number; line: number; isHatch: boolean };

/** Tried in order, on a name whose words are parted by blanks. */
const SIGNS: [DrawingRole, RegExp][] = [
  [
    'ignore',
    /silk|mask|paste|legend|overlay|\bdims?\b|dimension|text|\bnotes?\b|annot|label|title|defpoints|cent(er|re) ?line|\bcent(er|re)\b|construction|guide|crtyd|courtyard|\bfab\b|keep ?out|\b(dwgs|cmts)\b|\b(air|vacuum)\b/,
  ],
  [
    'substrate',
    /\bsub\b|substrat|dielectric|\bdiel\b|\bfr ?4\b|rogers|\bro ?\d{4}|duroid|laminate|prepreg|\bcore\b|ptfe|teflon|alumina/,
  ],
  ['outline', /edge ?cuts/],
  ['cut', /\b(cut ?outs?|holes?|slots?|drills?|notch(es)?)\b/],
  ['bottom', /\b(bottom|bot|back|b cu|gnd|ground|ground ?plane)\b/],
  ['copper', /copper|\bcu\b|metal|conductor|\bpec\b|\btop\b|patch|antenna|radiator|trace|track|signal|feed/],
  ['outline', /outline|\bedges?\b|profile|contour|border|\bframe\b|\bboard\b|\bpcb\b/],
];

function roleByName(name: string): DrawingRole | undefined {
  const words = name.toLowerCase().replace(/[^a-z\d]+|(?<=[a-z])(?=\d)/g, ' ');
  return SIGNS.find(([, sign]) => sign.test(words))?.[0];
}

function paint(members: Drawn[], notes: Notes) {
  const strokes = members.flatMap((each) => ('stroke' in each ? [{ ...each.stroke, line: each.line }] : []));
  const areas = members.flatMap((each) => ('region' in each ? [each] : []));
  const hatched = unite(areas.filter(({ isHatch }) => isHatch).map(({ region }) => region));
  const { region, gaps } = enclosedBy(strokes, notes);
  // Where outlines are hatched, the hatch says which side of them is metal.
  const unhatched = (hatched.length === 0 ? [region] : piecesOf(region)).filter((piece) => {
    if (areaOf(intersect(piece.slice(0, 1), hatched)) <= 0.01 * areaOf(hatched) && shareIn(piece, hatched) < 0.5)
      return true;
    if (shareIn(piece, hatched) < 0.99) notes.add('Inside an outline that has a hatch, only what is hatched is metal.');
    return false;
  });
  return { region: unite([...unhatched, ...areas.map((each) => each.region)]), gaps };
}

const ringsOf = (members: Drawn[]): Region =>
  members.flatMap((each) =>
    'region' in each
      ? each.region
      : [each.stroke.closed ? each.stroke.points : [...each.stroke.points, ...each.stroke.points.toReversed()]],
  );

export function paintLayers(
  drawn: Drawn[],
  options: ImportOptions,
  notes: Notes,
): { sheets: Sheet[]; layers: LayerView[] } {
  const byLayer = groupBy(drawn, ({ layer }) => layer);
  const guesses = new Map([...byLayer.keys()].map((name) => [name, roleByName(name) ?? 'copper']));
  // A drawing for a cutter has outlines alone.
  if (![...guesses.values()].some(isCopperRole))
    for (const [name, role] of guesses) if (role === 'outline' || guesses.size === 1) guesses.set(name, 'copper');
  const roles = chosenRoles(guesses, DRAWING_ROLES, isCopperRole, options);
  if (roles.size > 1) {
    const told = [...roles].slice(0, 20).map(([name, role]) => `${quote(name)} as ${role}`);
    notes.add(`The layers are taken so: ${told.join(', ')}${roles.size > 20 ? ' and more' : ''}.`);
  }
  // Layers whose names say nothing are one drawing, so that an outline on one may be a hole in another's.
  const isChosen = (name: string) => options.layers?.some((item) => item.toUpperCase().split('=')[0] === name);
  const groups = groupBy(
    drawn.filter(({ layer }) => roles.get(layer) !== 'ignore'),
    ({ layer, height }) => JSON.stringify([roleByName(layer) || isChosen(layer) ? layer : null, height]),
  );
  const sheets = [...groups.values()].map((members) => ({
    ...paint(members, notes),
    role: roles.get(members[0].layer)!,
    names: [...new Set(members.map(({ layer }) => layer))],
    height: members[0].height,
  }));
  const copper = sheets.filter(({ role }) => isCopperRole(role));
  const [gap] = copper.flatMap(({ gaps }) => gaps);
  if (gap && copper.every(({ region }) => region.length === 0)) refuse(gap.line, `${gap.text}.`, 'Join those ends.');
  const layers = [...byLayer].map(([name, members]) => {
    const own = sheets.filter(({ names }) => names.includes(name)).flatMap(({ region }) => region);
    return { name, role: roles.get(name)!, roles: DRAWING_ROLES, rings: own.length > 0 ? own : ringsOf(members) };
  });
  return { sheets, layers };
}
