import { expose } from 'comlink';
import { fileTasks } from '../src/engine/file-tasks';

expose(fileTasks);
