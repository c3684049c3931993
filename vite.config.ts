import { availableParallelism } from 'node:os';
import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import { kernels, sharedKernels } from './scripts/kernels-plugin.js';
import { licenceList } from './scripts/licences-plugin.js';
import { manual } from './scripts/manual/plugin.js';

const licences = licenceList('licences.txt');

const offline = () =>
  VitePWA({
    strategies: 'injectManifest',
    srcDir: 'workers',
    filename: 'offline.ts',
    injectRegister: false,
    manifest: false,
    injectManifest: {
      rollupFormat: 'iife',
      globPatterns: ['**/*'],
      // Every file is needed offline, however large.
      maximumFileSizeToCacheInBytes: Number.MAX_SAFE_INTEGER,
      buildPlugins: { vite: [licences()] },
    },
  });

const ALL_TESTS = ['test/**/*.test.js'];
/** These need no build and no outside program. */
const QUICK_TESTS = [
  'test/unit/*.test.js',
  'test/validation/quantities/*.test.js',
  'test/validation/modes.test.js',
  'test/released/designs.test.js',
];

const site = { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 1600 };
const node = {
  outDir: 'dist/node',
  target: 'node20',
  copyPublicDir: false,
  license: { fileName: 'licences.txt' },
  rolldownOptions: {
    input: { cli: 'src/cli/main.ts', index: 'src/index.ts', worker: 'workers/solver.node.ts' },
    // Less text loads sooner. Names stay, for the sake of stack traces.
    output: { chunkFileNames: '[name]-[hash].js', minify: { compress: false, mangle: false } },
  },
};

export default defineConfig(({ command, isSsrBuild, mode }) => ({
  base: './',
  plugins: [
    react(),
    manual(),
    command === 'build' && !isSsrBuild ? [sharedKernels(), licences(), offline()] : kernels(),
  ],
  // Plotly's sources refer to Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es', plugins: () => [command === 'build' ? sharedKernels() : kernels(), licences()] },
  resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
  ssr: { noExternal: isSsrBuild ? true : ['jsonc-parser'] },
  build: isSsrBuild ? node : site,
  test: {
    include: mode === 'quick' ? QUICK_TESTS : ALL_TESTS,
    // Most tests solve in their own thread, so they may take every core. Each can need a gigabyte.
    maxWorkers: Math.min(availableParallelism(), 8),
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
