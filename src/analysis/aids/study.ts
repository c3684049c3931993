// Sweeps one or two parameters, following the modes from one geometry to the next.
import { carryAlong } from '../../design/connectors/carry';
import { withParameters } from '../../design/overrides';
import { resolveDesign } from '../../design/resolve';
import type { Design } from '../../design/schema';
import { tidy } from '../../design/units';
import { fractionalBandwidth, type Resonance } from '../../modes/quantities';
import { linearSpace, range } from '../../numerics/sequences';
import type { Chart } from '../chart';
import { byModeName, namedAs, portraitsOf, sameModes, type Portrait } from '../identity';
import { matchedWidth, matchOf, type TerminalMatch } from '../matched-bands';
import type { Solved } from '../solved';
import { requirePorts } from '../terminals';
import { aidResult, cannot, unlessRefused, type AidResult, type Workbench } from './aid';

export interface StudyAxis {
  parameter: string;
  from: number;
  to: number;
  steps: number;
}

/** Each is read from a mode's first resonance, or else from the first terminal's match. */
export const STUDY_QUANTITIES = {
  resonance: { label: 'Resonance', unit: 'Hz', ofMode: ({ frequencyHz }: Resonance) => frequencyHz },
  q: { label: 'Q', unit: '', ofMode: ({ qHarrington }: Resonance) => qHarrington },
  bandwidth: {
    label: 'Bandwidth',
    unit: '%',
    ofMode: (resonance: Resonance) => (fractionalBandwidth(resonance) ?? 1 / resonance.qHarrington) * 100,
  },
  match: { label: 'Best S11', unit: 'dB', ofPort: ({ bestDb }: TerminalMatch) => bestDb },
  matched: { label: 'Band below −10 dB', unit: 'Hz', ofPort: matchedWidth },
};

const isOpen = ({ bands }: TerminalMatch) =>
  bands.some(({ levelDb, isOpenBelow, isOpenAbove }) => levelDb === -10 && (isOpenBelow || isOpenAbove));

export interface StudyOptions {
  /** One or two. */
  axes: StudyAxis[];
  quantity: keyof typeof STUDY_QUANTITIES;
  /** With two axes, the one mode to map; by default the first. */
  mode?: string;
}

/** One geometry of a study, at row r and column c of its plot. */
export interface StudyCell {
  r: number;
  c: number;
  values: [string, number][];
}

/** All that a study keeps of one solved geometry. Its modes are named as they would be on their own. */
export interface StudyReading {
  modes: (Portrait & { value?: number })[];
  /** For a quantity of the port. */
  port?: { value: number; isOpen: boolean };
  warnings: number;
}

export interface StudyBench extends Workbench {
  /** Off the calling thread. */
  studyReading(solved: Solved, quantity: StudyOptions['quantity']): Promise<StudyReading>;
}

/** Neither resonances nor matched bands depend on a sweep's points; these only choose which modes are followed. */
const POINTS = 21;

const stepsOf = ({ from, to, steps }: StudyAxis) => linearSpace(from, to, steps).map((value) => tidy(value, 8));

/** Row by row and back again, so that each geometry is next to the one before. Throws if the study cannot be run. */
export function studyCells(design: Design, { axes, quantity }: StudyOptions): StudyCell[] {
  if ('ofPort' in STUDY_QUANTITIES[quantity]) requirePorts(resolveDesign(design));
  if (axes.length > 1 && axes[0].parameter === axes[1].parameter)
    throw cannot('The study', 'Both axes are the same parameter.', 'Choose two different ones.');
  withParameters(
    design,
    axes.map(({ parameter, from }) => [parameter, from]),
  );
  const [xs, ys = [NaN]] = axes.map(stepsOf);
  return ys.flatMap((y, r) =>
    range(xs.length)
      .map((i) => (r % 2 ? xs.length - 1 - i : i))
      .map((c) => ({ r, c, values: axes.map(({ parameter }, n): [string, number] => [parameter, n ? y : xs[c]]) })),
  );
}

const variantOf = (design: Design, { values }: StudyCell) => carryAlong(design, withParameters(design, values));

const labelOf = ({ values }: StudyCell) => values.map(([name, value]) => `${name} = ${tidy(value, 5)}`).join(', ');

export function studyReading(solved: Solved, quantity: StudyOptions['quantity']): StudyReading {
  const measured = STUDY_QUANTITIES[quantity];
  const warnings = solved.meshed.mesh.warnings.length;
  if ('ofPort' in measured) {
    const [match] = matchOf(solved);
    return { modes: [], port: { value: measured.ofPort(match), isOpen: isOpen(match) }, warnings };
  }
  const modes = portraitsOf(solved).map((portrait, n) => {
    const [first] = solved.sweep.modes[n].resonances;
    return { ...portrait, value: first && measured.ofMode(first) };
  });
  return { modes, warnings };
}

