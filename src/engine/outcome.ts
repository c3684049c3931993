// An error's fields do not cross threads, so a worker returns problems as data.
import { InputError, type Problem } from '../design/problem';

export type Outcome<T> = { value: T } | { problems: Problem[] };

export function orProblems<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

export function valueOf<T>(outcome: Outcome<T>): T {
  if ('problems' in outcome) throw new InputError(...outcome.problems);
  return outcome.value;
}
