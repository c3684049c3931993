// Vite plugin: writes the service worker with the list of the built site's files.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const SOURCE = path.join(import.meta.dirname, '../workers/offline.js');

export const offline = () => ({
  name: 'offline',
  apply: (_, { command, isSsrBuild }) => command === 'build' && !isSsrBuild,
  writeBundle({ dir }) {
    const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const files = entries.map((entry) => path.join(entry.parentPath, entry.name)).sort();
    const version = files.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex');
    const addresses = ['./', ...files.map((file) => `./${path.relative(dir, file).split(path.sep).join('/')}`)];
    writeFileSync(
      path.join(dir, 'offline.js'),
      `const FILES = ${JSON.stringify(addresses)};\nconst VERSION = '${version}';\n${readFileSync(SOURCE, 'utf8')}`,
    );
  },
});
