// Which mesh each worker holds, so that none is sent twice. A worker takes its messages in order.
import type { Remote } from 'comlink';
import type { Meshed } from '../analysis/solved';
import type { Mesh } from '../mesh/mesh';
import { valueOf, type Outcome } from './outcome';
import type { Tasks } from './tasks';

const held = new WeakMap<Remote<Tasks>, Mesh>();

/** What to give a task of this worker for the mesh. That task must be sent at once. */
export function meshFor(tasks: Remote<Tasks>, mesh: Mesh): Mesh | null {
  if (held.get(tasks) === mesh) return null;
  held.set(tasks, mesh);
  return mesh;
}

export async function meshOn(tasks: Remote<Tasks>, input: Parameters<Tasks['mesh']>[0]): Promise<Meshed> {
  held.delete(tasks);
  const meshed = valueOf((await tasks.mesh(input)) as Outcome<Meshed>);
  held.set(tasks, meshed.mesh);
  return meshed;
}
