// Writes the library's type declarations, with the file endings that Node's module resolution needs.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const outDir = 'dist/types';
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const roots = ['src/index.ts', ...fileNames.filter((file) => file.endsWith('.d.ts') && !file.includes('studio'))];
const program = ts.createProgram(roots, {
  ...options,
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: 'src',
  outDir,
});

rmSync(outDir, { recursive: true, force: true });
const { diagnostics } = program.emit(undefined, (file, text) => {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text.replace(/((?:from |import\()['"]\.[^'"]+)/g, '$1.js'));
});
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
