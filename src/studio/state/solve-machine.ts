// Solving as a state machine. An edit cancels the solve before it; during a drag a rough solve is left to finish, and
// the next one starts from wherever the drag has got to.
import type { Problem } from '../../design/problem';
import type { Progress } from '../../engine/run';

export type SolveStatus =
  | { kind: 'empty' }
  | {
      kind: 'solving';
      isRough: boolean;
      /** Whether the drag has gone on since it began. */
      isBehind: boolean;
      /** How often a crashed worker will still be replaced. */
      retries: number;
      progress?: Progress;
    }
  | { kind: 'solved'; seconds: number; /** From an earlier visit. */ isKept?: boolean }
  | { kind: 'cancelled' }
  | { kind: 'refused'; problems: Problem[] }
  | { kind: 'failed'; message: string };

export type SolveEvent =
  | { type: 'edited'; isEmpty: boolean; isDragging: boolean }
  | { type: 'progressed'; progress: Progress }
  | { type: 'cancelled' }
  | { type: 'finished'; seconds: number; isKept?: boolean }
  | { type: 'refused'; problems: Problem[] }
  | { type: 'failed'; message: string; isCrash: boolean };

export interface Transition {
  status: SolveStatus;
  /** Either one ends the solve that is running. */
  effect?: 'start' | 'stop';
}

const start = (isRough: boolean, retries = 1): Transition => ({
  status: { kind: 'solving', isRough, isBehind: false, retries },
  effect: 'start',
});

const stop = (status: SolveStatus): Transition => ({ status, effect: 'stop' });

export function transition(status: SolveStatus, event: SolveEvent): Transition {
  if (event.type === 'edited') {
    if (event.isEmpty) return stop({ kind: 'empty' });
    const isLeftToFinish = event.isDragging && status.kind === 'solving' && status.isRough;
    return isLeftToFinish ? { status: { ...status, isBehind: true } } : start(event.isDragging);
  }
  if (status.kind !== 'solving') return { status };
  if (event.type === 'progressed') return { status: { ...status, progress: event.progress } };
  if (event.type === 'cancelled') return stop({ kind: 'cancelled' });
  if (status.isBehind) return start(true);
  if (event.type === 'finished') return { status: { kind: 'solved', seconds: event.seconds, isKept: event.isKept } };
  if (event.type === 'refused') return stop({ kind: 'refused', problems: event.problems });
  return event.isCrash && status.retries > 0
    ? start(status.isRough, status.retries - 1)
    : stop({ kind: 'failed', message: event.message });
}
