import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { WorkerCrash, WorkerPool } from '../../src/engine/pool';

/** A pool whose workers finish a task only when the test says so. */
function poolOf(size) {
  const workers = [];
  const pool = new WorkerPool((crash) => {
    const worker = { crash, started: [], terminate: vi.fn() };
    worker.tasks = { work: (name) => new Promise((finish) => worker.started.push({ name, finish })) };
    workers.push(worker);
    return worker;
  }, size);
  const run = (name, signal, concurrency) => pool.run((tasks) => tasks.work(name), signal, concurrency);
  const started = () => workers.map((worker) => worker.started.map(({ name }) => name));
  return { workers, run, started };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('cancelling rejects at once, drops what waits, and replaces a stuck worker within 200 ms', async () => {
  const { workers, run, started } = poolOf(1);
  const controller = new AbortController();
  const cancelled = Promise.allSettled([run('running', controller.signal), run('waiting', controller.signal)]);
  const other = run('other');
  controller.abort();
  expect((await cancelled).map(({ reason }) => reason.name)).toEqual(['AbortError', 'AbortError']);
  await vi.advanceTimersByTimeAsync(199);
  expect(workers[0].terminate).toHaveBeenCalledOnce();
  expect(started()).toEqual([['running'], ['other']]);
  workers[1].started[0].finish(7);
  expect(await other).toBe(7);
});

test('a worker that ends its cancelled task soon is kept', async () => {
  const { workers, run, started } = poolOf(1);
  const controller = new AbortController();
  const cancelled = run('short', controller.signal);
  void run('next');
  controller.abort();
  await expect(cancelled).rejects.toThrow(/abort/);
  workers[0].started[0].finish();
  await vi.advanceTimersByTimeAsync(1000);
  expect(workers[0].terminate).not.toHaveBeenCalled();
  expect(started()).toEqual([['short', 'next']]);
});

test('a task that is already cancelled starts no worker', async () => {
  const { workers, run } = poolOf(1);
  await expect(run('late', AbortSignal.abort())).rejects.toThrow(/abort/);
  expect(workers).toEqual([]);
});

test('a crash fails only its own task', async () => {
  const { workers, run, started } = poolOf(1);
  const crashed = run('first');
  void run('second');
  workers[0].crash(new Error('Out of memory'));
  await expect(crashed).rejects.toBeInstanceOf(WorkerCrash);
  expect(started()).toEqual([['first'], ['second']]);
});

test('tasks too large to run side by side wait for each other', async () => {
  const { workers, run, started } = poolOf(4);
  for (const name of ['a', 'b']) void run(name, undefined, 1);
  expect(started()).toEqual([['a']]);
  workers[0].started[0].finish();
  await vi.advanceTimersByTimeAsync(0);
  expect(started()).toEqual([['a', 'b']]);
});
