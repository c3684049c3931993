// NASTRAN bulk data in small, large and free field.
import { range } from '../../numerics/sequences';
import type { Vec3 } from '../../numerics/vector3';
import { EXPORT_AGAIN, linesOf, numberAt, refuse, type Notes } from '../imported';
import { requireFewFacets, type Facet } from './surface';

interface Entry {
  name: string;
  fields: string[];
  line: number;
}

const CORNERS = new Map(Object.entries({ CTRIA3: 3, CTRIAR: 3, CTRIA6: 3, CQUAD4: 4, CQUADR: 4, CQUAD8: 4, CQUAD: 4 }));

function expandTabs(text: string): string {
  return text.split('\t').reduce((line, piece) => line.padEnd(8 * Math.floor(line.length / 8) + 8) + piece);
}

/** The first field, and the eight small or four large data fields. */
function splitLine(text: string): [string, string[]] {
  const cells = text.includes(',') ? text.split(',').map((cell) => cell.trim()) : undefined;
  const fixed = cells ? '' : expandTabs(text);
  const head = cells?.[0] ?? fixed.slice(0, 8).trim();
  const width = head.includes('*') ? 16 : 8;
  return [
    head,
    range(64 / width).map((i) =>
      cells ? (cells[i + 1] ?? '') : fixed.slice(8 + i * width, 8 + (i + 1) * width).trim(),
    ),
  ];
}

function entriesOf(text: string): Entry[] {
  const lines = linesOf(text.toUpperCase()).map((line) => line.replace(/\$.*/, '').trimEnd());
  const start = lines.findIndex((line) => /^\s*BEGIN\s+BULK/.test(line)) + 1;
  // A margin on the whole file is no part of its columns.
  const margin = lines
    .slice(start)
    .reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const entries: Entry[] = [];
  for (let i = start; i < lines.length && !/^\s*ENDDATA/.test(lines[i]); i++) {
    if (!lines[i]) continue;
    const [head, fields] = splitLine(/^\s{1,7}[A-Z]/.test(lines[i]) ? lines[i].trimStart() : lines[i].slice(margin));
    if (/^[A-Z]/.test(head)) entries.push({ name: head.replace('*', ''), fields, line: i + 1 });
    else if (entries.length > 0 && /^([+*]|$)/.test(head)) entries.at(-1)!.fields.push(...fields);
    else refuse(i + 1, 'The line is neither an entry nor a continuation.', EXPORT_AGAIN);
  }
  return entries;
}

/** `1.5-3` and `1.5D-3` are 0.0015. A blank coordinate is zero by the format's own rule. */
const real = (field: string | undefined, line: number) =>
  field ? numberAt(field.replace('D', 'E').replace(/(?<=[\d.])(?=[+-])/, 'E'), line) : 0;

export function readNastran(text: string, notes: Notes): Facet[] {
  const entries = entriesOf(text);
  const grids = new Map<number, Vec3>();
  const defaults = entries.find(({ name }) => name === 'GRDSET');
  for (const { fields, line } of entries.filter(({ name }) => name === 'GRID')) {
    const system = fields[1] || defaults?.fields[1];
    if (real(system, line) !== 0)
      refuse(
        line,
        `The point is in coordinate system ${system}${fields[1] ? '' : `, by the GRDSET of line ${defaults!.line}`}.`,
        'Export the mesh in the basic coordinate system.',
      );
    if (fields.length < 5) refuse(line, 'The large-field GRID lacks its second line.', EXPORT_AGAIN);
    const id = numberAt(fields[0], line);
    if (grids.has(id)) refuse(line, `GRID ${id} is given twice.`, EXPORT_AGAIN);
    grids.set(id, [real(fields[2], line), real(fields[3], line), real(fields[4], line)]);
  }
  const facets: Facet[] = [];
  for (const { name, fields, line } of entries) {
    const count = CORNERS.get(name);
    if (!count && name !== 'GRID') notes.add(`${name.replace(/\W/g, ' ').slice(0, 8)} entries are ignored.`, line);
    if (!count) continue;
    if (/6|8|D$/.test(name)) notes.add('Curved elements are taken as flat.', line);
    const corners = range(count).map(
      (i) =>
        grids.get(numberAt(fields[2 + i], line)) ?? refuse(line, `There is no GRID ${fields[2 + i]}.`, EXPORT_AGAIN),
    );
    requireFewFacets(facets.push({ corners, line }));
  }
  return facets;
}
