import { wrap, type Remote } from 'comlink';

import type { fileTasks } from '../../engine/file-tasks';
import { valueOf, type Outcome } from '../../engine/outcome';

/** Runs one task on a worker of its own, which a cancel ends at once. */
export async function onFileWorker<Value>(
  task: (tasks: Remote<typeof fileTasks>) => Promise<Outcome<Value>>,
  signal?: AbortSignal,
): Promise<Value> {
  const worker = new Worker(new URL('../../../workers/files.browser.ts', import.meta.url), { type: 'module' });
  const stopped = new Promise<never>((_, reject) => {
    worker.addEventListener('error', () =>
      reject(new Error('The file reader could not start. Reload the page and try again.')),
    );
    signal?.addEventListener('abort', () => reject(signal.reason));
  });
  try {
    return valueOf(await Promise.race([task(wrap<typeof fileTasks>(worker)), stopped]));
  } finally {
    worker.terminate();
  }
}
