import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { kernels } from './scripts/kernels-plugin.js';
import { offline } from './scripts/offline-plugin.js';

const site = {
  outDir: 'dist/site',
  target: 'es2023',
  chunkSizeWarningLimit: 1600,
  license: { fileName: 'licences.txt' },
};
const node = {
  outDir: 'dist/node',
  target: 'node20',
  copyPublicDir: false,
  license: { fileName: 'licences.txt' },
  rolldownOptions: {
    input: { cli: 'src/cli/main.ts', index: 'src/index.ts', worker: 'workers/solver.node.ts' },
    output: { chunkFileNames: '[name]-[hash].js' },
  },
};

export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  plugins: [kernels(), react(), offline()],
  // Plotly's sources refer to Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es', plugins: () => [kernels()] },
  resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
  ssr: { noExternal: isSsrBuild ? true : ['jsonc-parser'] },
  build: isSsrBuild ? node : site,
  test: { include: ['test/{unit,validation,package}/**/*.test.js'], testTimeout: 300_000, hookTimeout: 300_000 },
}));
