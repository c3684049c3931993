// Prints the table of docs/performance.md: node bench/run.js [--write] [CASE...]
import { readFileSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { factorisation } from './factorisation.js';
import { arrays, boards, growth, largePlate, largest, plate, refusal, wire, workers } from './solving.js';
import { cancel, drag, edit, memory, script, scrub } from './studio.js';

const CASES = {
  plate,
  'large-plate': largePlate,
  boards,
  growth,
  largest,
  arrays,
  wire,
  workers,
  factorisation,
  scrub,
  edit,
  drag,
  script,
  cancel,
  refusal,
  memory,
};
const DOCUMENT = new URL('../docs/performance.md', import.meta.url);
const TABLE = /(?<=<!-- bench -->\n)[^]*(?=<!-- \/bench -->)/;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: 'boolean' } } });
if (positionals.some((name) => !Object.hasOwn(CASES, name)) || (values.write && positionals.length > 0)) {
  console.error(`Give --write to record every case, or choose from: ${Object.keys(CASES).join(', ')}.`);
  process.exit(2);
}

const [loadAtStart] = os.loadavg();
const lines = ['| Case | Work | Measured | Target | Met |', '| --- | --- | --- | --- | --- |'];
for (const name of positionals.length > 0 ? positionals : Object.keys(CASES)) {
  const [started, first] = [performance.now(), lines.length];
  try {
    for (const { work, measured, target, isMet } of await CASES[name]())
      lines.push(`| \`${name}\` | ${work} | ${measured} | ${target} | ${isMet ? 'yes' : '**no**'} |`);
    console.error(
      `${name} took ${Math.round((performance.now() - started) / 1000)} s\n${lines.slice(first).join('\n')}`,
    );
  } catch (error) {
    console.error(`${name} could not be measured: ${error.message}`);
    process.exitCode = 1;
  }
}

const machine = `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores, ${Math.round(os.totalmem() / 2 ** 30)} GiB, ${os.type()}, Node.js ${process.versions.node}`;
const report = `\nMeasured on ${machine}, with a load average of ${loadAtStart.toFixed(1)} beforehand.\n\n${lines.join('\n')}\n\n`;
console.log(report);
if (values.write && !process.exitCode) {
  const text = readFileSync(DOCUMENT, 'utf8').replace(TABLE, () => report);
  writeFileSync(DOCUMENT, await format(text, { parser: 'markdown' }));
}
