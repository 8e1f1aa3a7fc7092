// How much of its fair rates a chain really carries, by the packet simulator. docs/traffic.md has the table.
import { crossCheck } from '../../../src/core/analysis/cross-check';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { runToEnd } from '../../../src/core/numeric/steps';
import { chain } from '../../../src/core/plan/generators/link-layouts';
import { row } from '../measure.js';

function carries(plan, demands, part) {
  const loadOf = (id) =>
    demands.reduce((total, { path, throughputMbps }) => total + part * throughputMbps * path.includes(id), 0);
  const loaded = { ...plan, links: plan.links.map((link) => ({ ...link, offeredMbps: loadOf(link.id) })) };
  const { links } = runToEnd(crossCheck(loaded, evaluate(loaded), { seconds: 20 }));
  return links.every(({ simulatedMbps }, index) => simulatedMbps >= 0.95 * loaded.links[index].offeredMbps);
}

for (const gateway of [false, true])
  for (const rangeM of [120, 220, 600]) {
    const plan = {
      ...chain.generate({ hops: 5, gateway }),
      hearing: { model: 'range', rangeM },
      demands: gateway ? [] : [{ id: 'd', from: 'N1', to: 'N6' }],
    };
    const { demands } = evaluate(plan);
    const part = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4].find((tried) => carries(plan, demands, tried));
    row(
      `${gateway ? 'Download to every node' : 'One demand'}, range ${rangeM} m`,
      `${part} of ${demands.at(-1).throughputMbps.toFixed(2)} Mbit/s`,
    );
  }
