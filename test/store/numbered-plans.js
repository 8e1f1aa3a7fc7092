import { emptyPlan } from '../../src/core/plan/parse';

/** Any two differ in every node, and so in many pages of the file: a mixture of two is no plan of this family. */
export function numberedPlan(number, nodeCount = 300) {
  const nodes = Array.from({ length: nodeCount + (number % 3) * 50 }, (_, index) => ({
    id: `node ${index}`,
    x: number,
    y: index,
  }));
  return { ...emptyPlan(), name: String(number), nodes };
}