/** Null for a geometry that cannot be built or meshed. */
export const solveStudyCell = (
  bench: Pick<StudyBench, 'design' | 'solve' | 'studyReading'>,
  { quantity }: StudyOptions,
  cell: StudyCell,
) =>
  unlessRefused(async () =>
    bench.studyReading(await bench.solve(variantOf(bench.design, cell), { points: POINTS, forModes: true }), quantity),
  );

/** Takes the readings in the cells' order, and carries the modes' names from each geometry to the next. */
export function studyCollector({ design, solved }: Pick<Workbench, 'design' | 'solved'>, options: StudyOptions) {
  const { axes, quantity, mode = solved.sweep.modes[0].name } = options;
  const { label, unit } = STUDY_QUANTITIES[quantity];
  const isOfPort = 'ofPort' in STUDY_QUANTITIES[quantity];
  const [cells, [xs, ys = [NaN]]] = [studyCells(design, options), axes.map(stepsOf)];
  const done: { r: number; c: number; label: string; design: Design; values: Map<string, number | null> }[] = [];
  const suspect: StudyCell[] = [];
  let [previous, open, refused] = [isOfPort ? [] : portraitsOf(solved), 0, 0];

  function add(cell: StudyCell, reading: StudyReading | null): void {
    if (!reading) return void refused++;
    const modes = namedAs(reading.modes, sameModes(previous, reading.modes));
    previous = modes;
    if (reading.warnings > solved.meshed.mesh.warnings.length) suspect.push(cell);
    if (quantity === 'matched' && reading.port?.isOpen) open++;
    const values = new Map<string, number>(reading.port && [['S11', reading.port.value]]);
    for (const { name, value } of modes) if (value !== undefined) values.set(name, value);
    done.push({ ...cell, design: variantOf(design, cell), label: labelOf(cell), values });
  }

  function result(): AidResult {
    const names = isOfPort
      ? ['S11']
      : axes.length > 1
        ? [mode]
        : [...new Set(done.flatMap(({ values }) => [...values.keys()]))]
            .map((name) => ({ name }))
            .sort(byModeName)
            .map(({ name }) => name);
    const valuesOf = (name: string, r: number) =>
      xs.map((_, c) => done.find((cell) => cell.r === r && cell.c === c)?.values.get(name) ?? null);
    const shared = {
      id: 'study',
      about:
        'Modes are recognised by their currents from one geometry to the next. Bandwidth is 1/Q where a half-power point lies outside the band.',
      x: { label: axes[0].parameter, unit: '', values: xs },
      y: { label, unit },
    };
    const chart: Chart =
      axes.length > 1
        ? {
            ...shared,
            title: `${label} of ${names[0]}`,
            kind: 'map',
            rows: { label: axes[1].parameter, unit: '', values: ys },
            curves: ys.map((y, r) => ({ name: String(y), values: valuesOf(names[0], r) })),
          }
        : {
            ...shared,
            title: label,
            kind: 'line',
            withMarkers: true,
            curves: names.map((name) => ({ name, ...(!isOfPort && { mode: name }), values: valuesOf(name, 0) })),
          };
    const ordered = done.toSorted((a, b) => a.r - b.r || a.c - b.c);
    const remarks = [
      `${done.length} of ${cells.length} geometries are solved.`,
      open > 0 && `In ${open} the matched band is open: it runs past the end of the sweep, and is wider than shown.`,
      refused > 0 &&
        `${done.length + refused === cells.length ? 'The others' : refused} cannot be built; set their values to see why.`,
      suspect.length > 0 &&
        `New warnings come with ${suspect.length} of them, first at ${labelOf(suspect[0])}; set those values to read them.`,
    ];
    return aidResult({
      summary: remarks.filter(Boolean).join(' '),
      charts: [chart],
      tables: [
        {
          id: 'geometries',
          title: 'Geometries',
          columns: [{ label: 'Values' }, ...names.slice(0, 3).map((name) => ({ label: name, unit }))],
          rows: ordered.map((cell) => [cell.label, ...names.slice(0, 3).map((name) => cell.values.get(name) ?? null)]),
        },
      ],
      proposals: ordered.map((cell) => ({ label: cell.label, design: cell.design })),
    });
  }

  return { cells, add, result };
}

export async function runStudy(bench: StudyBench, options: StudyOptions): Promise<AidResult> {
  const { cells, add, result } = studyCollector(bench, options);
  const readings: (StudyReading | null)[] = [];
  let [started, added] = [0, 0];
  async function work(): Promise<void> {
    for (let i = started++; i < cells.length; i = started++) {
      readings[i] = await solveStudyCell(bench, options, cells[i]);
      for (; readings[added] !== undefined; added++) add(cells[added], readings[added]);
      bench.report(added / cells.length, result());
    }
  }
  // One more than there are workers, so that none waits for the next to be drawn up.
  await Promise.all(range(bench.workers + 1).map(work)).finally(() => (started = cells.length));
  return result();
}
