// Runs outside programs on files in a folder of their own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { findPython } from '../../scripts/find-program.js';

/** Writes `files`, runs the command there, and returns the file named `output`, or else what it printed. */
export function runOn(files, [command, ...args], output) {
  const folder = mkdtempSync(path.join(tmpdir(), 'modescope-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
    const printed = execFileSync(command, args, { cwd: folder, maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'pipe'] });
    return output ? readFileSync(path.join(folder, output)) : printed.toString();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The value that the script leaves in `result`. */
export function python(files, script) {
  const whole = `import json, numpy\n${script}\njson.dump(result, open("result.json", "w"))`;
  return JSON.parse(runOn(files, [findPython(), '-c', whole], 'result.json'));
}

const numbersIn = (line) => line.match(/-?\d+\.?\d*(E[+-]\d+)?/g).map(Number);

/** Per frequency: each source's impedance, the efficiency in per cent, and the pattern's rows. */
export function nec2c(deck) {
  const report = runOn({ 'deck.nec': deck }, ['nec2c', '-i', 'deck.nec', '-o', 'out.txt'], 'out.txt').toString();
  return report
    .split(/-+ FREQUENCY -+/)
    .slice(1)
    .map((block) => {
      const rowsAfter = (title, skip) =>
        block
          .split(title)[1]
          ?.split('\n')
          .slice(skip)
          .join('\n')
          .split(/\n\s*\n/)[0]
          .split('\n')
          .filter((line) => /^\s*-?\d/.test(line)) ?? [];
      return {
        frequencyHz: 1e6 * Number(/FREQUENCY\s*:\s*(\S+)/.exec(block)[1]),
        impedances: rowsAfter('ANTENNA INPUT PARAMETERS', 3).map((line) => numbersIn(line).slice(6, 8)),
        efficiency: Number(/EFFICIENCY\s*=\s*(\S+)/.exec(block)?.[1]),
        pattern: rowsAfter('RADIATION PATTERNS', 5).map((line) => ({
          gainDb: numbersIn(line)[4],
          axialRatio: numbersIn(line)[5],
          sense: /RIGHT|LEFT|LINEAR/.exec(line)?.[0],
        })),
      };
    });
}
