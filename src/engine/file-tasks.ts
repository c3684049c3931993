// Reading and writing files on a worker.
import { exportFile } from '../formats/export';
import { importFile } from '../formats/import';
import { orProblems } from './outcome';

export const fileTasks = {
  read: (...args: Parameters<typeof importFile>) => orProblems(() => importFile(...args)),
  write: (...args: Parameters<typeof exportFile>) => orProblems(() => exportFile(...args)),
};
