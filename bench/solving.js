// The built command, timed as a whole process, against native programs and itself.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { findProgram } from '../scripts/find-program.js';
import { nec2c } from '../test/support/programs.js';
import { gridPlate, reference, yagi, yagiDeck } from './designs.js';
import { figure, secondsFor, sideBySide } from './timing.js';

const COMMAND = path.join(import.meta.dirname, '../dist/node/cli.js');
const PRINT_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

function solve(design, { threads = 1, expectedStatus = 0 } = {}) {
  const input = JSON.stringify(design);
  const args = ['--import', PRINT_PEAK, COMMAND, 'solve', '-', '--json', '--workers', String(threads)];
  let run;
  const seconds = secondsFor(
    () => (run = spawnSync(process.execPath, args, { input, encoding: 'utf8', maxBuffer: 1 << 28 })),
  );
  if (run.status !== expectedStatus) throw new Error(`modescope ended with ${run.status}. ${run.stderr}`);
  const peakBytes = 1024 * Number(/peak (\d+)/.exec(run.stderr)[1]);
  return { seconds, peakBytes, messages: run.stderr, report: run.stdout && JSON.parse(run.stdout) };
}

function luSeconds(order) {
  const args = [path.join(import.meta.dirname, 'lu.py'), String(order), order > 2000 ? '1' : '5'];
  const run = spawnSync(process.env.PYTHON ?? '/usr/bin/python3', args, { encoding: 'utf8' });
  if (run.status !== 0)
    throw new Error(
      `Install python3-scipy and libopenblas0-pthread, or set PYTHON. ${run.error?.message ?? run.stderr}`,
    );
  return Number(run.stdout);
}

const ratioRow = (work, ours, theirs, least) => ({
  work,
  measured: `${figure(theirs / ours)} × (${figure(ours)} s against ${figure(theirs)} s)`,
  target: `${least} ×`,
  isMet: theirs / ours >= least,
});

function againstLu(design, least) {
  let last;
  const [ours, theirs] = sideBySide([
    () => (last = solve(design)).seconds,
    () => last.report.frequenciesHz.length * luSeconds(last.report.unknowns),
  ]);
  const work = `Plate, ${last.report.unknowns.toLocaleString('en-US')} unknowns, 201 frequencies, 8 modes, against 201 LU factorisations`;
  return { row: ratioRow(work, ours, theirs, least), seconds: ours, last };
}

export const plate = () => [againstLu(reference('mesh-plate'), 5).row];

export function largePlate() {
  const { row, seconds, last } = againstLu(gridPlate(50, 34), 20);
  const { peakBytes, messages } = last;
  const estimate = Number(/about (\d+) s/.exec(messages)[1]);
  return [
    row,
    { work: 'Its peak memory', measured: `${figure(peakBytes / 1e9)} GB`, target: '1.5 GB', isMet: peakBytes < 1.5e9 },
    {
      work: 'The time estimated before it starts',
      measured: `${estimate} s`,
      target: 'within a factor of 2',
      isMet: Math.abs(Math.log2(estimate / seconds)) < 1,
    },
  ];
}

export function wire() {
  if (!findProgram('nec2c')) throw new Error('Install it: node scripts/install-programs.js nec2c');
  // nec2c takes the same time at each frequency, so a tenth of them is timed.
  function necSeconds() {
    let blocks;
    const seconds = secondsFor(() => (blocks = nec2c(yagiDeck(21))));
    return (seconds * yagi().sweep.points) / blocks.length;
  }
  let last;
  const [ours, theirs] = sideBySide([() => (last = solve(yagi())).seconds, necSeconds]);
  const work = `Yagi, 500 segments (${last.report.unknowns} unknowns), 201 frequencies over an octave, against nec2c`;
  return [ratioRow(work, ours, theirs, 10)];
}

export function workers() {
  let last;
  const [two, one] = sideBySide([2, 1].map((threads) => () => (last = solve(gridPlate(33, 21), { threads })).seconds));
  return [ratioRow(`Two workers against one, ${last.report.unknowns.toLocaleString('en-US')} unknowns`, two, one, 1.6)];
}

export function refusal() {
  // Just beyond the limit is the slow case: only meshing shows it.
  const times = sideBySide(
    [1.35, 0.5, 0.001].map((maxEdge) => () => {
      const { seconds, messages } = solve({ ...reference('plate'), mesh: { maxEdge } }, { expectedStatus: 2 });
      if (!messages.includes('the limit is')) throw new Error(messages);
      return seconds;
    }),
  );
  const slowest = Math.max(...times);
  return [
    {
      work: 'Refusing a mesh beyond the limit, slowest of three sizes',
      measured: `${figure(slowest)} s`,
      target: '1 s',
      isMet: slowest < 1,
    },
  ];
}
