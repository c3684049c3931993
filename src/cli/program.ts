// The commands and their options.
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { SOURCES } from '../analysis/drive';
import { GAINS } from '../analysis/radiator';
import { FEEDINGS } from '../analysis/terminals';
import { VIEWS } from '../analysis/views/catalogue';
import { COMPONENTS, CUTS } from '../analysis/views/pattern';
import { InputError } from '../design/problem';
import { LENGTH_UNITS } from '../design/schema';
import { AIDS } from '../engine/aids';
import { EXPORT_NAMES } from '../formats/export-formats';
import { DETAILS } from '../formats/imported';
import { aidCommand } from './aid';
import { analyseCommand } from './analyse';
import { convertCommand } from './convert';
import {
  assignments,
  band,
  frequencies,
  frequency,
  millimetres,
  numberBetween,
  plane,
  wholeNumber,
  words,
} from './options';
import { serveCommand } from './serve';
import { solveCommand } from './solve';
import { printable } from './table';

const UNUSABLE_INPUT = 2;

const program = new Command('modescope')
  .description('Characteristic modes of wire and plate antennas')
  .version(version)
  .exitOverride();

const choice = (flags: string, description: string, choices: readonly string[]) =>
  new Option(flags, description).choices(choices);

/** A command that reads a design and solves it. */
const solving = (name: string, description: string) =>
  program
    .command(name)
    .description(description)
    .argument(
      '<file>',
      'a design, NEC deck, mesh, drawing or board, which may be a zip or folder; - reads standard input',
    )
    .option('--modes <n>', 'the least number of modes to report', wholeNumber(1, 200))
    .option('--workers <n>', 'worker threads (default: one per core, at most 8)', wholeNumber(1, 256))
    .option('--set <name=value>', 'override a parameter; may be repeated', assignments)
    .addOption(choice('--unit <unit>', 'the unit of a file that states none', LENGTH_UNITS))
    .option('--band <start,stop>', 'a band in place of the file’s', band)
    .option('--flatten', 'make a sheet of a thin solid')
    .addOption(choice('--force-unit <unit>', 'a unit in place of the one that a drawing states', LENGTH_UNITS))
    .option('--layers <name[=role],...>', 'which layers or files are copper, or a role for each', words)
    .option('--thickness <mm,...>', 'of the dielectric: the whole, or each layer from the top', millimetres)
    .option('--permittivity <relative>', 'of the dielectric', numberBetween(1, 1000))
    .option('--loss-tangent <tan>', 'of the dielectric', numberBetween(0, 1))
    .option('--feed <ref.pad|x,y>', 'the pad, or the point in mm, where a board is fed')
    .addOption(choice('--keep <detail>', 'how much of a board’s detail stays (default: essential)', DETAILS));

solving('solve', 'find a design’s modes, resonances and port impedances')
  .option('--json', 'print one JSON object instead of tables')
  .option('--at <hz,...>', 'report these frequencies in place of the sweep’s points', frequencies)
  .option('--direct', 'fill and solve the full matrix at every frequency')
  .action(solveCommand);

solving('analyse', 'print any plot or table of the studio')
  .requiredOption('--view <name,...>', Object.keys(VIEWS).join(', '), words)
  .option('--json', 'print one JSON object instead of tables')
  .addOption(new Option('--csv', 'print CSV instead of a table').conflicts('json'))
  .option('--at <hz>', 'the frequency, for views of one', frequency)
  .option('--mode <name>', 'show this mode’s current or field, not the total')
  .addOption(choice('--source <source>', 'what drives the total (default: the first that the design has)', SOURCES))
  .addOption(choice('--feeding <how>', 'how several ports are driven (default: alone)', FEEDINGS))
  .option('--port <n>', 'the port whose admittance is split by mode, from 1', wholeNumber(1, 1000))
  .option('--ohms <ohms>', 'a reference impedance in place of each port’s own', numberBetween(1e-3, 1e6))
  .addOption(choice('--gain <kind>', 'what patterns show (default: directivity)', GAINS))
  .addOption(choice('--components <pair>', 'θ and φ; co- and cross-polar; right and left hand', COMPONENTS))
  .option('--co-polar <deg>', 'the co-polar direction, from x toward y', numberBetween(-360, 360))
  .addOption(choice('--cut <cut>', 'the angle that a cut holds, or a plane through the peak (default: phi)', CUTS))
  .option('--theta <deg>', 'θ of the direction or cut', numberBetween(0, 180))
  .option('--phi <deg>', 'φ of the direction or cut', numberBetween(-360, 360))
  .option('--step <deg>', 'the pattern table’s step (default: 5)', numberBetween(0.5, 90))
  .option('--plane <axis=offset>', 'the plane of a near field, such as z=5', plane)
  .action(analyseCommand);

solving('aid', 'run a design aid')
  .argument('<aid>', Object.keys(AIDS).join(', '))
  .option('--options <json>', 'the aid’s options, as a JSON object')
  .option('--json', 'print one JSON object instead of tables')
  .option('--measured <file>', 'the Touchstone file that the aid fit explains')
  .option('--out <file>', 'write the best proposed design, or the circuit as SPICE')
  .addOption(
    new Option('--write-jobs <folder>', 'write a study as jobs for GNU parallel or Slurm').conflicts([
      'job',
      'readJobs',
      'out',
      'json',
    ]),
  )
  .addOption(
    new Option('--job <n>', 'solve one geometry of a study, and print one line')
      .argParser(wholeNumber(1, 101 ** 2))
      .conflicts(['readJobs', 'out']),
  )
  .addOption(new Option('--read-jobs <files...>', 'show the study whose jobs wrote these files').conflicts('options'))
  .action(aidCommand);

solving('convert', 'write a design, its mesh or its results in another format')
  .argument('<out>', 'the file to write, whose ending names the format; - is standard output')
  .addOption(choice('--to <format>', 'the format, whatever the ending', EXPORT_NAMES))
  .option('--at <hz>', 'the frequency, for formats of one', frequency)
  .action(convertCommand);

program
  .command('serve')
  .description('serve the studio on 127.0.0.1')
  .option('--port <n>', 'the port; 0 picks a free one', wholeNumber(0, 65535))
  .action(serveCommand);

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : UNUSABLE_INPUT;
  else {
    console.error(printable(error instanceof Error ? error.message : String(error)));
    process.exitCode = error instanceof InputError ? UNUSABLE_INPUT : 1;
  }
}
