/** Set operations after which the search gives up on finding every clique. */
const MOST_WORK = 3e7;

function greedyCliqueAround(vertex: number, neighbours: Set<number>[]): number[] {
  const clique = [vertex];
  const byDegree = [...neighbours[vertex]].sort((a, b) => neighbours[b].size - neighbours[a].size);
  for (const other of byDegree) if (clique.every((member) => neighbours[other].has(member))) clique.push(other);
  return clique;
}

/**
 * The maximal cliques, by Bron and Kerbosch's search with pivots. A graph with too many gets those found so far
 * and one large clique around each vertex, and `complete` is false.
 */
export function maximalCliques(neighbours: Set<number>[]): { cliques: number[][]; complete: boolean } {
  const cliques: number[][] = [];
  let work = 0;
  const extend = (clique: number[], candidates: number[], tried: number[]): void => {
    if (!candidates.length) return void (tried.length || cliques.push(clique));
    let [pivot, mostJoined] = [candidates[0], -1];
    for (const vertex of [...tried, ...candidates]) {
      const joined = candidates.filter((other) => neighbours[vertex].has(other)).length;
      work += candidates.length + clique.length;
      if (joined > mostJoined) [pivot, mostJoined] = [vertex, joined];
      if (joined >= candidates.length - 1) break;
    }
    for (const vertex of candidates.filter((other) => !neighbours[pivot].has(other))) {
      if (work > MOST_WORK) return;
      const isJoined = (other: number): boolean => neighbours[vertex].has(other);
      extend([...clique, vertex], candidates.filter(isJoined), tried.filter(isJoined));
      candidates = candidates.filter((other) => other !== vertex);
      tried = [...tried, vertex];
    }
  };
  neighbours.forEach((joined, vertex) => {
    if (work <= MOST_WORK)
      extend(
        [vertex],
        [...joined].filter((other) => other > vertex),
        [...joined].filter((other) => other < vertex),
      );
  });
  const complete = work <= MOST_WORK;
  return {
    cliques: complete ? cliques : cliques.concat(neighbours.map((_, vertex) => greedyCliqueAround(vertex, neighbours))),
    complete,
  };
}
