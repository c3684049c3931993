import { expose } from 'comlink';
import { createTasks } from '../src/engine/tasks';

expose(createTasks());
