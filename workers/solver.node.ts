import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createTasks } from '../src/engine/tasks';
import { wasmExports } from '../src/numerics/wasm';

expose(createTasks(), nodeEndpoint(parentPort!));
// The command is still reading the design.
wasmExports();
