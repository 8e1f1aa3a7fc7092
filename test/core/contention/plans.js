// Plans for the contention tests and benchmarks.
import { readFileSync } from 'node:fs';
import { analyzeLinks } from '../../../src/core/analysis/links/analyze-links';
import { seededRandom } from '../../../src/core/numeric/random';
import { runToEnd } from '../../../src/core/numeric/steps';
import { parsePlan } from '../../../src/core/plan/parse';

export const analyze = (plan, options) => runToEnd(analyzeLinks(plan, options));
export const sum = (values) => values.reduce((a, b) => a + b, 0);

export function makePlan(fields) {
  return parsePlan({ format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 100 }, ...fields });
}

/** Link k runs from sk at (x, y) to rk, which stands at `to`, or else 1 m north. Other fields go to the link. */
export function planOfLinks(links, fields) {
  return makePlan({
    nodes: links.flatMap(({ x, y = 0, to = [x, y + 1] }, k) => [
      { id: `s${k}`, x, y },
      { id: `r${k}`, x: to[0], y: to[1] },
    ]),
    links: links.map(({ x, y, to, ...link }, k) => ({ id: `l${k}`, from: `s${k}`, to: `r${k}`, ...link })),
    ...fields,
  });
}

/** Links scattered over a square, so that a sender has about `degree` others in range. */
export function scatter({ count, degree, lengthM = 1, seed = 1, link = () => ({}) }, fields) {
  const random = seededRandom(seed);
  const sideM = 100 * Math.sqrt((Math.PI * count) / degree);
  const links = Array.from({ length: count }, () => {
    const [x, y, angle, reachM] = [sideM * random(), sideM * random(), 2 * Math.PI * random(), lengthM * random()];
    return { x, y, to: [x + reachM * Math.cos(angle), y + reachM * Math.sin(angle)], ...link(random) };
  });
  return planOfLinks(links, fields);
}

/** An access point at the origin that sends to clients on a circle around it. */
export function accessPoint(clients, radiusM = 20) {
  const angles = Array.from({ length: clients }, (_, k) => (2 * Math.PI * k) / clients);
  return {
    nodes: [
      { id: 'ap', x: 0, y: 0 },
      ...angles.map((angle, k) => ({ id: `c${k}`, x: radiusM * Math.cos(angle), y: radiusM * Math.sin(angle) })),
    ],
    links: angles.map((_, k) => ({ id: `down${k}`, from: 'ap', to: `c${k}` })),
  };
}

export function readReference(name) {
  return JSON.parse(readFileSync(new URL(`../../reference/${name}.json`, import.meta.url), 'utf8'));
}

let layouts;

/** A layout with independently computed airtimes. */
export function referenceLayout(id) {
  const { rangeM, links } = (layouts ??= readReference('contention-layouts')).find((layout) => layout.id === id);
  const placed = links.map(([x, y, accessIntensity]) => ({ x, y, accessIntensity }));
  return { plan: planOfLinks(placed, { hearing: { model: 'range', rangeM } }), airtimes: links.map((row) => row[3]) };
}

/** The same plan with every intensity left to the radio model. */
export function withDerivedIntensities(plan) {
  return { ...plan, links: plan.links.map(({ accessIntensity, ...link }) => link) };
}

export function moveNode(plan, id, eastM, northM = 0) {
  const nodes = plan.nodes.map((node) => (node.id === id ? { ...node, x: node.x + eastM, y: node.y + northM } : node));
  return { ...plan, nodes };
}
