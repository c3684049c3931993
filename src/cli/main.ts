#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../design/problem';
import { assignments, frequencies, wholeNumber } from './options';
import { serveCommand } from './serve';
import { solveCommand } from './solve';
import { printable } from './table';

const UNUSABLE_INPUT = 2;

const program = new Command('modescope')
  .description('Characteristic modes of wire and plate antennas')
  .version(version)
  .exitOverride();

/** A command that reads a design and solves it. */
const solving = (name: string, description: string) =>
  program
    .command(name)
    .description(description)
    .argument('<file>', 'a design; - reads standard input')
    .option('--modes <n>', 'the least number of modes to report', wholeNumber(1, 200))
    .option('--workers <n>', 'worker threads (default: one per core, at most 8)', wholeNumber(1, 256))
    .option('--set <name=value>', 'override a parameter; may be repeated', assignments);

solving('solve', 'find a design’s modes, resonances and port impedances')
  .option('--json', 'print one JSON object instead of tables')
  .option('--at <hz,...>', 'report these frequencies in place of the sweep’s points', frequencies)
  .option('--direct', 'fill and solve the full matrix at every frequency')
  .action(solveCommand);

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
