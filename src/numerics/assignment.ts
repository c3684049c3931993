/**
 * The one-to-one pairing of rows with columns that has the greatest total score (Hungarian method, by shortest
 * augmenting paths). Returns each row's column, or −1 where there are too few columns.
 */
export function bestAssignment(scores: readonly ArrayLike<number>[], columns: number): number[] {
  const width = Math.max(columns, scores.length);
  const rowPrice = new Float64Array(scores.length);
  const columnPrice = new Float64Array(width + 1);
  const owner = new Int32Array(width + 1).fill(-1);
  const cameFrom = new Int32Array(width + 1);
  const slack = new Float64Array(width + 1);
  const visited = new Uint8Array(width + 1);
  for (let start = 0; start < scores.length; start++) {
    slack.fill(Infinity);
    visited.fill(0);
    let column = width;
    owner[column] = start;
    while (owner[column] >= 0) {
      visited[column] = 1;
      const i = owner[column];
      let next = -1;
      for (let j = 0; j < width; j++) {
        if (visited[j]) continue;
        const cost = -((j < columns && scores[i][j]) || 0) - rowPrice[i] - columnPrice[j];
        if (cost < slack[j]) {
          slack[j] = cost;
          cameFrom[j] = column;
        }
        if (next < 0 || slack[j] < slack[next]) next = j;
      }
      const step = slack[next];
      for (let j = 0; j <= width; j++) {
        if (visited[j]) {
          rowPrice[owner[j]] += step;
          columnPrice[j] -= step;
        } else slack[j] -= step;
      }
      column = next;
    }
    for (; column !== width; column = cameFrom[column]) owner[column] = owner[cameFrom[column]];
  }
  const assigned = scores.map(() => -1);
  for (let j = 0; j < columns; j++) if (owner[j] >= 0) assigned[owner[j]] = j;
  return assigned;
}
