// Reading and writing files on a worker. An error loses its class on the way back, so problems return as values.
import { InputError, type Problem } from '../design/problem';
import { exportFile } from '../formats/export';
import { importFile } from '../formats/import';

const returningProblems =
  <Args extends unknown[], Value>(work: (...args: Args) => Value) =>
  (...args: Args): { value: Value } | { problems: Problem[] } => {
    try {
      return { value: work(...args) };
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems };
      throw error;
    }
  };

export const fileTasks = { read: returningProblems(importFile), write: returningProblems(exportFile) };
