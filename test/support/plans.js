import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { emptyPlan, parsePlan } from '../../src/core/plan/parse';
import { examplePath } from './program.js';

export const example = (name) => parsePlan(JSON.parse(readFileSync(examplePath(name), 'utf8')));

/** Plans over a few shared ids, so that any two differ by additions, removals, changes and reorderings. */
export const smallPlans = fc
  .record({
    name: fc.constantFrom('One', 'Two'),
    nodes: fc.uniqueArray(
      fc.record({ id: fc.constantFrom(...'abcdefg', '007', '7', '__proto__'), x: fc.nat(1), y: fc.constant(0) }),
      {
        selector: ({ id }) => id,
      },
    ),
  })
  .map(({ name, nodes }) =>
    parsePlan({
      ...emptyPlan(),
      name,
      nodes,
      cells: nodes.slice(2).map(({ id, x }) => ({ id, node: id, channels: x, offeredErlangs: 1 })),
    }),
  );
