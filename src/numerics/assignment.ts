/**
 * The one-to-one pairing of rows with columns that has the greatest total score (Hungarian method, by shortest
 * augmenting paths). Returns each row's column, or −1 where there are too few columns.
 */
export function bestAssignment(scores: readonly ArrayLike<number>[], columns: number): number[] {
  const width = Math.max(columns, scores.length);
  // Small typed arrays take longer to allocate than to use.
  const filled = (value: number) => new Array<number>(width + 1).fill(value);
  const [rowPrice, columnPrice, slack] = [filled(0), filled(0), filled(Infinity)];
  const [owner, cameFrom, visited] = [filled(-1), filled(0), filled(0)];
  for (let start = 0; start < scores.length; start++) {
    // Most rows find their best column free, at prices that are still zero.
    let best = 0;
    for (let j = 1, own = scores[start]; j < columns; j++) if (own[j] > own[best]) best = j;
    if (scores[start][best] > 0 && owner[best] < 0 && columnPrice[best] === 0) {
      owner[best] = start;
      rowPrice[start] = -scores[start][best];
      continue;
    }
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
