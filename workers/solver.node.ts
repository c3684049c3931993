import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createTasks } from '../src/engine/tasks';

expose(createTasks(), nodeEndpoint(parentPort!));
