// Random plans for the property tests.
import fc from 'fast-check';
import { makePlan } from './plans.js';

export const check = (numRuns, property) => fc.assert(property, { numRuns, seed: 20, endOnFailure: true });

/** Links among few nodes, so that they share ends, with each direction of hearing drawn by itself. */
export function explicitPlans({ link, mostLinks, nodes = 6, mutual = false, protocols = ['csma', 'btma'] }) {
  const node = fc.nat(nodes - 1);
  const ends = fc
    .tuple(node, fc.integer({ min: 1, max: nodes - 1 }))
    .map(([a, step]) => [`n${a}`, `n${(a + step) % nodes}`]);
  return fc
    .record({
      protocol: fc.constantFrom(...protocols),
      links: fc.array(fc.tuple(ends, link), { minLength: 1, maxLength: mostLinks, size: 'max' }),
      hears: fc.array(ends, { maxLength: 3 * nodes, size: 'max' }),
    })
    .map(({ protocol, links, hears }) =>
      makePlan({
        protocol,
        hearing: { model: 'explicit', hears: mutual ? hears.flatMap(([a, b]) => [[a, b], [b, a]]) : hears }, // prettier-ignore
        nodes: Array.from({ length: nodes }, (_, k) => ({ id: `n${k}`, x: k, y: 0 })),
        links: links.map(([[from, to], fields], k) => ({ id: `l${k}`, from, to, ...fields })),
      }),
    );
}

/** 10 to the power of a number from `least` to `most`. */
export const magnitudes = (least, most) =>
  fc.integer({ min: 10 * least, max: 10 * most }).map((tenths) => 10 ** (tenths / 10));
