// Three channels for real meshes as an import sets them up, against one channel and greedy colouring.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { optimize } from '../../../src/core/analysis/optimize/optimize';
import { runToEnd } from '../../../src/core/numeric/steps';
import { formatNumber } from '../../../src/core/text/format';
import { importSources } from '../../../src/formats/import';
import { row, skip } from '../measure.js';

const FIGURES = { proportional: 'geometricMeanMbps', 'worst-link': 'worstMbps' };

for (const mesh of ['leipzig', 'bremen']) {
  const name = join(process.env.BENCH_DATA, `freifunk-${mesh}-meshviewer.json`);
  if (!existsSync(name)) {
    skip(mesh, 'not in the data folder');
    continue;
  }
  const { plan } = await importSources({ sources: [{ name, bytes: readFileSync(name) }] });
  for (const together of ['radio', 'sender'])
    for (const [objective, figure] of Object.entries(FIGURES)) {
      const started = process.cpuUsage();
      const { after, baselines, quality } = runToEnd(
        optimize(plan, { goal: 'assign-channels', count: 3, together, objective }),
      );
      const seconds = process.cpuUsage(started).user / 1e6;
      const plans = [...baselines.map(({ totals }) => totals), after];
      const series = (key) => plans.map((totals) => formatNumber(totals[key])).join(' / ');
      row(
        `${mesh}, by ${together}, ${objective}`,
        `one channel / greedy / proposed: ${series(figure)} Mbit/s`,
        'never worse',
        plans.every((totals) => after[figure] >= totals[figure]),
      );
      row(
        '',
        `all links ${series('totalMbps')}; radios ${series('radios')}; ${quality}; ${seconds.toFixed(1)} s of CPU`,
      );
    }
}
