import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';

/** Runs `main` of a module that imports the TypeScript sources, which Node cannot load by itself. */
export async function runWithSources(module, ...args) {
  const server = await createServer({
    root: fileURLToPath(new URL('..', import.meta.url)),
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
    logLevel: 'error',
  });
  try {
    await (await server.ssrLoadModule(module)).main(...args);
  } finally {
    await server.close();
  }
}
