// Runs the built command line.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = path.join(import.meta.dirname, '../..');
export const CLI = path.join(ROOT, 'dist/node/cli.js');

/** A folder that is removed after the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'modescope-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const modescope = (args, options = {}) =>
  spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });

/** Runs `use` with the address of a server that is stopped afterwards. */
export async function whileServing(cli, use) {
  const server = spawn(process.execPath, [cli, 'serve', '--port', '0']);
  try {
    const [line] = await once(server.stdout, 'data');
    await use(/http\S+/.exec(line.toString())[0]);
  } finally {
    server.kill();
  }
}
